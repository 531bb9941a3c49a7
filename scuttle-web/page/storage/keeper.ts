/** Keeping each backup that the session makes, without ever writing over other work. */

import { find, setText } from "../dom.ts";
import { clearFragment } from "../link.ts";
import { notify, withdraw } from "../notices.ts";
import type { Session } from "../session/session.ts";
import type { Backup, Frame, Work } from "../types.ts";
import { type Entry, readEntry, writeEntry, writeTab } from "./entries.ts";
import type { Outcome } from "./shelf.ts";

const WARNINGS: Readonly<Record<Exclude<Outcome, "kept">, string>> = {
  full: "This browser's storage is full, so your work is not being kept. Download it, or delete old work under Open.",
  refused: "This browser refuses storage to this page, so your work is not being kept. Download it before you leave.",
};

function randomId(): string {
  return crypto.getRandomValues(new BigUint64Array(1)).join("");
}

/** Whether two states of a session differ in more than their ticks and breakpoints. */
function differ(a: Work, b: Work): boolean {
  return a.history !== b.history || JSON.stringify(a.program) !== JSON.stringify(b.program);
}

export class Keeper {
  /** Whether backups are passed over, as they are until a visitor does something of their own. */
  isIdle = false;
  readonly #state = find("kept", HTMLElement);
  #frame: Frame | undefined;
  /** The latest state of the session, and which of the programs that it has loaded that is of. */
  #latest: Entry | undefined;
  #loads: number | undefined;
  /** What the next program is a continuation of. */
  #heir: Entry | undefined;
  /** The revision that storage had when this tab last read or wrote it. */
  #stored: string | undefined;
  #outcome: Outcome = "kept";

  constructor(session: Session) {
    session.on("frame", (frame) => (this.#frame = frame));
    session.on("backup", (backup) => this.#receive(backup));
    addEventListener("beforeunload", (event) => {
      if (this.#outcome !== "kept") event.preventDefault();
    });
  }

  get latest(): Entry | undefined {
    return this.#latest;
  }

  /** Takes the program that has just been opened for a continuation of `entry`, or else for a new one. */
  begin(entry: Entry | undefined): void {
    [this.#heir, this.#loads] = [entry, undefined];
  }

  /** Notes that the address now has a link to the program, so that a reload goes on with the same work. */
  noteFragment(): void {
    if (this.#latest) writeTab({ entry: this.#latest, fragment: location.hash });
  }

  #receive({ loads, work, isChanged, preview }: Backup): void {
    if (this.isIdle) return;
    const isFirst = this.#loads !== loads;
    const before = isFirst ? this.#heir : this.#latest;
    const isEdited = !isFirst && before !== undefined && differ(before.work, work);
    if (isFirst) this.#stored = before?.revision;
    // The address would otherwise lead back to another program than the one that is in view.
    if (isEdited || (isFirst && this.#loads !== undefined)) clearFragment();
    const { x = 0, y = 0 } = this.#frame?.field.focus ?? {};
    const stamp = before && !isEdited ? before : { revision: randomId(), time: Date.now() };
    this.#latest = {
      id: before?.id ?? randomId(),
      revision: stamp.revision,
      time: stamp.time,
      preview,
      mode: this.#frame?.mode ?? "editor",
      cursor: [x, y],
      work,
    };
    [this.#loads, this.#heir] = [loads, undefined];
    this.#keep(this.#latest, isChanged, isEdited || before === undefined);
    this.noteFragment();
  }

  /** Stores `entry` if it `isChanged` from what was opened, or has been stored before. */
  #keep(entry: Entry, isChanged: boolean, isEdited: boolean): void {
    const theirs = readEntry(entry.id);
    const isUnkept = isEdited || this.#outcome !== "kept" || entry.revision !== this.#stored;
    if (!theirs && !isChanged) {
      this.#tell(undefined);
      return;
    }
    if (theirs && theirs.revision !== this.#stored) {
      if (!isUnkept) return;
      this.#latest = { ...entry, id: randomId() };
      notify("fork", "Another tab has changed this program too. Both versions are kept, under Open.");
    }
    const outcome = writeEntry(this.#latest ?? entry);
    if (outcome === "kept") this.#stored = entry.revision;
    this.#tell(outcome);
  }

  #tell(outcome: Outcome | undefined): void {
    const isLost = outcome === "full" || outcome === "refused";
    if (!isLost) withdraw("storage");
    else if (outcome !== this.#outcome) notify("storage", WARNINGS[outcome]);
    this.#outcome = outcome ?? "kept";
    this.#state.classList.toggle("bad", isLost);
    setText(this.#state, isLost ? "not kept" : outcome ? "kept in this browser" : "");
  }
}
