/** The buttons above the field, and the keypad below it. */

import { button, find, onChange, onPress } from "../dom.ts";
import { RESERVED } from "../field/keyboard.ts";
import type { Session } from "../session/session.ts";
import type { Action, Button, Catalogue, Frame, Rank } from "../types.ts";

/** What a screen reader is to call the buttons that show only a sign. */
const SPOKEN: Readonly<Record<string, string>> = {
  "←": "Move west",
  "↑": "Move north",
  "↓": "Move south",
  "→": "Move east",
  "⌫": "Backspace",
  "␣": "Space",
  "⏎": "Next row",
};

/** A key as it is printed on a keyboard, such as Ctrl-Z. */
export function keyCap(name: string): string {
  return name.length === 1 ? name : name.replace(/(^|-)[a-z]/g, (start) => start.toUpperCase());
}

export class Toolbar {
  readonly #session: Session;
  readonly #field = find("field", HTMLElement);
  readonly #edit: HTMLButtonElement;
  readonly #watch: HTMLButtonElement;
  readonly #heat: HTMLButtonElement;
  readonly #translation: HTMLButtonElement;
  readonly #showButtons = onChange((buttons: Button[]) => this.#drawButtons(buttons));
  readonly #showInstructions = onChange((language: string) => this.#drawInstructions(language));
  #catalogue: Catalogue | undefined;

  constructor(session: Session) {
    this.#session = session;
    this.#edit = onPress("edit", this.#doing({ show: "editor" }));
    this.#watch = onPress("watch", this.#doing({ show: "player" }));
    this.#heat = onPress("heat", this.#doing("toggle-heat"));
    this.#translation = onPress("translation", this.#doing("toggle-translation"));
    const more = find("more", HTMLButtonElement);
    const drawer = find("more-buttons", HTMLElement);
    more.addEventListener("click", () => (more.ariaExpanded = String(!drawer.toggleAttribute("hidden"))));
    // A tap leaves the focus where it is, so that a phone's keyboard neither comes nor goes.
    for (const id of ["toolbar", "keypad"]) {
      find(id, HTMLElement).addEventListener("mousedown", (event) => event.preventDefault());
    }
    session.on("ready", ({ catalogue }) => (this.#catalogue = catalogue));
    session.on("frame", (frame) => this.#show(frame));
  }

  /** What a button for `action` does. After a click of the mouse, typing goes on in the field. */
  #doing(action: Action): (event: MouseEvent) => void {
    return (event) => {
      this.#session.act(action);
      if (event instanceof PointerEvent && event.pointerType === "mouse") this.#field.focus({ preventScroll: true });
    };
  }

  #show({ mode, controls, tools, language }: Frame): void {
    this.#edit.ariaPressed = String(mode === "editor");
    this.#watch.ariaPressed = String(mode === "player");
    this.#heat.ariaPressed = String(controls.showsHeat);
    this.#translation.hidden = controls.brainfuck === "none";
    this.#translation.ariaPressed = String(controls.brainfuck === "translation");
    this.#showButtons(tools.buttons);
    this.#showInstructions(language);
  }

  #drawButtons(buttons: readonly Button[]): void {
    const draw = ({ label, key }: Button): HTMLElement => {
      const element = button("", this.#doing({ button: label }), label);
      element.ariaLabel = SPOKEN[label] ?? null;
      if (key && !RESERVED.has(key)) element.title = keyCap(key);
      return element;
    };
    const homes: Readonly<Record<Rank, string>> = { main: "main-buttons", more: "more-buttons", keypad: "cursor-keys" };
    for (const [rank, id] of Object.entries(homes)) {
      const home = find(id, HTMLElement);
      const hadFocus = home.contains(document.activeElement);
      home.replaceChildren(...buttons.filter((own) => own.rank === rank).map(draw));
      if (hadFocus) this.#field.focus({ preventScroll: true });
    }
  }

  #drawInstructions(language: string): void {
    const instructions = (language === "snusp" ? this.#catalogue?.snusp : this.#catalogue?.scuttle) ?? [];
    // Literals need digits, which are no instructions.
    const digits = Array.from(language === "snusp" ? "" : "0123456789ABCDEF", (glyph) => ({
      glyph,
      does: "is a digit",
    }));
    const keys = [...instructions, ...digits].map(({ glyph, does }) => {
      const key = button(does === "is a digit" ? "digit" : "", this.#doing({ text: glyph }), glyph);
      key.title = `${glyph} ${does}`;
      // A keyboard has these keys already, so Tab passes over them.
      key.tabIndex = -1;
      return key;
    });
    find("instructions", HTMLElement).replaceChildren(...keys);
  }
}
