/** Where the camera looks: at a program that has just been opened, at its focus, or where the user says. */

import { touchScreen } from "../preferences.ts";
import type { Action, Area, Frame } from "../types.ts";
import type { Camera } from "./camera.ts";
import { type Point, contains, distance } from "./geometry.ts";
import { tickTime } from "./glide.ts";

/** A program that would need smaller cells than these, in pixels, is not shown whole at first. */
const SMALLEST_WATCHED = 9;
const SMALLEST_EDITED = 14;
const SMALLEST_TAPPED = 24;
const COMFORTABLE = 22;

/** So many columns are watched whole even on a phone, where that takes smaller cells still. */
const COLUMNS_WATCHED = 72;

/** The least room that the editor shows, in cells. */
const WORKROOM: Point = { x: 22, y: 6 };

function smallestEdited(): number {
  return touchScreen.matches ? SMALLEST_TAPPED : SMALLEST_EDITED;
}

/** Where the program lies: its cells, or all of a Brainfuck source. */
function programArea({ extent, field, controls, mode }: Frame): Area {
  const showsSource = mode === "player" && controls.brainfuck === "source";
  return showsSource ? field.bounds : (extent ?? { left: 0, top: 0, right: 0, bottom: 0 });
}

export class Framing {
  readonly #camera: Camera;
  /** Whether the user has panned away, so that the pointer is not followed. */
  #isRoaming = false;
  /** Whether the user has chosen a view of this program, which a change of size must not undo. */
  #isChosen = false;
  /** Whether the last thing that the user did was with the mouse. */
  #isPointing = false;

  constructor(camera: Camera) {
    this.#camera = camera;
  }

  /** Takes note of what the user does. Nearly anything brings the focus back into view. */
  note(action: Action): void {
    this.#isPointing = typeof action === "object" && "mouse" in action;
    this.#isRoaming &&= this.#isPointing || (typeof action === "object" && "speed" in action);
  }

  pan(pixels: Point): void {
    this.#camera.pan(pixels);
    this.#isRoaming = this.#isChosen = true;
  }

  /** Zooms around a `pixel`, or else around the cursor or the middle. */
  zoom(frame: Frame, factor: number, pixel: Point | undefined): void {
    const camera = this.#camera;
    const cursor = frame.mode === "editor" && !this.#isRoaming ? frame.field.focus : undefined;
    const middle = cursor ? camera.toPixels(cursor) : { x: camera.canvas.x / 2, y: camera.canvas.y / 2 };
    camera.zoom(factor, pixel ?? middle);
    this.#isChosen = true;
  }

  /** Shows the whole program, as far as that can be done. */
  fit(frame: Frame): void {
    const area = programArea(frame);
    this.#camera.show(area, this.#camera.sizeFor(area));
    this.#isChosen = true;
  }

  /** Looks at another program. */
  begin(frame: Frame): void {
    this.#isChosen = this.#isRoaming = false;
    this.reconsider(frame);
  }

  /** Takes the view that suits the program and the canvas, unless the user has chosen one. */
  reconsider(frame: Frame): void {
    if (this.#isChosen) return;
    const camera = this.#camera;
    const own = programArea(frame);
    const isEditor = frame.mode === "editor";
    const area = isEditor
      ? { left: 0, top: 0, right: Math.max(own.right, WORKROOM.x), bottom: Math.max(own.bottom, WORKROOM.y) }
      : own;
    const size = camera.sizeFor(area);
    const smallest = isEditor ? smallestEdited() : Math.min(SMALLEST_WATCHED, camera.canvas.x / COLUMNS_WATCHED);
    camera.show(area, size >= smallest ? size : Math.max(COMFORTABLE, smallestEdited()));
    if (isEditor) camera.showCorner();
    if (frame.field.focus) camera.follow(frame.field.focus);
  }

  /** Keeps the cursor or the pointer in view, as it goes from the `old` frame to this one. */
  follow(frame: Frame, old: Frame): void {
    const camera = this.#camera;
    const { focus, window } = frame.field;
    // The editor needs cells that can be aimed at.
    if (frame.mode === "editor" && old.mode !== "editor" && camera.size < smallestEdited()) this.reconsider(frame);
    if (!focus || this.#isRoaming) return;
    const hasMoved = !old.field.focus || distance(old.field.focus, focus) > 0;
    if (frame.mode === "player") {
      const isNews = hasMoved || old.controls.playback !== frame.controls.playback;
      if (isNews && tickTime(frame.controls) > 0) camera.follow(focus);
    } else if (hasMoved) {
      // The field must not slide from under the mouse, unless that is dragged out of it.
      const cell = { left: focus.x, top: focus.y, right: focus.x + 1, bottom: focus.y + 1 };
      if (!this.#isPointing || !contains(camera.view, cell)) camera.reveal(focus);
      camera.advance(Infinity, window);
    }
  }
}
