/** The help: each language's instructions, and the keys. All of it comes from the session's own tables. */

import { find, make, onPress, prose } from "../dom.ts";
import { RESERVED } from "../field/keyboard.ts";
import type { Session } from "../session/session.ts";
import type { Instruction, KeyTable } from "../types.ts";
import { keyCap } from "./toolbar.ts";

/** The keymaps that are listed, with their headings. */
const HEADINGS: Readonly<Record<string, string>> = {
  editor: "Keys in the editor",
  selection: "Keys on a selection",
  player: "Keys in the player",
};

/** These leave a terminal's screen or open its command line, and a page has neither. */
const NOT_HERE: ReadonlySet<string> = new Set(["q", ":"]);

function table(heading: string, rows: readonly (readonly [Node[], string])[]): HTMLElement {
  const terms = rows.flatMap(([terms, does]) => [make("dt", "", ...terms), make("dd", "", ...prose(does))]);
  return make("section", "", make("h3", "", heading), make("dl", "", ...terms));
}

function instructionTable(heading: string, instructions: readonly Instruction[]): HTMLElement {
  const groups = new Map<string, Node[]>();
  for (const { glyph, does } of instructions) groups.set(does, [...(groups.get(does) ?? []), make("code", "", glyph)]);
  return table(
    heading,
    [...groups].map(([does, glyphs]) => [glyphs, does]),
  );
}

function keyTable({ name, rows }: KeyTable): HTMLElement[] {
  const heading = HEADINGS[name];
  const usable = rows.filter(({ keys }) => !keys.some((key) => RESERVED.has(key) || NOT_HERE.has(key)));
  return heading
    ? [
        table(
          heading,
          usable.map(({ keys, does }) => [keys.map((key) => make("kbd", "", keyCap(key))), does]),
        ),
      ]
    : [];
}

export function setUpHelp(session: Session): void {
  onPress("show-help", () => find("help-dialog", HTMLDialogElement).showModal());
  session.on("ready", ({ catalogue: { scuttle, snusp, keymaps } }) => {
    const languages = [instructionTable("Scuttle", scuttle), instructionTable("SNUSP", snusp)];
    find("help-tables", HTMLElement).replaceChildren(...languages, ...keymaps.flatMap(keyTable));
  });
}
