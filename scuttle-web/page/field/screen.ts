/** The canvas: it draws each frame, and keeps time while anything moves. */

import { darkScheme, reducedMotion } from "../preferences.ts";
import type { Session } from "../session/session.ts";
import type { Frame } from "../types.ts";
import { Brush } from "./brush.ts";
import { Camera } from "./camera.ts";
import { Framing } from "./framing.ts";
import { ORIGIN, type Point } from "./geometry.ts";
import { Glide, tickTime } from "./glide.ts";
import { paintField } from "./paint.ts";
import { type Palette, readPalette } from "./palette.ts";
import { paintRulers } from "./rulers.ts";

/** The most milliseconds that pass between two frames, however long the page was hidden or busy. */
const LONGEST_FRAME = 100;

export class Screen {
  readonly camera = new Camera();
  readonly #framing = new Framing(this.camera);
  readonly #session: Session;
  readonly #context: CanvasRenderingContext2D;
  readonly #rafts = new Glide<number>();
  readonly #pointers = new Glide<string>();
  #palette: Palette = readPalette();
  #frame: Frame | undefined;
  #isScheduled = false;
  #isStale = false;
  #lastBeat = 0;
  #lastElapse = 0;

  constructor(canvas: HTMLCanvasElement, session: Session) {
    const context = canvas.getContext("2d");
    if (!context) throw new Error("this browser cannot draw on a canvas");
    this.#context = context;
    this.#session = session;
    session.window = () => this.camera.window;
    session.on("frame", (frame) => this.#receive(frame));
    session.on("action", (action) => this.#framing.note(action));
    new ResizeObserver(() => this.#resize()).observe(canvas);
    const restyle = (): void => {
      this.#palette = readPalette();
      this.#redraw();
    };
    darkScheme.addEventListener("change", restyle);
    new MutationObserver(restyle).observe(document.documentElement, { attributeFilter: ["data-theme"] });
  }

  pan(pixels: Point): void {
    this.#framing.pan(pixels);
    this.#redraw();
  }

  /** Zooms around a `pixel`, or else around the cursor or the middle. */
  zoom(factor: number, pixel?: Point): void {
    if (this.#frame) this.#framing.zoom(this.#frame, factor, pixel);
    this.#redraw();
  }

  fit(): void {
    if (this.#frame) this.#framing.fit(this.#frame);
    this.#redraw();
  }

  #receive(frame: Frame): void {
    const now = performance.now();
    const isSameField = this.#frame?.loads === frame.loads && this.#frame.field.origin === frame.field.origin;
    const old = isSameField ? this.#frame : undefined;
    this.#frame = frame;
    if (old?.mode !== frame.mode) this.#measure();
    if (old) this.#framing.follow(frame, old);
    else this.#framing.begin(frame);
    this.#glide(frame, old && old.tick !== frame.tick && !reducedMotion.matches ? tickTime(frame.controls) : 0, now);
    if (old?.isAnimated !== true) this.#lastElapse = now;

    // What the user has just done is shown at once. An animation keeps to the beat of the display.
    if (frame.isAnimated) {
      this.#isStale = true;
    } else if (old?.mode !== frame.mode || JSON.stringify(old.field) !== JSON.stringify(frame.field)) {
      this.#paint(now);
    }
    this.#schedule();
  }

  /** Gives rafts and pointers so many `milliseconds` to get to where `frame` has them. */
  #glide({ field }: Frame, milliseconds: number, now: number): void {
    const drifts = new Map<number, Point>(field.runs.map(({ raft }) => [raft, ORIGIN]));
    for (const drift of field.drifts) drifts.set(drift.raft, drift);
    this.#rafts.update(drifts, now, milliseconds);
    this.#pointers.update(
      field.pointers.map(({ thread, place }) => [thread, place] as const),
      now,
      milliseconds,
    );
  }

  #measure(): void {
    const { canvas } = this.#context;
    this.camera.canvas = { x: canvas.clientWidth, y: canvas.clientHeight };
  }

  #resize(): void {
    const width = this.camera.canvas.x;
    this.#measure();
    if (!this.#frame) return;
    // The height also changes with the mode, and the program should stay where it is then.
    if (this.camera.canvas.x !== width) this.#framing.reconsider(this.#frame);
    this.#paint(performance.now());
    this.#schedule();
  }

  #redraw(): void {
    this.#isStale = true;
    this.#schedule();
  }

  #schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    requestAnimationFrame(() => this.#beat());
  }

  /** Does what is due at a refresh of the display. */
  #beat(): void {
    const frame = this.#frame;
    const camera = this.camera;
    const now = performance.now();
    this.#isScheduled = false;
    if (!frame) return;
    const isMoving = camera.isMoving || this.#rafts.isMoving(this.#lastBeat) || this.#pointers.isMoving(this.#lastBeat);
    camera.advance(reducedMotion.matches ? Infinity : Math.min(now - this.#lastBeat, 1000 / 30), frame.field.window);
    this.#lastBeat = now;
    const needsCells = camera.needsMoreThan(frame.field.window);
    if (!this.#session.isBusy && frame.isAnimated) {
      this.#session.elapse(Math.min(now - this.#lastElapse, LONGEST_FRAME));
      this.#lastElapse = now;
    } else if (!this.#session.isBusy && needsCells) {
      this.#session.look();
    }
    if (this.#isStale || isMoving) this.#paint(now);
    if (frame.isAnimated || needsCells || isMoving) this.#schedule();
  }

  #paint(now: number): void {
    const frame = this.#frame;
    const context = this.#context;
    const camera = this.camera;
    const palette = this.#palette;
    const ratio = devicePixelRatio;
    if (!frame) return;
    this.#isStale = false;
    const { canvas } = context;
    const width = Math.round(camera.canvas.x * ratio);
    const height = Math.round(camera.canvas.y * ratio);
    if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
    context.resetTransform();
    context.globalAlpha = 1;
    context.fillStyle = palette.beyond;
    context.fillRect(0, 0, width, height);
    paintField(new Brush(context, camera, palette, ratio), {
      field: frame.field,
      view: camera.view,
      palette,
      hasGrid: frame.mode === "editor" && camera.size >= 10,
      raftLag: (raft) => this.#rafts.lag(raft, now),
      pointerLag: (thread) => this.#pointers.lag(thread, now),
    });
    context.scale(ratio, ratio);
    paintRulers(context, camera, frame.field, palette);
  }
}
