/** Making and finding elements. Text only ever goes in as text. */

import type { Text } from "./types.ts";

type Child = Node | string;

/** The element with this `id`, which has to be of this `type`. */
export function find<T extends Element>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} called ${id}`);
  return found;
}

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function button(className: string, press: (event: MouseEvent) => void, ...children: Child[]): HTMLButtonElement {
  const element = make("button", className, ...children);
  element.type = "button";
  element.addEventListener("click", press);
  return element;
}

/** Has the button with this `id` do something. */
export function onPress(id: string, press: (event: MouseEvent) => void): HTMLButtonElement {
  const element = find(id, HTMLButtonElement);
  element.addEventListener("click", press);
  return element;
}

/** A line that the session has said. */
export function line(text: Text): HTMLElement {
  return make("div", "line", ...text.map((span) => make("span", span.style, span.text)));
}

/** The same as a sentence, with what stands between backticks set as code. */
export function sentence(text: Text): HTMLElement {
  const isLiteral = (style: string): boolean => style === "good";
  return make(
    "div",
    "line",
    ...text.map(({ style, text }) => make("span", style, ...(isLiteral(style) ? [text] : prose(text)))),
  );
}

/** `text`, with what stands between backticks set as code. */
export function prose(text: string): Child[] {
  return text.split(/`(.+?)`/).map((part, index) => (index % 2 === 0 ? part : make("code", "", part)));
}

/** A function that calls `render` only with a value that differs from the last one. */
export function onChange<T>(render: (value: T) => void): (value: T) => void {
  let last: string | undefined;
  return (value) => {
    const json = JSON.stringify([value]);
    if (json === last) return;
    last = json;
    render(value);
  };
}

/** A function that shows lines in the element with this `id`. */
export function linesIn(id: string, show: (text: Text) => HTMLElement = sentence): (lines: Text[]) => void {
  const element = find(id, HTMLElement);
  return onChange((lines: Text[]) => element.replaceChildren(...lines.map(show)));
}

/** Sets the text of `element`, unless it has that text already. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** A count with its digits in groups of three. */
export function grouped(count: string): string {
  return count.replace(/\B(?=(\d{3})+$)/g, ",");
}
