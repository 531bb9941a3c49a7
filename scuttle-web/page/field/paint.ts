/** How the field looks. Whatever has to be told apart differs by more than colour. */

import type { Area, Field, Mark, Run } from "../types.ts";
import type { Brush } from "./brush.ts";
import type { Point } from "./geometry.ts";
import type { Palette } from "./palette.ts";

/** The freshest level of a trail. */
const TRAIL = 10;

/** All that a picture of the field depends on. */
export interface Picture {
  readonly field: Field;
  readonly view: Area;
  readonly palette: Palette;
  /** Whether to draw the lines between cells. */
  readonly hasGrid: boolean;
  /** How far from its place to draw a raft, and the pointer of a thread. */
  raftLag(raft: number): Point;
  pointerLag(thread: string): Point;
}

/** A run of cells, where it is drawn. */
interface Placed {
  readonly run: Run;
  readonly at: Point;
  readonly length: number;
}

export function paintField(brush: Brush, picture: Picture): void {
  const { field, view, palette } = picture;
  const isOnWater = (mark: Mark): boolean => mark.kind === "wake" || mark.kind === "ghost";
  const runs = field.runs
    .filter(({ y }) => y >= view.top - 3 && y < view.bottom + 3)
    .map((run) => ({ run, at: moved(run, picture.raftLag(run.raft)), length: Array.from(run.text).length }));

  paintWater(brush, picture);
  for (const mark of field.marks.filter(isOnWater)) paintMark(brush, mark, picture);
  brush.use(palette.ink, palette.isDark ? 0.55 : 0.28);
  for (const { run, at, length } of runs) {
    if (run.role === "raft") brush.box({ x: at.x, y: at.y + 0.9 }, length, 0.22);
  }
  for (const run of runs) paintGround(brush, run, palette);
  // A change of font is slow, so the light text is all written before the bold.
  const isLight = ({ run }: Placed): number => Number(run.light === "off-route");
  for (const run of runs.toSorted((a, b) => isLight(b) - isLight(a))) paintGlyphs(brush, run, palette);
  for (const mark of field.marks.filter((mark) => !isOnWater(mark))) paintMark(brush, mark, picture);
  for (const { thread, place } of field.pointers) {
    const at = moved(place, picture.pointerLag(thread));
    brush.use(palette.panel, 0.75).ring(at, 0.62, 0.22);
    brush.use(palette.pointer).ring(at, 0.62, 0.13);
    brush.arrow(at, place.heading, 0.66);
  }
}

function moved({ x, y }: Point, by: Point): Point {
  return { x: x + by.x, y: y + by.y };
}

/** Each cell of a run. */
function cells({ at, length }: Placed): Point[] {
  return Array.from({ length }, (_, index) => ({ x: at.x + index, y: at.y }));
}

function paintWater(brush: Brush, { field: { bounds }, view, palette, hasGrid }: Picture): void {
  const left = Math.max(0, view.left);
  const top = Math.max(0, view.top);
  const right = Math.min(bounds.right, view.right);
  const bottom = Math.min(bounds.bottom, view.bottom);
  if (left < right && top < bottom) brush.use(palette.water).box({ x: left, y: top }, right - left, bottom - top);
  if (!hasGrid) return;
  brush.use(palette.rule, palette.isDark ? 0.16 : 0.3);
  for (let x = left; x <= view.right; x++) brush.hairline({ x, y: top }, { x, y: view.bottom });
  for (let y = top; y <= view.bottom; y++) brush.hairline({ x: left, y }, { x: view.right, y });
}

function paintGround(brush: Brush, placed: Placed, palette: Palette): void {
  const { run, at, length } = placed;
  if (run.light === "heat") {
    brush.use(palette.heat(run.level)).box(at, length);
  } else if (run.role === "raft" && run.light === "cold") {
    brush.use(palette.rock).box(at, length);
    brush.use(palette.water, 0.4).box(at, length);
  } else if (run.role === "raft") {
    brush.use(palette.raft(run.raft)).box(at, length);
    if (run.light === "off-route") brush.use(palette.water, palette.isDark ? 0.42 : 0.6).box(at, length);
  } else if (run.role === "code" && run.light === "on-route") {
    brush.use(palette.raft(0)).box(at, length);
  }
  if (run.role === "rock") {
    for (const cell of cells(placed)) {
      brush.use(palette.rock).disc(cell, 0.42);
      brush.use(palette.ink, 0.45).ring(cell, 0.42, 0.08);
    }
  }
  if (run.light === "trail") brush.use(palette.pointer, (0.5 * run.level) / TRAIL).box(at, length);
  if (run.breakpoint) {
    brush.use(palette.marker).box(at, length);
    for (const cell of cells(placed)) brush.use(palette.panel).frame(cell, 0.06);
  }
}

function paintGlyphs(brush: Brush, { run, at }: Placed, palette: Palette): void {
  if (run.role === "rock" && !run.breakpoint) return;
  const isOnPlank = run.role === "raft" || run.light === "heat" || run.light === "on-route";
  const onWater = run.role === "code" ? palette.code : palette.faint;
  const colour = isOnPlank ? palette.ink : onWater;
  brush.use(run.breakpoint ? palette.panel : colour).write(at, run.text, run.light === "off-route" ? 400 : 700);
}

function paintMark(brush: Brush, mark: Mark, { field, palette }: Picture): void {
  // A raft's colour is pale, so on light water it takes more of it to show.
  const tint = (opacity: number): Brush => brush.use(palette.raft(mark.raft), palette.isDark ? opacity : 2.4 * opacity);
  switch (mark.kind) {
    case "wake":
      tint(0.08).box(mark);
      brush.use(palette.faint, 0.8).disc(mark, 0.06);
      break;
    case "ghost":
      brush.use(palette.water).box(mark);
      // Its cells stand apart, so that it is not taken for a raft.
      tint(0.24).box({ x: mark.x + 0.1, y: mark.y + 0.1 }, 0.8, 0.8);
      brush.use(palette.isDark ? palette.raft(mark.raft) : palette.faint, 0.7).write(mark, mark.glyph, 400);
      break;
    case "obstacle":
      brush.use(palette.impact).frame(mark, 0.12);
      break;
    case "target":
      brush.use(palette.pointer).cross(mark, 0.12);
      break;
    case "caution":
      brush.use(palette.bad).frame(mark, 0.12);
      break;
    case "end":
      brush.use(palette.pointer).cross(mark, 0.3);
      break;
    case "noted":
      brush.use(palette.ink, 0.6).box({ x: mark.x, y: mark.y + 0.88 }, 1, 0.08);
      break;
    case "seen":
      brush.use(palette.marker).frame(mark);
      break;
    case "flash":
      brush.use(palette.impact, 0.85).disc(mark, 0.3);
      brush.ring(mark, 0.7, 0.1);
      break;
    case "selected":
      brush.use(palette.accent, 0.4).box(mark);
      break;
    case "cursor":
      brush.use(palette.accent, 0.2).box(mark);
      brush.use(palette.accent).frame(mark, 0.1);
      brush.arrow(mark, field.focus?.heading ?? "none", 0.5);
      break;
  }
}
