/** The state of the run: the route, the cell, input, memory, threads, rafts and events. */

import { button, find, line, linesIn, make, onChange, onPress, setText } from "../dom.ts";
import type { Session } from "../session/session.ts";
import type { MemoryCell, Thread } from "../types.ts";

/**
 * A function that shows items as buttons in the element with this `id`. The buttons are reused, so that
 * one keeps the focus and can be clicked while the run changes what it says.
 */
function buttonsIn<T>(
  id: string,
  fill: (button: HTMLButtonElement, item: T) => void,
  press: (item: T) => void,
): (items: T[]) => void {
  const home = find(id, HTMLElement);
  const buttons: HTMLButtonElement[] = [];
  let shown: T[] = [];
  return onChange((items: T[]) => {
    shown = items;
    for (const spare of buttons.splice(items.length)) spare.remove();
    items.forEach((item, index) => {
      buttons[index] ??= home.appendChild(button("chip", () => shown.slice(index, index + 1).forEach(press)));
      fill(buttons[index], item);
    });
  });
}

function fillChip(chip: HTMLButtonElement, label: string, value: string, isCurrent: boolean): void {
  if (!chip.firstChild) chip.append(make("small", ""), " ", make("span", ""));
  const [top, bottom] = chip.children;
  if (top) setText(top, label);
  if (bottom) setText(bottom, value);
  chip.ariaCurrent = String(isCurrent);
}

function setUpInput(session: Session): void {
  const form = find("feed", HTMLFormElement);
  const text = find("feed-text", HTMLInputElement);
  const feed = (end: string): void => {
    if (text.value + end) session.act({ feed: text.value + end });
    text.value = "";
  };
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    feed("\n");
  });
  onPress("feed-end", () => {
    feed("");
    session.act("end-input");
  });
  onPress("feed-clear", () => session.act("clear-input"));
  const unread = find("unread", HTMLElement);
  session.on("frame", ({ input, wantsInput }) => {
    setText(unread, wantsInput ? "the program is waiting" : input);
    form.classList.toggle("wanted", wantsInput);
  });
}

export function setUpInspector(session: Session): void {
  setUpInput(session);
  const route = linesIn("route");
  const cell = linesIn("cell");
  const events = linesIn("events");
  const context = linesIn("context", line);
  const routeEcho = linesIn("route-echo");
  const memory = buttonsIn<MemoryCell>(
    "memory",
    (chip, { label, value, isCurrent }) => fillChip(chip, label, value, isCurrent),
    ({ address }) => session.act({ "cause-of-memory": address }),
  );
  const threads = buttonsIn<Thread>(
    "threads",
    (chip, { id, place, isFollowed }) => fillChip(chip, `thread ${id}`, place, isFollowed),
    ({ id }) => session.act({ follow: id }),
  );
  const title = find("context-title", HTMLElement);
  session.on("frame", (frame) => {
    route(frame.route);
    routeEcho(frame.route);
    cell(frame.cell);
    events(frame.mode === "player" ? frame.events.toReversed() : frame.events);
    memory(frame.memory);
    threads(frame.threads);
    setText(title, frame.contextTitle);
    context(frame.context);
  });
}
