/** Choosing what the page shows: on arrival, after a crash, and when the user opens something. */

import { LinkError, clearFragment, isLink, unpack } from "./link.ts";
import { notify, withdraw } from "./notices.ts";
import { reducedMotion } from "./preferences.ts";
import { type Session, unlessCrashed } from "./session/session.ts";
import { type Draft, readTab } from "./storage/entries.ts";
import type { Keeper } from "./storage/keeper.ts";
import type { Frame, Manner, Mode, Opening } from "./types.ts";

/** How many milliseconds the welcome rests at its end, before it plays again. */
const ENCORE = 1200;

/** Playing, unless the user would rather that nothing moved unasked. */
export function lively(): Manner {
  return reducedMotion.matches ? "paused" : "playing";
}

/** What a link unpacks to, or else why it does not. */
type Unpacked = { readonly json: string } | { readonly refusal: string };

async function tryToUnpack(fragment: string): Promise<Unpacked> {
  try {
    return { json: await unpack(fragment) };
  } catch (error) {
    if (error instanceof LinkError) return { refusal: error.message };
    throw error;
  }
}

export class Opener {
  readonly #session: Session;
  readonly #keeper: Keeper;
  /** Whether kept work is being opened. */
  #isRestoring = false;
  /** What the tab showed before it followed a link, for the Back button. */
  #beforeLink: Promise<Draft | undefined> | undefined;
  #encore: number | undefined;

  constructor(session: Session, keeper: Keeper) {
    this.#session = session;
    this.#keeper = keeper;
    session.on("action", () => (keeper.isIdle = false));
    session.on("frame", (frame) => this.#tendWelcome(frame));
    addEventListener("hashchange", ({ newURL }) => this.#navigate(new URL(newURL).hash));
  }

  /** Starts the session on the link in the address, or else on the latest work, or else on a welcome. */
  async start(): Promise<void> {
    const isNewLink = isLink(location.hash) && readTab()?.fragment !== location.hash;
    const link = isNewLink ? await tryToUnpack(location.hash) : undefined;
    this.#session.on("ready", ({ crash }) => {
      if (crash !== undefined) this.#recover(crash);
      else if (link) void this.#follow(link).then((isSettled) => isSettled || this.#resume());
      else this.#resume();
    });
    this.#session.start();
  }

  /** Opens something other than kept work or a link. A refusal calls it `what`. */
  async open(opening: Opening, manner: Manner, what: string): Promise<void> {
    withdraw("opening");
    if (await this.#open(opening, manner, what, undefined)) clearFragment();
  }

  /** Opens kept work, in the mode that it was left in unless another is given. */
  async restore(draft: Draft, mode: Mode = draft.entry.mode): Promise<void> {
    withdraw("opening");
    if (await this.#restore(draft, mode)) clearFragment();
  }

  #restore(draft: Draft, mode: Mode): Promise<boolean> {
    const { work, cursor } = draft.entry;
    this.#isRestoring = true;
    const opening = { kept: { json: JSON.stringify(work), cursor } };
    return this.#open(opening, mode === "editor" ? "editing" : "paused", "Your work", draft);
  }

  /** Returns whether that settles what is shown, as it does if it opens or if the worker is replaced. */
  async #open(opening: Opening, manner: Manner, what: string, draft: Draft | undefined): Promise<boolean> {
    this.#keeper.isIdle = false;
    try {
      const refusal = await this.#session.open(opening, manner);
      this.#isRestoring = false;
      if (refusal === undefined) {
        this.#keeper.expect(draft ? { kind: "continued", draft } : { kind: "new" });
        return true;
      }
      this.#keeper.expect({ kind: "partial" });
      notify("opening", `${what} could not be opened: ${refusal}.${draft ? " It is still under Open." : ""}`);
      return false;
    } catch (error) {
      unlessCrashed(error);
      return true;
    }
  }

  /** Follows the link in a new `fragment`, or else goes back to what was shown before any link. */
  #navigate(fragment: string): void {
    const left = this.#beforeLink;
    if (!isLink(fragment)) {
      this.#beforeLink = undefined;
      void left?.then((draft) => draft && this.restore(draft));
      return;
    }
    const replaced = tryToUnpack(fragment)
      .then((link) => this.#follow(link))
      .then(() => this.#keeper.current);
    this.#beforeLink = left?.then((draft) => draft ?? replaced) ?? replaced;
  }

  async #follow(link: Unpacked): Promise<boolean> {
    withdraw("opening");
    if ("json" in link) return this.#open({ link: link.json }, "paused", "This link", undefined);
    notify("opening", `This link could not be opened: ${link.refusal}.`);
    return false;
  }

  /** Goes on with the work of this tab, or else the latest of any. */
  #resume(): void {
    const draft = this.#keeper.current ?? readTab() ?? this.#keeper.list()[0];
    if (draft) {
      void this.#restore(draft, draft.entry.mode);
      return;
    }
    this.#session.open("welcome", lively()).catch(unlessCrashed);
  }

  #recover(crash: string): void {
    const whereabouts = this.#isRestoring
      ? "It crashed again on your work, which is still under Open."
      : "Your work is back as it was last kept.";
    notify("session", `The interpreter had to be restarted (${crash}). ${whereabouts}`);
    if (this.#isRestoring) void this.open({ blank: "untitled.sct" }, "editing", "A new program");
    else this.#resume();
  }

  /** Plays the welcome again, for as long as nobody stirs. */
  #tendWelcome({ isHalted }: Frame): void {
    clearTimeout(this.#encore);
    if (!isHalted || !this.#keeper.isIdle) return;
    this.#encore = window.setTimeout(() => {
      if (!this.#keeper.isIdle) return;
      this.#session.act("play");
      this.#keeper.isIdle = true;
    }, ENCORE);
  }
}
