/** The commands that have been entered, with their answers. */

import { find, line } from "../dom.ts";
import type { Session } from "../session/session.ts";

/** How many lines are kept. */
const MOST_LINES = 3000;

/** The width of a character, as a share of the size of its font. */
const ADVANCE = 0.62;

export function setUpTranscript(session: Session): void {
  const log = find("transcript", HTMLElement);
  new ResizeObserver(() => {
    const { fontSize, paddingLeft } = getComputedStyle(log);
    const columns = (log.clientWidth - 2 * parseFloat(paddingLeft)) / (ADVANCE * parseFloat(fontSize));
    session.columns = Math.max(30, Math.floor(columns));
  }).observe(log);

  session.on("frame", ({ transcript }) => {
    if (transcript.length === 0) return;
    log.append(...transcript.slice(-MOST_LINES).map(line));
    for (let spare = log.childElementCount - MOST_LINES; spare > 0; spare--) log.firstElementChild?.remove();
    log.scrollTop = log.scrollHeight;
  });
}
