/** What the program has printed. A character can be picked, to go to its cause. */

import { find } from "../dom.ts";
import type { Session } from "../session/session.ts";
import type { Printout } from "../types.ts";

/** From so many lines on, long ones are not wrapped. */
const PICTURE = 8;

export class Output {
  readonly #session: Session;
  readonly #box = find("output", HTMLElement);
  readonly #text = new Text();
  readonly #marker = find("output-marker", HTMLElement);
  #start = 0;
  /** Where the character that is picked begins in the text. */
  #picked: number | undefined;

  constructor(session: Session) {
    this.#session = session;
    const box = this.#box;
    box.prepend(this.#text);
    session.on("frame", ({ output }) => this.#show(output));
    box.addEventListener("pointermove", (event) => this.#pick(this.#offsetAt(event)));
    for (const away of ["pointerleave", "blur"]) box.addEventListener(away, () => this.#pick(undefined));
    box.addEventListener("keydown", (event) => this.#press(event));
    box.addEventListener("click", (event) => {
      // A drag that selects some of the text is no click on it.
      if (getSelection()?.isCollapsed !== false) this.#goToCause(this.#offsetAt(event));
    });
  }

  #show({ start, text }: Printout): void {
    if (start === this.#start && text === this.#text.data) return;
    const box = this.#box;
    const wasAtEnd = box.scrollTop + box.clientHeight >= box.scrollHeight - 4;
    this.#start = start;
    this.#text.data = text;
    // Many lines are likely to be a picture, which wrapping would tear up.
    box.classList.toggle("wrapped", text.split("\n", PICTURE).length < PICTURE);
    box.dataset.state = text === "" ? "empty" : start > 0 ? "cut" : "whole";
    if (wasAtEnd) box.scrollTop = box.scrollHeight;
    this.#pick(undefined);
  }

  #press(event: KeyboardEvent): void {
    const last = this.#text.length - 1;
    const moves: Readonly<Record<string, number>> = {
      ArrowLeft: this.#picked === undefined ? last : this.#picked - 1,
      ArrowRight: this.#picked === undefined ? 0 : this.#picked + 1,
      Home: 0,
      End: last,
    };
    const to = moves[event.key];
    if (last < 0 || (to === undefined && event.key !== "Enter")) return;
    event.preventDefault();
    if (to === undefined) {
      this.#goToCause(this.#picked ?? last);
    } else {
      this.#pick(Math.max(0, Math.min(last, to)));
      this.#marker.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  }

  #goToCause(offset: number | undefined): void {
    if (offset === undefined) return;
    const index = Array.from(this.#text.data.slice(0, offset + 1)).length - 1;
    this.#session.act({ "cause-of-output": { start: this.#start, index } });
  }

  #pick(offset: number | undefined): void {
    this.#picked = offset;
    this.#marker.hidden = offset === undefined;
    if (offset === undefined) return;
    const own = this.#rectangle(offset);
    const box = this.#box;
    const outer = box.getBoundingClientRect();
    Object.assign(this.#marker.style, {
      left: `${own.left - outer.left - box.clientLeft + box.scrollLeft}px`,
      top: `${own.top - outer.top - box.clientTop + box.scrollTop}px`,
      width: `${Math.max(own.width, 4)}px`,
      height: `${own.height}px`,
    });
  }

  /** Where the character under the mouse begins. Characters lie in reading order, so it is bisected for. */
  #offsetAt({ clientX, clientY }: MouseEvent): number | undefined {
    let low = 0;
    let high = this.#text.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const { top, bottom, right } = this.#rectangle(middle);
      if (bottom < clientY || (top <= clientY && right < clientX)) low = middle + 1;
      else high = middle;
    }
    if (low === this.#text.length) return undefined;
    const { top, left } = this.#rectangle(low);
    return top <= clientY && left <= clientX ? low : undefined;
  }

  #rectangle(offset: number): DOMRect {
    const range = new Range();
    range.setStart(this.#text, offset);
    range.setEnd(this.#text, offset + 1);
    return range.getClientRects()[0] ?? range.getBoundingClientRect();
  }
}
