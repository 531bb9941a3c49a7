/** The numbers along the top and the left of the field, which commands and messages go by. */

import type { Field } from "../types.ts";
import { type Camera, RULERS } from "./camera.ts";
import type { Palette } from "./palette.ts";

const STEPS = [1, 2, 5, 10, 20, 50, 100];

/** Draws in CSS pixels. */
export function paintRulers(context: CanvasRenderingContext2D, camera: Camera, field: Field, palette: Palette): void {
  const { view, size, canvas } = camera;
  const every = (pixels: number): number => STEPS.find((step) => step * size >= pixels) ?? 1;
  const across = every(12 + 7 * String(view.right).length);
  const down = every(16);
  context.globalAlpha = 1;
  context.fillStyle = palette.beyond;
  context.fillRect(0, 0, canvas.x, RULERS.y);
  context.fillRect(0, 0, RULERS.x, canvas.y);
  context.font = `10px ${palette.mono}`;
  context.letterSpacing = "0px";
  context.textAlign = "center";
  context.textBaseline = "middle";
  const label = (index: number, isFocus: boolean, x: number, y: number, room: number): void => {
    context.fillStyle = isFocus ? palette.accent : palette.faint;
    context.fillText(String(index + field.origin), x, y, room);
  };
  for (let x = Math.max(0, view.left); x < view.right; x++) {
    const middle = camera.toPixels({ x: x + 0.5, y: 0 }).x;
    if ((x + field.origin) % across === 0 && middle > RULERS.x) {
      label(x, x === field.focus?.x, middle, RULERS.y / 2 + 1, across * size);
    }
  }
  for (let y = Math.max(0, view.top); y < view.bottom; y++) {
    const middle = camera.toPixels({ x: 0, y: y + 0.5 }).y;
    if ((y + field.origin) % down === 0 && middle > RULERS.y) {
      label(y, y === field.focus?.y, RULERS.x / 2, middle, RULERS.x - 2);
    }
  }
}
