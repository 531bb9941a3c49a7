/** Choosing what the page shows: on arrival, after a crash, and when the user opens something. */

import { LinkError, clearFragment, isLink, unpack } from "./link.ts";
import { notify, withdraw } from "./notices.ts";
import { reducedMotion } from "./preferences.ts";
import { type Session, unlessCrashed } from "./session/session.ts";
import { type Entry, listEntries, readTab } from "./storage/entries.ts";
import type { Keeper } from "./storage/keeper.ts";
import type { Manner, Opening } from "./types.ts";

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
  /** Whether the last thing that was asked for is kept work, which has not opened yet. */
  #isRestoring = false;
  #encore: number | undefined;
  /** The program that a first visit began with. The words of welcome are about that. */
  #welcomeName: string | undefined;

  constructor(session: Session, keeper: Keeper) {
    [this.#session, this.#keeper] = [session, keeper];
    session.on("action", () => this.#endWelcome());
    session.on("frame", ({ isHalted, name }) => {
      if (keeper.isIdle) this.#welcomeName ??= name;
      document.body.classList.toggle("welcoming", name === this.#welcomeName);
      if (keeper.isIdle && isHalted) this.#encore ??= window.setTimeout(() => this.#welcome(), ENCORE);
    });
    addEventListener("hashchange", () => {
      if (isLink(location.hash)) void tryToUnpack(location.hash).then((link) => this.#follow(link));
    });
  }

  /** Starts the session on the link in the address, or else on the latest work, or else on a welcome. */
  async start(): Promise<void> {
    const tab = readTab();
    const link = isLink(location.hash) && tab?.fragment !== location.hash ? await tryToUnpack(location.hash) : undefined;
    this.#session.on("ready", ({ crash }) => {
      if (crash !== undefined) this.#recover(crash);
      else if (link) void this.#follow(link).then((hasOpened) => hasOpened || this.#resume());
      else this.#resume();
    });
    this.#session.start();
  }

  /** Opens something other than kept work. Returns whether it has. A refusal calls it `what`. */
  open(opening: Opening, manner: Manner, what: string): Promise<boolean> {
    return this.#open(opening, manner, what, undefined);
  }

  async restore(entry: Entry): Promise<boolean> {
    const opening: Opening = { kept: { json: JSON.stringify(entry.work), cursor: entry.cursor } };
    this.#isRestoring = true;
    return this.#open(opening, entry.mode === "editor" ? "editing" : "paused", "All of that work", entry);
  }

  async #open(opening: Opening, manner: Manner, what: string, entry: Entry | undefined): Promise<boolean> {
    withdraw("opening");
    const wasIdle = this.#keeper.isIdle;
    try {
      const refusal = await this.#session.open(opening, manner);
      this.#isRestoring = false;
      if (refusal !== undefined) {
        notify("opening", `${what} could not be opened: ${refusal}.`);
        return false;
      }
      if (wasIdle) this.#endWelcome();
      const isInAddress = typeof opening === "object" && ("link" in opening || ("kept" in opening && readTab()?.entry.id === entry?.id));
      if (!isInAddress) clearFragment();
      this.#keeper.begin(entry);
      return true;
    } catch (error) {
      unlessCrashed(error);
      return true;
    }
  }

  async #follow(link: Unpacked): Promise<boolean> {
    if ("json" in link) return this.open({ link: link.json }, "paused", "This link");
    notify("opening", `This link could not be opened: ${link.refusal}.`);
    return false;
  }

  /** Goes on with the work of this tab, or else the latest of any. */
  #resume(): void {
    const entry = this.#keeper.latest ?? readTab()?.entry ?? listEntries()[0];
    if (entry) void this.restore(entry);
    else this.#welcome();
  }

  #recover(crash: string): void {
    const whereabouts = this.#isRestoring
      ? "It crashed again on your work, which is still under Open."
      : "Your work is back as it was last kept.";
    notify("session", `The interpreter had to be restarted (${crash}). ${whereabouts}`);
    if (!this.#isRestoring) {
      this.#resume();
      return;
    }
    void this.open({ blank: "untitled.sct" }, "editing", "A new program");
  }

  #welcome(): void {
    [this.#keeper.isIdle, this.#encore] = [true, undefined];
    this.#keeper.begin(undefined);
    this.#session.open("welcome", lively()).catch(unlessCrashed);
  }

  #endWelcome(): void {
    clearTimeout(this.#encore);
    this.#keeper.isIdle = false;
  }
}
