/** The shapes that the field is drawn with, placed by cells and not by pixels. */

import type { Heading } from "../types.ts";
import type { Camera } from "./camera.ts";
import type { Point } from "./geometry.ts";
import type { Palette } from "./palette.ts";

/** In cells of fewer pixels than this, a character is a smudge, and is left out. */
const SMALLEST_LEGIBLE = 5;

const CAN_SPACE = "letterSpacing" in CanvasRenderingContext2D.prototype;

const ANGLES: Readonly<Record<Heading, number | undefined>> = {
  east: 0,
  south: Math.PI / 2,
  west: Math.PI,
  north: -Math.PI / 2,
  none: undefined,
};

/** It works in the pixels of the device, and puts edges on whole ones, so that cells join with no seam. */
export class Brush {
  readonly #context: CanvasRenderingContext2D;
  readonly #mono: string;
  /** Where cell 0,0 begins. */
  readonly #origin: Point;
  /** The size of a cell. */
  readonly #size: number;
  readonly #isLegible: boolean;
  #weight = 0;
  /** How far into its cell a character begins. */
  #indent = 0;

  constructor(context: CanvasRenderingContext2D, camera: Camera, palette: Palette, ratio: number) {
    const { x, y } = camera.toPixels({ x: 0, y: 0 });
    this.#context = context;
    this.#mono = palette.mono;
    this.#origin = { x: x * ratio, y: y * ratio };
    this.#size = camera.size * ratio;
    this.#isLegible = camera.size >= SMALLEST_LEGIBLE;
  }

  /** Chooses the colour for the shapes that follow. */
  use(colour: string, opacity = 1): this {
    this.#context.fillStyle = this.#context.strokeStyle = colour;
    this.#context.globalAlpha = opacity;
    return this;
  }

  /** Fills a rectangle of so many cells. */
  box({ x, y }: Point, width = 1, height = 1): void {
    const left = this.#x(x);
    const top = this.#y(y);
    this.#context.fillRect(left, top, this.#x(x + width) - left, this.#y(y + height) - top);
  }

  /** Draws a line one pixel wide, along a row or a column. */
  hairline(from: Point, to: Point): void {
    const left = this.#x(from.x);
    const top = this.#y(from.y);
    this.#context.fillRect(left, top, this.#x(to.x) - left + 1, this.#y(to.y) - top + 1);
  }

  /** Draws a frame just inside a cell. */
  frame({ x, y }: Point, thickness = 0.08): void {
    const context = this.#context;
    const width = (context.lineWidth = Math.max(1, Math.round(thickness * this.#size)));
    const left = this.#x(x);
    const top = this.#y(y);
    context.beginPath();
    context.roundRect(
      left + width / 2,
      top + width / 2,
      this.#x(x + 1) - left - width,
      this.#y(y + 1) - top - width,
      this.#size / 8,
    );
    context.stroke();
  }

  /** Fills a circle in the middle of a cell. */
  disc(cell: Point, radius: number): void {
    this.#circle(cell, radius);
    this.#context.fill();
  }

  ring(cell: Point, radius: number, thickness: number): void {
    this.#circle(cell, radius);
    this.#context.lineWidth = Math.max(1.5, thickness * this.#size);
    this.#context.stroke();
  }

  /** Draws the diagonals of a cell. */
  cross({ x, y }: Point, inset: number): void {
    const context = this.#context;
    const left = this.#x(x + inset);
    const top = this.#y(y + inset);
    const right = this.#x(x + 1 - inset);
    const bottom = this.#y(y + 1 - inset);
    context.lineWidth = Math.max(1, 0.09 * this.#size);
    context.lineCap = "round";
    context.beginPath();
    context.moveTo(left, top);
    context.lineTo(right, bottom);
    context.moveTo(right, top);
    context.lineTo(left, bottom);
    context.stroke();
  }

  /** Fills a small triangle that points along `heading`, so far from the middle of a cell. */
  arrow({ x, y }: Point, heading: Heading, from: number): void {
    const context = this.#context;
    const angle = ANGLES[heading];
    const size = this.#size;
    if (angle === undefined) return;
    context.save();
    context.translate(this.#x(x + 0.5), this.#y(y + 0.5));
    context.rotate(angle);
    context.beginPath();
    context.moveTo(from * size, -0.2 * size);
    context.lineTo((from + 0.28) * size, 0);
    context.lineTo(from * size, 0.2 * size);
    context.fill();
    context.restore();
  }

  /** Writes `text` with a character in each cell. */
  write({ x, y }: Point, text: string, weight: 400 | 700): void {
    if (!this.#isLegible) return;
    const context = this.#context;
    const baseline = this.#y(y + 0.75);
    if (weight !== this.#weight) this.#setFont(weight);
    // One call for all of it is much faster, but only ASCII is sure to have the font's own width.
    const parts = CAN_SPACE && /^[ -~]*$/.test(text) ? [text] : Array.from(text);
    parts.forEach((part, index) => context.fillText(part, this.#x(x + index) + this.#indent, baseline));
  }

  #setFont(weight: number): void {
    const context = this.#context;
    context.font = `${weight} ${Math.round(0.72 * this.#size)}px ${this.#mono}`;
    context.textAlign = "left";
    context.textBaseline = "alphabetic";
    context.letterSpacing = "0px";
    const spare = this.#size - context.measureText("0".repeat(10)).width / 10;
    context.letterSpacing = `${spare}px`;
    this.#weight = weight;
    this.#indent = spare / 2;
  }

  #circle({ x, y }: Point, radius: number): void {
    this.#context.beginPath();
    this.#context.arc(this.#x(x + 0.5), this.#y(y + 0.5), radius * this.#size, 0, 2 * Math.PI);
  }

  #x(x: number): number {
    return Math.round(this.#origin.x + x * this.#size);
  }

  #y(y: number): number {
    return Math.round(this.#origin.y + y * this.#size);
  }
}
