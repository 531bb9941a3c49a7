/** The playground, put together. */

import { copy } from "./clipboard.ts";
import { find, onChange } from "./dom.ts";
import { Keyboard } from "./field/keyboard.ts";
import { setUpFiles } from "./files.ts";
import { Opener } from "./opener.ts";
import { setUpHelp } from "./panels/help.ts";
import { setUpInspector } from "./panels/inspector.ts";
import { Lessons } from "./panels/lessons.ts";
import { setUpLibrary } from "./panels/library.ts";
import { Prompt } from "./panels/prompt.ts";
import { setUpQuery } from "./panels/query.ts";
import { setUpShare } from "./panels/share.ts";
import { setUpStage } from "./panels/stage.ts";
import { Toolbar } from "./panels/toolbar.ts";
import { setUpTranscript } from "./panels/transcript.ts";
import { Session } from "./session/session.ts";
import { Keeper } from "./storage/keeper.ts";
import { setUpTheme } from "./theme.ts";

setUpTheme();
const session = new Session();
const keeper = new Keeper(session);
const opener = new Opener(session, keeper);

// The toolbar takes its room before the stage measures what is left.
new Toolbar(session);
setUpStage(session, () => document.documentElement.scrollHeight > innerHeight);
new Keyboard(find("field", HTMLTextAreaElement), session);
new Prompt(session);
new Lessons(session, opener, keeper);
setUpQuery(session);
setUpInspector(session);
setUpTranscript(session);
setUpLibrary(session, opener, keeper);
setUpShare(session, keeper);
setUpFiles(session, opener);
setUpHelp(session);

session.on("copy", (text) => void copy(text));
let welcome: string | undefined;
session.on("ready", ({ catalogue }) => (welcome = catalogue.welcome));
const showName = onChange((name: string) => {
  find("welcome", HTMLElement).hidden = name !== welcome;
  find("name", HTMLElement).textContent = name;
  document.title = `${name} · Scuttle`;
});
session.on("frame", ({ name }) => showName(name));

// Esc and Ctrl-C stop a long job wherever the focus is, as they do in a terminal.
let isWorking = false;
session.on("progress", (tick) => (isWorking = tick !== undefined));
addEventListener(
  "keydown",
  (event) => {
    if (!isWorking || !(event.key === "Escape" || (event.key === "c" && event.ctrlKey))) return;
    event.stopPropagation();
    session.stop();
  },
  { capture: true },
);

// A click beside a dialog closes it.
for (const dialog of document.querySelectorAll("dialog")) {
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog) dialog.close();
  });
}

void opener.start();
