/** The canvas: it draws each frame, and keeps time while anything moves. */

import { darkScheme, reducedMotion, touchScreen } from "../preferences.ts";
import type { Session } from "../session/session.ts";
import type { Area, Frame } from "../types.ts";
import { Brush } from "./brush.ts";
import { Camera } from "./camera.ts";
import { ORIGIN, type Point, contains, distance } from "./geometry.ts";
import { Glide } from "./glide.ts";
import { paintField } from "./paint.ts";
import { type Palette, readPalette } from "./palette.ts";
import { paintRulers } from "./rulers.ts";

/** Above so many ticks a second nothing glides, and the camera lets the pointer go. */
const FASTEST_FOLLOWED = 60;

/** How many milliseconds a single step takes to glide. */
const STEP = 110;

/** The most milliseconds that pass between two frames, however long the page was hidden or busy. */
const LONGEST_FRAME = 100;

/** A program that would need smaller cells than these, in pixels, is not shown whole at first. */
const SMALLEST_WATCHED = 5.5;
const SMALLEST_EDITED = 14;
const SMALLEST_TAPPED = 24;
const COMFORTABLE = 22;

/** The least room that the editor shows, in cells. */
const WORKROOM: Point = { x: 22, y: 6 };

export class Screen {
  readonly camera = new Camera();
  readonly #session: Session;
  readonly #context: CanvasRenderingContext2D;
  readonly #rafts = new Glide<number>();
  readonly #pointers = new Glide<string>();
  #palette: Palette = readPalette();
  #frame: Frame | undefined;
  /** Whether the user has panned away, so that the pointer is not followed. */
  #isRoaming = false;
  /** Whether the user has chosen a view of this program, which a change of size must not undo. */
  #isChosen = false;
  /** Whether the last thing that the user did was with the mouse. */
  #isPointing = false;
  #isScheduled = false;
  #isStale = false;
  #lastBeat = 0;
  #lastElapse = 0;

