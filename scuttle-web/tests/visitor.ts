/** Someone at the page, who finds things by their accessible names. */

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, afterEach, before } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import type { Browser, BrowserContext, BrowserContextOptions, Locator, Page } from "playwright-core";

import { launch } from "../tools/chromium.ts";
import { type Site, serve } from "../tools/server.ts";

export const DESKTOP: BrowserContextOptions = { viewport: { width: 1280, height: 720 } };
export const PHONE: BrowserContextOptions = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** How many milliseconds anything may take. It is no measure of speed, but ends a test that hangs. */
const PATIENCE = 30_000;

let browser: Browser;
let site: Site;
/** What has gone wrong unseen in the present test: exceptions, and requests to other sites. */
let mishaps: string[] = [];

before(async () => {
  [browser, site] = await Promise.all([launch(), serve(0, "/some/deep/path/")]);
});
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  const found = mishaps;
  mishaps = [];
  assert.deepEqual(found, []);
});
after(async () => {
  await browser.close();
  site.server.close();
});

export function address(rest = ""): string {
  return site.url + rest;
}

/** A browser profile that has never seen the page. */
export async function profile(options: BrowserContextOptions = DESKTOP): Promise<BrowserContext> {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  context.setDefaultTimeout(PATIENCE);
  context.on("weberror", (error) => mishaps.push(String(error.error())));
  context.on("request", (request) => {
    if (
      !request
        .url()
        .replace(/^blob:/, "")
        .startsWith(new URL(site.url).origin)
    )
      mishaps.push(request.url());
  });
  return context;
}

/** Tries `check` until it no longer throws. */
export async function eventually(check: () => Promise<void> | void): Promise<void> {
  for (const deadline = Date.now() + PATIENCE; ;) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(10);
  }
}

export interface Download {
  readonly name: string;
  readonly bytes: Buffer;
}

export class Visitor {
  constructor(readonly page: Page) {}

  /** Opens the page at `url` in a new tab, and waits for its first program. */
  static async arrive(context?: BrowserContext, url = address()): Promise<Visitor> {
    const visitor = new Visitor(await (context ?? (await profile())).newPage());
    await visitor.page.goto(url);
    await visitor.sees("#name", /./);
    return visitor;
  }

  /** Someone who has typed `cells` into a new program. */
  static async typing(cells: string, context?: BrowserContext): Promise<Visitor> {
    const visitor = await Visitor.arrive(context);
    await visitor.press("New", "Scuttle program");
    await visitor.sees("#name", "untitled.sct");
    await visitor.page.keyboard.type(cells);
    return visitor;
  }

  /** The part with this accessible name, or with this id after a `#`. */
  part(name: string): Locator {
    return name.startsWith("#") ? this.page.locator(name) : this.page.getByLabel(name, { exact: true });
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async press(...names: (string | RegExp)[]): Promise<void> {
    for (const name of names) await this.button(name).click();
  }

  async keys(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async enter(...commands: string[]): Promise<void> {
    for (const command of commands) {
      await this.part("Command").fill(command);
      await this.keys("Enter");
    }
  }

  async text(name: string): Promise<string> {
    return (await this.part(name).textContent()) ?? "";
  }

  /** Waits until a part has just this text, or text that matches. */
  async sees(name: string, expected: string | RegExp): Promise<void> {
    await eventually(async () => {
      if (typeof expected === "string") assert.equal(await this.text(name), expected);
      else assert.match(await this.text(name), expected);
    });
  }

  async isAt(tick: number | bigint): Promise<void> {
    await this.sees("#tick", new RegExp(`^tick ${tick.toLocaleString("en")} of`));
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.sees("#name", /./);
  }

  async opens(files: Readonly<Record<string, string | Buffer>>): Promise<void> {
    const payloads = Object.entries(files).map(([name, data]) => ({ name, mimeType: "", buffer: Buffer.from(data) }));
    await this.page.locator("input[type=file]").setInputFiles(payloads);
  }

  async downloads(cause: () => Promise<void>): Promise<Download> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), cause()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  /** The text of the program, as it is downloaded. */
  async source(): Promise<string> {
    return (await this.downloads(() => this.press("Download", "The program"))).bytes.toString();
  }

  /** The link that Share makes. */
  async shares(): Promise<string> {
    await this.press("Share");
    await this.sees("#share-outcome", "The link is copied.");
    await this.keys("Escape");
    return this.page.url();
  }

  /** Where the middle of a cell is on the screen, in an editor that has opened on a small program. */
  async cell(x: number, y: number): Promise<{ x: number; y: number }> {
    const box = await this.part("Field").boundingBox();
    assert.ok(box);
    const size = Math.max(24, Math.min(38, (box.width - 30) / 24, (box.height - 18) / 8));
    return { x: box.x + 30 + (x + 1) * size, y: box.y + 18 + (y + 1) * size };
  }

  /** What the canvas shows, in a form that can only be compared. */
  picture(): Promise<string> {
    return this.page.locator("canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  }
}
