/** Which part of the field is in view, and how large. */

import type { Area } from "../types.ts";
import { ORIGIN, type Point, clamp, contains, distance } from "./geometry.ts";

/** The room that the rulers take, in pixels. */
export const RULERS: Point = { x: 30, y: 18 };

/** The size of a cell, in pixels. */
const SMALLEST = 4;
const LARGEST = 64;
const LARGEST_FIT = 38;

/** How many cells beyond the view are asked for, so that a small move needs no new frame. */
const MARGIN = 6;

/** No field reaches further. */
const REACH = 2 ** 27;

/** In how many milliseconds the camera covers most of the way to its goal. */
const EASING = 90;

export class Camera {
  /** The size of a cell, in pixels. */
  size = 24;
  /** The size of the canvas, in pixels. */
  canvas: Point = ORIGIN;
  /** The place on the field that lies where the rulers meet. */
  #corner: Point = ORIGIN;
  /** Where that is on its way to. */
  #goal: Point | undefined;

  get isMoving(): boolean {
    return this.#goal !== undefined;
  }

  /** The cells that are in view. */
  get view(): Area {
    return this.#viewFrom(this.#corner, 0);
  }

  /** The cells that the next frame should have. */
  get window(): Area {
    const here = this.#viewFrom(this.#corner, MARGIN);
    const there = this.#viewFrom(this.#goal ?? this.#corner, MARGIN);
    const span = this.#span();
    if (Math.abs(there.left - here.left) > span.x || Math.abs(there.top - here.top) > span.y) return there;
    return {
      left: Math.min(here.left, there.left),
      top: Math.min(here.top, there.top),
      right: Math.max(here.right, there.right),
      bottom: Math.max(here.bottom, there.bottom),
    };
  }

  /** Whether a frame with this `window` lacks cells that are in view, or soon will be. */
  needsMoreThan(window: Area): boolean {
    return !contains(window, this.#viewFrom(this.#goal ?? this.#corner, 0));
  }

  toPixels({ x, y }: Point): Point {
    return { x: RULERS.x + (x - this.#corner.x) * this.size, y: RULERS.y + (y - this.#corner.y) * this.size };
  }

  /** The cell at a `pixel` of the canvas. */
  cellAt(pixel: Point): Point {
    const { x, y } = this.#toField(pixel);
    return { x: Math.floor(x), y: Math.floor(y) };
  }

  /** The size of cell at which all of `area` is in view. */
  sizeFor(area: Area): number {
    const across = (this.canvas.x - RULERS.x) / (area.right - area.left + 2);
    const down = (this.canvas.y - RULERS.y) / (area.bottom - area.top + 2);
    return Math.min(across, down, LARGEST_FIT);
  }

  /** Shows `area` with cells of this `size`: centred if it fits, and otherwise from its corner. */
  show(area: Area, size: number): void {
    this.size = clamp(size, SMALLEST, LARGEST);
    const span = this.#span();
    this.#moveTo({
      x: area.left - Math.max(0.5, (span.x - (area.right - area.left)) / 2),
      y: area.top - Math.max(0.5, (span.y - (area.bottom - area.top)) / 2),
    });
  }

  /** Puts the corner of the field at that of the view. */
  showCorner(): void {
    this.#moveTo({ x: -0.5, y: -0.5 });
  }

  /** Has the field move by so many `pixels`. */
  pan(pixels: Point): void {
    this.#moveTo({ x: this.#corner.x - pixels.x / this.size, y: this.#corner.y - pixels.y / this.size });
  }

  /** Enlarges cells by a `factor`, around a `pixel` that stays where it is. */
  zoom(factor: number, pixel: Point): void {
    const fixed = this.#toField(pixel);
    this.size = clamp(this.size * factor, SMALLEST, LARGEST);
    this.#moveTo({ x: fixed.x - (pixel.x - RULERS.x) / this.size, y: fixed.y - (pixel.y - RULERS.y) / this.size });
  }

  /** Sets out for where `cell` is well in view, unless it is in view already. */
  follow(cell: Point): void {
    this.#aim(
      cell,
      () => 0.5,
      (span) => span / 4,
    );
  }

  /** Sets out to scroll just enough for a little to be seen around `cell`, as a text editor does. */
  reveal(cell: Point): void {
    const margin = (span: number): number => Math.min(3, span / 6);
    this.#aim(cell, margin, margin);
  }

  /**
   * Moves toward its goal for so many `milliseconds`. It jumps to one that is far away, but only once
   * the `window` of the frame has the cells there, so that the picture is never empty.
   */
  advance(milliseconds: number, window: Area): void {
    const from = this.#corner;
    const goal = this.#goal;
    if (goal === undefined || this.needsMoreThan(window)) return;
    const share = 1 - Math.exp(-milliseconds / EASING);
    const next = { x: from.x + (goal.x - from.x) * share, y: from.y + (goal.y - from.y) * share };
    if (distance(next, goal) * this.size < 1 || !contains(window, this.#viewFrom(next, 0))) this.#moveTo(goal);
    else this.#corner = next;
  }

  /** If `cell` is nearer than `least` to an edge of the view, it is to be `wanted` from that edge. */
  #aim(cell: Point, least: (span: number) => number, wanted: (span: number) => number): void {
    const span = this.#span();
    const from = this.#goal ?? this.#corner;
    const along = (start: number, length: number, own: number): number => {
      if (own < start + least(length)) return Math.min(start, Math.max(own - wanted(length), Math.min(own, 0) - 0.5));
      return own + 1 > start + length - least(length) ? own + 1 + wanted(length) - length : start;
    };
    const goal = { x: along(from.x, span.x, cell.x), y: along(from.y, span.y, cell.y) };
    if (distance(goal, from) > 0) this.#goal = goal;
  }

  #moveTo({ x, y }: Point): void {
    const span = this.#span();
    this.#corner = { x: clamp(x, 2 - span.x, REACH), y: clamp(y, 2 - span.y, REACH) };
    this.#goal = undefined;
  }

  /** How many cells fit across and down. */
  #span(): Point {
    return { x: (this.canvas.x - RULERS.x) / this.size, y: (this.canvas.y - RULERS.y) / this.size };
  }

  #toField({ x, y }: Point): Point {
    return { x: this.#corner.x + (x - RULERS.x) / this.size, y: this.#corner.y + (y - RULERS.y) / this.size };
  }

  #viewFrom({ x, y }: Point, margin: number): Area {
    const span = this.#span();
    return {
      left: Math.floor(x) - margin,
      top: Math.floor(y) - margin,
      right: Math.ceil(x + span.x) + margin,
      bottom: Math.ceil(y + span.y) + margin,
    };
  }
}