  constructor(canvas: HTMLCanvasElement, session: Session) {
    const context = canvas.getContext("2d", { alpha: false });
    if (!context) throw new Error("this browser cannot draw on a canvas");
    [this.#context, this.#session] = [context, session];
    session.window = () => this.camera.window;
    session.on("frame", (frame) => this.#receive(frame));
    session.on("action", (action) => {
      this.#isPointing = typeof action === "object" && "mouse" in action;
      this.#isRoaming &&= this.#isPointing || (typeof action === "object" && "speed" in action);
    });
    new ResizeObserver(() => this.#resize()).observe(canvas);
    const restyle = (): void => {
      this.#palette = readPalette();
      this.#redraw();
    };
    darkScheme.addEventListener("change", restyle);
    new MutationObserver(restyle).observe(document.documentElement, { attributeFilter: ["data-theme"] });
  }

  pan(pixels: Point): void {
    this.camera.pan(pixels);
    this.#isRoaming = this.#isChosen = true;
    this.#redraw();
  }

  /** Zooms around a `pixel`, or else around the cursor or the middle. */
  zoom(factor: number, pixel?: Point): void {
    const [camera, focus] = [this.camera, this.#frame?.mode === "editor" ? this.#frame.field.focus : undefined];
    const middle =
      focus && !this.#isRoaming ? camera.toPixels(focus) : { x: camera.canvas.x / 2, y: camera.canvas.y / 2 };
    camera.zoom(factor, pixel ?? middle);
    this.#isChosen = true;
    this.#redraw();
  }

  /** Shows the whole program, as far as that can be done. */
  fit(): void {
    if (!this.#frame) return;
    const area = programArea(this.#frame);
    this.camera.show(area, this.camera.sizeFor(area));
    this.#isChosen = true;
    this.#redraw();
  }

  #receive(frame: Frame): void {
    const [old, now, { field }] = [this.#frame, performance.now(), frame];
    this.#frame = frame;
    const isAnother = old?.loads !== frame.loads || old.field.origin !== field.origin;
    if (isAnother) this.#isChosen = this.#isRoaming = false;
    if (isAnother || (old.mode !== frame.mode && this.#needsNewView(frame))) this.#frameProgram(frame);

    this.#glide(frame, isAnother || old.tick === frame.tick || reducedMotion.matches ? 0 : tickTime(frame), now);
    if (!this.#isRoaming) this.#follow(frame, old);
    if (old?.isAnimated !== true) this.#lastElapse = now;

    // What the user has just done is shown at once. An animation keeps to the beat of the display.
    if (frame.isAnimated) this.#isStale = true;
    else if (isAnother || old.mode !== frame.mode || JSON.stringify(old.field) !== JSON.stringify(field))
      this.#paint(now);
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

  /** Keeps the cursor or the pointer in view. */
  #follow(frame: Frame, old: Frame | undefined): void {
    const { focus, window } = frame.field;
    if (!focus) return;
    const hasMoved = !old?.field.focus || distance(old.field.focus, focus) > 0;
    if (frame.mode === "player") {
      const isNews = hasMoved || old.controls.playback !== frame.controls.playback;
      if (isNews && tickTime(frame) > 0) this.camera.follow(focus);
    } else if (hasMoved) {
      // The field must not slide from under the mouse, unless that is dragged out of it.
      const cell = { left: focus.x, top: focus.y, right: focus.x + 1, bottom: focus.y + 1 };
      if (!this.#isPointing || !contains(this.camera.view, cell)) this.camera.reveal(focus);
      this.camera.advance(Infinity, window);
    }
  }

  /** Whether a change of mode calls for another view: the editor needs cells that can be aimed at. */
  #needsNewView(frame: Frame): boolean {
    return frame.mode === "editor" && !this.#isChosen && this.camera.size < smallestEdited();
  }

  #frameProgram(frame: Frame): void {
    const [camera, own] = [this.camera, programArea(frame)];
    this.#measure();
    const isEditor = frame.mode === "editor";
    const area = isEditor
      ? { left: 0, top: 0, right: Math.max(own.right, WORKROOM.x), bottom: Math.max(own.bottom, WORKROOM.y) }
      : own;
    const size = camera.sizeFor(area);
    const isWhole = size >= (isEditor ? smallestEdited() : SMALLEST_WATCHED);
    camera.show(area, isWhole ? size : Math.max(COMFORTABLE, smallestEdited()));
    if (isEditor) camera.showCorner();
    if (frame.field.focus) camera.follow(frame.field.focus);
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
    if (!this.#isChosen && this.camera.canvas.x !== width) this.#frameProgram(this.#frame);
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
    const [frame, camera, now] = [this.#frame, this.camera, performance.now()];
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
    const [frame, context, camera, palette, ratio] = [
      this.#frame,
      this.#context,
      this.camera,
      this.#palette,
      devicePixelRatio,
    ];
    if (!frame) return;
    this.#isStale = false;
    const [{ canvas }, width, height] = [
      context,
      Math.round(camera.canvas.x * ratio),
      Math.round(camera.canvas.y * ratio),
    ];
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

/** The milliseconds that a tick takes to be seen, or 0 if it is too quick for that. */
function tickTime({ controls: { playback, speed } }: Frame): number {
  if (playback === "paused") return STEP;
  return Number(speed) <= FASTEST_FOLLOWED ? 1000 / Number(speed) : 0;
}

function smallestEdited(): number {
  return touchScreen.matches ? SMALLEST_TAPPED : SMALLEST_EDITED;
}

/** Where the program lies: its cells, or all of a Brainfuck source. */
function programArea({ extent, field, controls, mode }: Frame): Area {
  const showsSource = mode === "player" && controls.brainfuck === "source";
  return showsSource ? field.bounds : (extent ?? { left: 0, top: 0, right: 0, bottom: 0 });
}
