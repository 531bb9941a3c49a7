/**
 * Keys and text on the field. Characters are read as text input and never from key events, so that
 * dead keys, input methods and the keyboards of phones all work.
 */

import { touchScreen } from "../preferences.ts";
import type { Session } from "../session/session.ts";
import type { Frame } from "../types.ts";

const NAMES: Readonly<Record<string, string>> = {
  ArrowLeft: "left",
  ArrowRight: "right",
  ArrowUp: "up",
  ArrowDown: "down",
  Backspace: "backspace",
  Delete: "delete",
  End: "end",
  Enter: "enter",
  Escape: "esc",
  Home: "home",
  PageDown: "pagedown",
  PageUp: "pageup",
};

/** The keys that the browser keeps for itself. Tab moves the focus, as it does on any page. */
export const RESERVED: ReadonlySet<string> = new Set(["ctrl-n", "ctrl-q", "ctrl-t", "ctrl-w", "tab", "shift-tab"]);

/** What the view calls the key of `event`, unless that types a character. */
function nameOf(event: KeyboardEvent): string | undefined {
  const { key, code, altKey, shiftKey } = event;
  const ctrl = event.ctrlKey || event.metaKey;
  const named = NAMES[key] ?? /^F\d+$/.exec(key)?.[0];
  if (named) return `${ctrl ? "ctrl-" : ""}${altKey ? "alt-" : ""}${shiftKey ? "shift-" : ""}${named}`;
  // Ctrl with Alt is how Windows reports AltGr.
  if (!ctrl || altKey) return undefined;
  const letter = /^[a-z]$/i.test(key) ? key.toLowerCase() : /^Key([A-Z])$/.exec(code)?.[1]?.toLowerCase();
  if (shiftKey) return letter === "z" ? "ctrl-y" : undefined;
  return key === " " ? "ctrl-space" : letter && `ctrl-${letter}`;
}

export class Keyboard {
  readonly #input: HTMLTextAreaElement;
  readonly #session: Session;
  #frame: Frame | undefined;
  /** The part of a composition that has been typed into the field already. */
  #typed: string[] = [];
  /** What the editor last put on the clipboard. */
  #copied: string | undefined;

  constructor(input: HTMLTextAreaElement, session: Session) {
    this.#input = input;
    this.#session = session;
    session.on("frame", (frame) => {
      this.#frame = frame;
      input.inputMode = frame.takesText ? "text" : "none";
    });
    session.on("copy", (text) => (this.#copied = text));
    input.addEventListener("keydown", (event) => this.#press(event));
    input.addEventListener("beforeinput", (event) => this.#intercept(event));
    input.addEventListener("input", (event) => this.#read(event.isComposing));
    input.addEventListener("compositionend", () => this.#read(false));
    input.addEventListener("paste", (event) => this.#paste(event));
    addEventListener("keydown", (event) => this.#claim(event));
  }

  /** Has a character go to the editor if it is typed where it would mean nothing, as on a button. */
  #claim({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
    const types = (key.length === 1 && key !== " ") || key === "Dead" || key === "Backspace";
    const isShortcut = metaKey || (ctrlKey && !altKey);
    const isTaken =
      target instanceof Element && target.closest("textarea, select, input:not([type=range]), dialog") !== null;
    if (!types || isShortcut || isTaken || this.#frame?.mode !== "editor") return;
    this.#input.focus({ preventScroll: true });
    if (key === "Backspace") this.#session.act({ key: "backspace" });
  }

  #press(event: KeyboardEvent): void {
    const name = event.isComposing ? undefined : nameOf(event);
    // Ctrl-V leads to a paste event, which has the text.
    if (name === undefined || name === "ctrl-v" || RESERVED.has(name)) return;
    if (!(event.key in NAMES) && !this.#frame?.tools.keys.includes(name)) return;
    event.preventDefault();
    this.#session.act({ key: name });
  }

  /**
   * Takes plain typing before it changes the hidden text. Chromium would otherwise hold back the
   * worker's answer until it had drawn that change, and the key would show a frame later.
   */
  #intercept(event: InputEvent): void {
    if (event.inputType !== "insertText" || event.data === null || this.#input.value !== "") return;
    event.preventDefault();
    this.#session.act({ text: event.data });
  }

  #read(isComposing: boolean): void {
    // A phone composes whole words, so there each letter is typed at once, and taken back if need be.
    if (isComposing && !(touchScreen.matches && this.#frame?.mode === "editor")) return;
    const old = this.#typed;
    const now = Array.from(this.#input.value);
    const differing = old.findIndex((character, index) => character !== now[index]);
    const kept = differing < 0 ? old.length : differing;
    for (let left = old.length; left > kept; left--) this.#session.act({ key: "backspace" });
    if (now.length > kept) this.#session.act({ text: now.slice(kept).join("") });
    this.#typed = isComposing ? now : [];
    if (!isComposing) this.#input.value = "";
  }

  #paste(event: ClipboardEvent): void {
    event.preventDefault();
    const text = event.clipboardData?.getData("text/plain") ?? "";
    // The editor's own clipboard also has the notes that were cut with the cells.
    const isOwn = this.#frame?.mode === "editor" && (text === "" || text.replaceAll("\r", "") === this.#copied);
    this.#session.act(isOwn ? { key: "ctrl-v" } : { paste: text });
  }
}
