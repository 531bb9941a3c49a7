/** The commands that have been entered, with their answers. */

import { find, line } from "../dom.ts";
import type { Session } from "../session/session.ts";
import type { Text } from "../types.ts";

/** How many lines are kept. */
const MOST_LINES = 3000;

/** A long answer goes in so many lines at a time, from its end, so that the page never freezes. */
const BATCH = 100;

/** The width of a character, as a share of the size of its font. */
const ADVANCE = 0.62;

export function setUpTranscript(session: Session): void {
  const log = find("transcript", HTMLElement);
  new ResizeObserver(() => {
    const { fontSize, paddingLeft } = getComputedStyle(log);
    const columns = (log.clientWidth - 2 * parseFloat(paddingLeft)) / (ADVANCE * parseFloat(fontSize));
    session.columns = Math.max(30, Math.floor(columns));
  }).observe(log);

  const add = (lines: readonly Text[], before: Element | null): void => {
    const wasAtEnd = !before || log.scrollTop + log.clientHeight >= log.scrollHeight - 4;
    const batch = lines.slice(-BATCH).map(line);
    if (before) before.before(...batch);
    else log.append(...batch);
    for (let spare = log.childElementCount - MOST_LINES; spare > 0; spare--) log.firstElementChild?.remove();
    if (wasAtEnd) log.scrollTop = log.scrollHeight;
    const [first] = batch;
    if (first?.isConnected && lines.length > BATCH) setTimeout(() => add(lines.slice(0, -BATCH), first));
  };
  session.on("frame", ({ transcript }) => {
    if (transcript.length > 0) add(transcript, null);
  });
}
