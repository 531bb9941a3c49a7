/** The prompt, with its completion and its history. */

import { button, find, make, setText } from "../dom.ts";
import { type Session, unlessCrashed } from "../session/session.ts";
import { readHistory, rememberCommand } from "../storage/habits.ts";
import type { Offer } from "../types.ts";

/** How many completions are listed. */
const LISTED = 40;

/** What all of `words` begin with. */
function commonStart(words: readonly string[]): string {
  return words.reduce((shared, word) => {
    const characters = Array.from(shared);
    while (!word.startsWith(characters.join(""))) characters.pop();
    return characters.join("");
  });
}

export class Prompt {
  readonly #session: Session;
  readonly #input = find("command", HTMLTextAreaElement);
  readonly #offers = find("offers", HTMLElement);
  readonly #history = readHistory();
  /** How far back in the history the line that is shown lies. */
  #recalled = 0;
  /** What had been typed before an older line was recalled. */
  #draft = "";

  constructor(session: Session) {
    this.#session = session;
    this.#input.addEventListener("keydown", (event) => this.#press(event));
    this.#input.addEventListener("input", () => this.#set(this.#input.value));
    find("prompt", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      this.#enter();
    });
    const label = find("prompt-label", HTMLElement);
    session.on("frame", ({ prompt, draft }) => {
      setText(label, prompt);
      if (draft === null) return;
      this.#set(draft);
      this.#input.focus();
    });
  }

  #press(event: KeyboardEvent): void {
    const { value, selectionStart, selectionEnd } = this.#input;
    if (event.isComposing || event.shiftKey) return;
    if (event.key === "Enter") {
      this.#enter();
    } else if (event.key === "Tab" && value.trim() !== "") {
      this.#complete().catch(unlessCrashed);
    } else if (event.key === "ArrowUp" && !value.slice(0, selectionStart).includes("\n")) {
      this.#recall(Math.min(this.#recalled + 1, this.#history.length));
    } else if (event.key === "ArrowDown" && !value.slice(selectionEnd).includes("\n")) {
      this.#recall(Math.max(this.#recalled - 1, 0));
    } else if (event.key === "Escape" || (event.key === "c" && event.ctrlKey && selectionStart === selectionEnd)) {
      this.#set("");
      this.#session.act("abandon-drawing");
    } else {
      return;
    }
    event.preventDefault();
  }

  #enter(): void {
    const entry = this.#input.value;
    if (entry.trim() !== "" && entry !== this.#history.at(-1)) {
      this.#history.push(entry);
      rememberCommand(entry);
    }
    this.#recalled = 0;
    this.#set("");
    this.#session.act({ command: entry });
  }

  #recall(back: number): void {
    if (this.#recalled === 0) this.#draft = this.#input.value;
    this.#recalled = back;
    this.#set(this.#history[this.#history.length - back] ?? this.#draft);
  }

  /** Types as much as all the words that could come next have in common. */
  async #complete(): Promise<void> {
    const offer = await this.#offer();
    if (offer && offer.words.length > 0)
      this.#set(offer.head + commonStart(offer.words) + (offer.words.length === 1 ? " " : ""));
  }

  /** What could follow the line. There is none if the line has changed by the time that is known. */
  async #offer(): Promise<Offer | undefined> {
    const line = this.#input.value;
    const offer = await this.#session.complete(line);
    return line === this.#input.value ? offer : undefined;
  }

  #set(line: string): void {
    if (this.#input.value !== line) this.#input.value = line;
    this.#input.rows = Math.min(line.split("\n").length, 5);
    if (line.trim() === "" || line.includes("\n")) this.#offers.replaceChildren();
    else this.#suggest().catch(unlessCrashed);
  }

  async #suggest(): Promise<void> {
    const offer = await this.#offer();
    if (!offer) return;
    const choice = (word: string): HTMLElement => {
      const choose = (): void => {
        this.#set(`${offer.head}${word} `);
        this.#input.focus();
      };
      return Object.assign(button("", choose, word), { tabIndex: -1 });
    };
    const hint = offer.hint === "" ? [] : [make("span", "faint", offer.hint)];
    this.#offers.replaceChildren(...hint, ...offer.words.slice(0, LISTED).map(choice));
  }
}
