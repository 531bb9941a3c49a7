/** The form that other pages embed: the field, its controls and the output. It stores nothing. */

import { find } from "./dom.ts";
import { LinkError, unpack } from "./link.ts";
import { notify } from "./notices.ts";
import { setUpStage } from "./panels/stage.ts";
import { reducedMotion } from "./preferences.ts";
import { Session, unlessCrashed } from "./session/session.ts";

const session = new Session();
setUpStage(session, () => true);
find("full-page", HTMLAnchorElement).hash = location.hash;

async function open(): Promise<string | undefined> {
  if (location.hash === "") return "there is no program in its address";
  try {
    return await session.open({ link: await unpack(location.hash) }, reducedMotion.matches ? "paused" : "playing");
  } catch (error) {
    if (error instanceof LinkError) return error.message;
    throw error;
  }
}

session.on("ready", ({ crash }) => {
  // Opening the same link again could only crash again.
  const opened = crash === undefined ? open() : Promise.resolve(`the interpreter had to be restarted (${crash})`);
  opened.then((refusal) => {
    if (refusal !== undefined) notify("opening", `This link could not be opened: ${refusal}.`);
  }, unlessCrashed);
});
addEventListener("hashchange", () => location.reload());
session.start();
