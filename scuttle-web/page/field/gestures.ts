/** The mouse, the wheel and fingers on the field. */

import type { Session } from "../session/session.ts";
import type { Frame, Phase } from "../types.ts";
import { type Point, distance } from "./geometry.ts";
import type { Screen } from "./screen.ts";

/** How many pixels a press may move and still be a click. */
const SLOP = 6;

/** How many pixels of the wheel double the size of cells. */
const DOUBLING = 240;

/** What the press that is under way has turned out to be. */
type Gesture = "undecided" | "panning" | "selecting";

export class Gestures {
  readonly #surface: HTMLElement;
  readonly #screen: Screen;
  readonly #session: Session;
  /** Where each finger or the mouse last was, while it is down. */
  readonly #held = new Map<number, Point>();
  #gesture: Gesture = "undecided";
  #frame: Frame | undefined;

  /** If the page itself `scrolls`, the wheel is left to that, and only zooms. */
  constructor(surface: HTMLElement, screen: Screen, session: Session, scrolls: () => boolean) {
    this.#surface = surface;
    this.#screen = screen;
    this.#session = session;
    session.on("frame", (frame) => (this.#frame = frame));
    surface.addEventListener("pointerdown", (event) => this.#press(event));
    surface.addEventListener("pointermove", (event) => this.#move(event));
    surface.addEventListener("pointerup", (event) => this.#release(event));
    surface.addEventListener("pointercancel", (event) => this.#held.delete(event.pointerId));
    surface.addEventListener("wheel", (event) => this.#turn(event, scrolls()), { passive: false });
  }

  #press(event: PointerEvent): void {
    if (event.button > 1) return;
    this.#surface.setPointerCapture(event.pointerId);
    this.#held.set(event.pointerId, this.#pixel(event));
    // A finger pans, unless there is a selection for it to stretch or drag.
    const selects = this.#frame?.mode === "editor" && (event.pointerType !== "touch" || this.#frame.hasSelection);
    if (this.#held.size > 1 || event.button === 1) {
      this.#gesture = "panning";
    } else {
      this.#gesture = selects ? "selecting" : "undecided";
      if (selects) this.#tell("click", event);
    }
  }

  #move(event: PointerEvent): void {
    const from = this.#held.get(event.pointerId);
    const to = this.#pixel(event);
    if (!from || (this.#gesture === "undecided" && distance(from, to) < SLOP)) return;
    this.#held.set(event.pointerId, to);
    if (this.#gesture === "selecting") {
      const { camera } = this.#screen;
      if (distance(camera.cellAt(from), camera.cellAt(to)) > 0) this.#tell("drag", event);
      return;
    }
    this.#gesture = "panning";
    const [, other] = [...this.#held].find(([id]) => id !== event.pointerId) ?? [];
    if (other) this.#screen.zoom(Math.max(1, distance(to, other)) / Math.max(1, distance(from, other)), other);
    else this.#screen.pan({ x: to.x - from.x, y: to.y - from.y });
  }

  #release(event: PointerEvent): void {
    if (!this.#held.delete(event.pointerId) || this.#gesture === "panning") return;
    if (this.#gesture === "undecided") this.#tell("click", event);
    this.#tell("release", event);
  }

  #turn(event: WheelEvent, scrolls: boolean): void {
    const zooms = event.ctrlKey || event.metaKey;
    if (scrolls && !zooms) return;
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 16;
    const x = -event.deltaX * unit;
    const y = -event.deltaY * unit;
    if (zooms) this.#screen.zoom(2 ** (y / DOUBLING), this.#pixel(event));
    else this.#screen.pan({ x, y });
  }

  #tell(phase: Phase, event: PointerEvent): void {
    const cell = this.#screen.camera.cellAt(this.#pixel(event));
    this.#session.act({ mouse: { phase, ...cell, shift: event.shiftKey } });
  }

  #pixel({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.#surface.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }
}
