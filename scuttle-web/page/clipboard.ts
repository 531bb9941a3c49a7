/** The system's clipboard, which a browser may keep from a page. */

/** Returns whether `text` is now on it. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
