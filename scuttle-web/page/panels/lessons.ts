/** The list of lessons, and the card of the one that is open. */

import { button, find, make, onChange, onPress, prose } from "../dom.ts";
import type { Opener } from "../opener.ts";
import { touchScreen } from "../preferences.ts";
import type { Session } from "../session/session.ts";
import { readPassed, rememberPassed } from "../storage/habits.ts";
import type { Keeper } from "../storage/keeper.ts";
import type { LessonText, Verdict } from "../types.ts";

export class Lessons {
  readonly #opener: Opener;
  readonly #keeper: Keeper;
  readonly #dialog = find("lessons-dialog", HTMLDialogElement);
  readonly #card = find("lesson", HTMLElement);
  /** It is kept here too, for when storage is refused. */
  readonly #passed = new Set<string>();
  #all: readonly LessonText[] = [];
  /** The index of the lesson that is open, or else -1. */
  #index = -1;

  constructor(session: Session, opener: Opener, keeper: Keeper) {
    this.#opener = opener;
    this.#keeper = keeper;
    onPress("show-lessons", () => this.#list());
    onPress("first-lesson", () => void this.#goOnWith(0));
    onPress("lesson-next", () =>
      this.#isLast ? find("show-examples", HTMLElement).click() : void this.#goOnWith(this.#index + 1),
    );
    onPress("lesson-again", () => void this.#startAgain());
    const showLesson = onChange((name: string) => this.#show(name));
    const showVerdict = onChange(([name, verdict]: [string, Verdict | null]) => this.#judge(name, verdict));
    session.on("ready", ({ catalogue }) => (this.#all = catalogue.lessons));
    session.on("frame", ({ name, verdict }) => {
      showLesson(name);
      showVerdict([name, verdict]);
    });
  }

  get #isLast(): boolean {
    return this.#index === this.#all.length - 1;
  }

  #list(): void {
    const passed = new Set([...readPassed(), ...this.#passed]);
    const rows = this.#all.map(({ name, title, goal }, index) =>
      button(
        passed.has(name) ? "row passed" : "row",
        () => void this.#goOnWith(index),
        make("span", "number", passed.has(name) ? "✓" : String(index + 1)),
        make("span", "words", make("strong", "", title), make("span", "", ...prose(goal))),
      ),
    );
    find("lesson-list", HTMLElement).replaceChildren(...rows);
    this.#dialog.showModal();
  }

  /** Opens a lesson where the learner left it. */
  async #goOnWith(index: number): Promise<void> {
    const kept = this.#keeper.list().find(({ entry }) => entry.work.program.name === this.#all[index]?.name);
    this.#dialog.close();
    if (!kept) return this.#begin(index);
    this.#focus();
    await this.#opener.restore(kept, "editor");
  }

  async #startAgain(): Promise<void> {
    await this.#begin(this.#index);
    const attempt = this.#keeper.current;
    if (attempt) this.#keeper.delete(attempt);
  }

  async #begin(index: number): Promise<void> {
    this.#focus();
    await this.#opener.open({ lesson: this.#all[index]?.name ?? "" }, "editing", "That lesson");
  }

  /** On a phone the keyboard would cover the lesson before it has been read. */
  #focus(): void {
    if (touchScreen.matches) scrollTo({ top: 0 });
    else find("field", HTMLElement).focus({ preventScroll: true });
  }

  #show(name: string): void {
    this.#index = this.#all.findIndex((lesson) => lesson.name === name);
    const lesson = this.#all[this.#index];
    this.#card.hidden = !lesson;
    if (!lesson) return;
    find("lesson-number", HTMLElement).textContent = `Lesson ${this.#index + 1} of ${this.#all.length}`;
    find("lesson-title", HTMLElement).textContent = lesson.title;
    find("lesson-text", HTMLElement).replaceChildren(...lesson.paragraphs.map((text) => make("p", "", ...prose(text))));
    find("lesson-goal", HTMLElement).replaceChildren(...prose(lesson.goal));
    find("lesson-hint", HTMLElement).replaceChildren(...prose(lesson.hint));
    find("lesson-hint-box", HTMLDetailsElement).open = false;
    find("lesson-next", HTMLElement).textContent = this.#isLast ? "See the examples" : "Next lesson";
  }

  #judge(name: string, verdict: Verdict | null): void {
    if (!verdict) return;
    const isPassed = verdict.kind === "passed";
    const praise = this.#isLast ? "Done, and that was the last lesson!" : "Done!";
    const words = isPassed ? `${praise} Press Play to watch it run.` : `Not yet. ${verdict.reason}`;
    find("verdict", HTMLElement).replaceChildren(...prose(words));
    this.#card.classList.toggle("passed", isPassed);
    if (!isPassed) return;
    // On a phone, whoever is at the keypad has the verdict out of sight.
    find("lesson-goal", HTMLElement).parentElement?.scrollIntoView({ block: "nearest" });
    this.#passed.add(name);
    rememberPassed(name);
  }
}
