/** Keeping each backup that the session makes, without ever writing over other work. */

import { find, setText } from "../dom.ts";
import { clearFragment } from "../link.ts";
import { notify, withdraw } from "../notices.ts";
import type { Session } from "../session/session.ts";
import type { Backup, Frame, Work } from "../types.ts";
import { type Draft, type Entry, listEntries, readEntry, removeEntry, writeEntry, writeTab } from "./entries.ts";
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

/** What the next program is, by the word of whoever has opened it. */
type Arrival =
  | { readonly kind: "new" }
  | { readonly kind: "continued"; readonly draft: Draft }
  /** Only a part of some work. Until it is edited, it is not worth keeping beside the whole. */
  | { readonly kind: "partial" };

export class Keeper {
  /** Whether backups are passed over, as they are until a visitor has more than the welcome. */
  isIdle = true;
  readonly #state = find("kept", HTMLElement);
  #frame: Frame | undefined;
  /** The program that is open, and which of those that the session has loaded it is. */
  #current: Draft | undefined;
  #loads: number | undefined;
  #isPartial = false;
  #arrival: Arrival | undefined;
  /** The work that storage has refused. It lasts as long as the page, and is offered again. */
  readonly #unkept = new Set<Draft>();
  #refusal: Exclude<Outcome, "kept"> | undefined;

  constructor(session: Session) {
    session.on("ready", () => (this.#loads = undefined));
    session.on("frame", (frame) => (this.#frame = frame));
    session.on("backup", (backup) => this.#receive(backup));
    // Another tab may have made room, or deleted what is open here.
    addEventListener("storage", () => {
      const current = this.#current;
      this.#storeAll(current?.stored !== undefined && !readEntry(current.entry.id) ? [current] : []);
    });
    addEventListener("beforeunload", (event) => {
      if (this.#unkept.size > 0) event.preventDefault();
    });
  }

  /**
   * The program of the latest backup, which may lag behind the screen. Just as an opening is answered, it is
   * sure to be the program that was replaced: that one's last backup comes before the answer, and the next after.
   */
  get current(): Draft | undefined {
    return this.#current;
  }

  /** All the work that there is, newest first. */
  list(): Draft[] {
    const unkept = [...this.#unkept];
    const kept = listEntries().filter(({ id }) => !unkept.some(({ entry }) => entry.id === id));
    const drafts = [...unkept, ...kept.map((entry) => ({ entry, stored: entry.revision }))];
    return drafts.sort((a, b) => b.entry.time - a.entry.time);
  }

  /** Deletes some work, which may make room for other. A version that another tab has made of it stays. */
  delete(draft: Draft): void {
    if (readEntry(draft.entry.id)?.revision === draft.stored) removeEntry(draft.entry.id);
    this.#unkept.delete(draft);
    this.#storeAll([]);
  }

  /** Says what the program is that has just been opened, if one has. */
  expect(arrival: Arrival): void {
    this.#arrival = arrival;
  }

  /** Notes what this tab shows and what its address is, so that a reload goes on with the same work. */
  noteTab(): void {
    if (this.#current && !this.#isPartial) writeTab({ ...this.#current, fragment: location.hash });
  }

  #receive({ loads, work, isChanged, preview }: Backup): void {
    if (this.isIdle) return;
    const arrival = this.#arrival;
    const isAnother = this.#loads !== loads;
    this.#arrival = undefined;
    this.#loads = loads;
    const continued = arrival?.kind === "continued" ? arrival.draft : undefined;
    const before = isAnother ? continued : this.#current;
    const isEdited = !isAnother && before !== undefined && differ(before.entry.work, work);
    this.#isPartial = isAnother ? arrival?.kind === "partial" : this.#isPartial && !isEdited;
    // The address would otherwise lead back to another program than the one that is in view.
    if (isEdited || (isAnother && !arrival)) clearFragment();

    const cursor = this.#frame?.cursor ?? { x: 0, y: 0, heading: "east" };
    const { revision, time } = before && !isEdited ? before.entry : { revision: randomId(), time: Date.now() };
    const id = before?.entry.id ?? randomId();
    const mode = this.#frame?.mode ?? "editor";
    const entry: Entry = { id, revision, time, preview, mode, cursor, work };
    const current = (this.#current = Object.assign(before ?? { stored: undefined }, { entry }));
    const isWork = !this.#isPartial && (isChanged || current.stored !== undefined);
    this.#storeAll(isWork ? [current] : []);
    this.noteTab();
  }

  /** Stores `drafts` and whatever is still unkept, and says how that has gone. */
  #storeAll(drafts: readonly Draft[]): void {
    let refusal: Exclude<Outcome, "kept"> | undefined;
    for (const draft of new Set([...drafts, ...this.#unkept])) {
      const outcome = this.#store(draft);
      if (outcome === "kept") {
        this.#unkept.delete(draft);
      } else if (draft.entry.revision !== draft.stored) {
        this.#unkept.add(draft);
        refusal = outcome;
      }
    }
    if (refusal === undefined) withdraw("storage");
    else if (refusal !== this.#refusal) notify("storage", WARNINGS[refusal]);
    this.#refusal = refusal;
    const isUnkept = this.#current !== undefined && this.#unkept.has(this.#current);
    this.#state.classList.toggle("bad", isUnkept);
    setText(this.#state, isUnkept ? "not kept" : this.#current?.stored === undefined ? "" : "kept in this browser");
  }

  #store(draft: Draft): Outcome {
    const theirs = readEntry(draft.entry.id);
    if (theirs && theirs.revision !== draft.stored) {
      // Another tab has changed it. If this one has not, the other's version simply takes its place.
      if (draft.entry.revision === draft.stored) return "kept";
      draft.entry = { ...draft.entry, id: randomId() };
      notify("fork", "Another tab has changed this program too. Both versions are kept, under Open.");
    }
    const outcome = writeEntry(draft.entry);
    if (outcome === "kept") draft.stored = draft.entry.revision;
    return outcome;
  }
}
