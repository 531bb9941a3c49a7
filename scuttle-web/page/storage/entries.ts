/** Sessions as they lie in storage. Whatever a release has written has to open in every later one. */

import type { Mode, Place, Work } from "../types.ts";
import { type Outcome, keysAfter, read, remove, write } from "./shelf.ts";

const START = "work:";
const HEADINGS: readonly Place["heading"][] = ["north", "south", "west", "east", "none"];

export interface Entry {
  readonly id: string;
  /** It is drawn afresh whenever the program changes, so a tab can tell that another has changed it. */
  readonly revision: string;
  /** When that last was, in milliseconds since 1970. */
  readonly time: number;
  readonly preview: string;
  readonly mode: Mode;
  readonly cursor: Place;
  /** The session checks this part when it opens it. */
  readonly work: Work;
}

/** An entry as a tab has it, which storage may lack or be behind on. */
export interface Draft {
  entry: Entry;
  /** The revision that storage had when the tab last read or wrote it. */
  stored: string | undefined;
}

/** What this tab shows. It is among the entries too, once it has been changed. */
export interface Tab extends Draft {
  /** The fragment of the address, which is then a link to this very program. */
  readonly fragment: string;
}

function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null;
}

function isPlace(value: unknown): value is Place {
  return (
    isObject(value) &&
    [value.x, value.y].every((own) => Number.isInteger(own) && Math.abs(Number(own)) < 2 ** 31) &&
    HEADINGS.some((heading) => heading === value.heading)
  );
}

function isEntry(value: unknown): value is Entry {
  if (!isObject(value) || !isObject(value.work) || !isObject(value.work.program)) return false;
  const { id, revision, time, preview, cursor } = value;
  return (
    [id, revision, preview, value.work.program.name].every((own) => typeof own === "string") &&
    typeof time === "number" &&
    isPlace(cursor)
  );
}

export function readEntry(id: string): Entry | undefined {
  const entry = read("local", START + id);
  return isEntry(entry) ? entry : undefined;
}

/** All of them, in no order. */
export function listEntries(): Entry[] {
  return keysAfter("local", START).flatMap((id) => readEntry(id) ?? []);
}

export function writeEntry(entry: Entry): Outcome {
  return write("local", START + entry.id, entry);
}

export function removeEntry(id: string): void {
  remove("local", START + id);
}

export function readTab(): Tab | undefined {
  const tab = read("tab", "tab");
  if (!isObject(tab) || !isEntry(tab.entry)) return undefined;
  const stored = typeof tab.stored === "string" ? tab.stored : undefined;
  return { entry: tab.entry, stored, fragment: String(tab.fragment) };
}

export function writeTab(tab: Tab): void {
  // An older state must not come back in place of one that did not fit.
  if (write("tab", "tab", tab) !== "kept") remove("tab", "tab");
}
