/** The browser's storage, which may be full, refused, or hold anything at all. */

/** `local` is shared by all tabs and outlasts them. `tab` outlasts only a reload. */
export type Shelf = "local" | "tab";

export type Outcome = "kept" | "full" | "refused";

/** Other pages of the same host share the storage. */
const PREFIX = "scuttle:";

function storage(shelf: Shelf): Storage {
  return shelf === "local" ? localStorage : sessionStorage;
}

/** The value under `key`, if there is one that can be read. */
export function read(shelf: Shelf, key: string): unknown {
  try {
    return JSON.parse(storage(shelf).getItem(PREFIX + key) ?? "");
  } catch {
    return undefined;
  }
}

/** The strings in the list under `key`. */
export function readStrings(shelf: Shelf, key: string): string[] {
  const list = read(shelf, key);
  return Array.isArray(list) ? list.filter((item) => typeof item === "string") : [];
}

export function write(shelf: Shelf, key: string, value: unknown): Outcome {
  try {
    storage(shelf).setItem(PREFIX + key, JSON.stringify(value));
    return "kept";
  } catch (error) {
    return error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "refused";
  }
}

export function remove(shelf: Shelf, key: string): void {
  try {
    storage(shelf).removeItem(PREFIX + key);
  } catch {
    // Storage that is refused has nothing to remove.
  }
}

/** The rest of each key that begins with `start`. */
export function keysAfter(shelf: Shelf, start: string): string[] {
  try {
    const keys = Object.keys(storage(shelf)).filter((key) => key.startsWith(PREFIX + start));
    return keys.map((key) => key.slice(PREFIX.length + start.length));
  } catch {
    return [];
  }
}
