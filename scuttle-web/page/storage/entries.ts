/** Sessions as they lie in storage. Whatever a release has written has to open in every later one. */

import type { Mode, Work } from "../types.ts";
import { type Outcome, keysAfter, read, remove, write } from "./shelf.ts";

const START = "work:";

export interface Entry {
  readonly id: string;
  /** It is drawn afresh whenever the program changes, so a tab can tell that another has changed it. */
  readonly revision: string;
  /** When that last was, in milliseconds since 1970. */
  readonly time: number;
  readonly preview: string;
  readonly mode: Mode;
  readonly cursor: [number, number];
  /** The session checks this part when it opens it. */
  readonly work: Work;
}

/** What this tab shows. It is among the entries too, once it has been changed. */
export interface Tab {
  readonly entry: Entry;
  /** The fragment of the address, which is then a link to this very program. */
  readonly fragment: string;
}

function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null;
}

function isEntry(value: unknown): value is Entry {
  if (!isObject(value) || !isObject(value.work) || !isObject(value.work.program)) return false;
  const { id, revision, time, preview, cursor } = value;
  return (
    [id, revision, preview, value.work.program.name].every((own) => typeof own === "string") &&
    typeof time === "number" &&
    Array.isArray(cursor) &&
    cursor.length === 2 &&
    cursor.every((own) => Number.isInteger(own) && Math.abs(Number(own)) < 2 ** 31)
  );
}

export function readEntry(id: string): Entry | undefined {
  const entry = read("local", START + id);
  return isEntry(entry) ? entry : undefined;
}

/** All of them, newest first. */
export function listEntries(): Entry[] {
  const entries = keysAfter("local", START).flatMap((id) => readEntry(id) ?? []);
  return entries.sort((a, b) => b.time - a.time);
}

export function writeEntry(entry: Entry): Outcome {
  return write("local", START + entry.id, entry);
}

export function removeEntry(id: string): void {
  remove("local", START + id);
}

export function readTab(): Tab | undefined {
  const tab = read("tab", "tab");
  return isObject(tab) && isEntry(tab.entry) ? { entry: tab.entry, fragment: String(tab.fragment) } : undefined;
}

export function writeTab(tab: Tab): void {
  // An older state must not come back in place of one that did not fit.
  if (write("tab", "tab", tab) !== "kept") remove("tab", "tab");
}
