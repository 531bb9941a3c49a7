/** What the page and its embedded form share: the field, its controls, and the output. */

import { find, linesIn, onChange, onPress, prose } from "../dom.ts";
import { Gestures } from "../field/gestures.ts";
import { Screen } from "../field/screen.ts";
import { notifyFailure } from "../notices.ts";
import type { Session } from "../session/session.ts";
import { Output } from "./output.ts";
import { Transport } from "./transport.ts";

/** How much a button zooms. */
const ZOOM = 1.3;

/** Sets them up. If the page around the field `scrolls`, the wheel is left to that. */
export function setUpStage(session: Session, scrolls: () => boolean): void {
  // These decide how much room the canvas has, so they come before it is drawn.
  session.on("frame", ({ mode, language }) => Object.assign(document.body.dataset, { mode, language }));
  const screen = new Screen(find("canvas", HTMLCanvasElement), session);
  const field = find("field", HTMLElement);
  new Gestures(field, screen, session, scrolls);
  new Transport(session);
  new Output(session);
  onPress("zoom-in", () => screen.zoom(ZOOM));
  onPress("zoom-out", () => screen.zoom(1 / ZOOM));
  onPress("zoom-fit", () => screen.fit());

  const caption = linesIn("caption");
  const remarks = linesIn("remarks");
  const status = onChange((text: string) => find("status", HTMLElement).replaceChildren(...prose(text)));
  session.on("failed", notifyFailure);
  session.on("frame", (frame) => {
    caption(frame.caption);
    remarks(frame.remarks);
    // The slider has the tick.
    status(frame.status.filter((part) => !/^tick \d+$/.test(part)).join("  ·  "));
  });
}
