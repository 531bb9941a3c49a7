/**
 * Measures the built page in Chromium: its size, its keys, its frames, and Stop.
 * Given a program and its flags, it also times Stop on that, and its run against the native binary.
 */

import { execFileSync } from "node:child_process";
import { readFile, readdir } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";

import type { Page } from "playwright-core";

import { build } from "../tools/cargo.ts";
import { launch } from "../tools/chromium.ts";
import { DIST } from "../tools/paths.ts";
import { serve } from "../tools/server.ts";
import { frameIntervals, keyTimes, runTime, stopTime } from "./probes.ts";

const ROUNDS = 3;

const RAFTS = `${"=+=- ".repeat(40)}\n`;

/** Fields of 200x200 whose programs never end, so that every route goes on to its bound. */
const FIELDS = {
  "busy.sct": `@l+)k\n j=(h\n\n${`${RAFTS}${RAFTS}\n`.repeat(65)}${RAFTS}${RAFTS}`,
  "sailing.sct": `\n\n\n@lsxdxk\n j====h\n${"=".repeat(200)}\n\n\n${`${RAFTS}${RAFTS}\n`.repeat(64)}`,
};

const ENDLESS = "new --no-fast-path\nplace 0,0 @l+k\nplace 1,1 j=h";
const LONG_JOBS = ["run", "goto 900_000_000_000", "trace on\nrun"];

function rank(values: readonly number[], share: number): string {
  return (values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))] ?? NaN).toFixed(1);
}

function spread(milliseconds: readonly number[]): string {
  return `median ${rank(milliseconds, 0.5)} ms, 95th percentile ${rank(milliseconds, 0.95)}, most ${rank(milliseconds, 1)}`;
}

function row(what: string, figures: string): void {
  console.log(`${what.padEnd(44)}${figures}`);
}

async function open(page: Page, name: string, buffer: Buffer): Promise<void> {
  await page.locator("input[type=file]").setInputFiles({ name, mimeType: "", buffer });
  await page.locator("#name").getByText(name).waitFor();
}

async function enter(page: Page, entry: string): Promise<void> {
  await page.getByLabel("Command").fill(entry);
  await page.keyboard.press("Enter");
}

/** The milliseconds that Stop takes, on each of ten starts of a long `job`. */
async function stopTimes(page: Page, job: string): Promise<number[]> {
  const times: number[] = [];
  for (let round = 0; round < 10; round++) {
    await enter(page, job);
    await page.getByText("working").waitFor();
    await page.waitForTimeout(100 + 7 * round);
    times.push(await page.evaluate(stopTime));
  }
  return times;
}

const [program, ...flags] = process.argv.slice(2);
const native = program === undefined ? undefined : build("cargo", ["--release", "--package", "scuttle-cli"]);
const [browser, site] = await Promise.all([launch(), serve(0, "/")]);

/** Does `job` on a first visit to the page. */
async function visiting<T>(job: (page: Page) => Promise<T>): Promise<T> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  // The bundler of these scripts names each function through a helper, which the page does not have.
  await page.addInitScript("__name = (own) => own");
  await page.goto(site.url);
  await page.getByText("playing").waitFor();
  return job(page).finally(() => page.close());
}

const files = await Promise.all((await readdir(DIST)).map((name) => readFile(join(DIST, name))));
const kib = (sizes: number[]): string => `${Math.ceil(sizes.reduce((a, b) => a + b) / 1024)} KiB`;
row(
  "all of dist",
  `${kib(files.map((file) => gzipSync(file).length))} with gzip, ${kib(files.map((file) => file.length))} without`,
);

const intervals = await visiting((page) => page.evaluate(frameIntervals, 5000));
const seconds = intervals.reduce((a, b) => a + b) / 1000;
row("pictures of example:wave", `${(intervals.length / seconds).toFixed(1)} a second; ${spread(intervals)}`);

for (const [name, text] of Object.entries(FIELDS)) {
  const times = await visiting(async (page) => {
    await open(page, name, Buffer.from(text));
    await page.getByLabel("Field").focus();
    for (const key of ["PageUp", ...Array<string>(5).fill("ArrowDown")]) await page.keyboard.press(key);
    await page.getByText("0,5 → east").waitFor();
    const probe = await page.evaluateHandle(keyTimes);
    await page.keyboard.type("=".repeat(150), { delay: 50 });
    return probe.jsonValue();
  });
  row(`key to paint, ${name}`, spread(times.painted));
  row(`key to the end of that frame, ${name}`, spread(times.shown));
}

for (const job of LONG_JOBS) {
  const times = await visiting((page) => stopTimes(page, `${ENDLESS}\n${job}`));
  row(`Stop during \`${job.replace("\n", "; ")}\``, spread(times));
}

if (program !== undefined && native !== undefined) {
  const path = resolve(process.env.INIT_CWD ?? ".", program);
  const name = basename(program);
  const load = `load "${name}" ${flags.join(" ")}`;
  const stops = await visiting(async (page) => {
    await open(page, name, await readFile(path));
    return stopTimes(page, `${load}\nrun`);
  });
  row(`Stop during \`run\` of ${name}`, spread(stops));

  const best = { native: Infinity, browser: Infinity };
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    const expected = execFileSync(native, ["run", path, ...flags], { encoding: "utf8", stdio: "pipe" });
    best.native = Math.min(best.native, performance.now() - start);
    await visiting(async (page) => {
      await open(page, name, await readFile(path));
      await enter(page, load);
      await page.getByLabel("Command").fill("run");
      best.browser = Math.min(best.browser, await page.evaluate(runTime));
      if (!expected.endsWith((await page.getByLabel("Output").textContent()) ?? ""))
        throw new Error("the outputs differ");
    });
  }
  const both = `${(best.browser / 1000).toFixed(2)} s against ${(best.native / 1000).toFixed(2)} s`;
  row([name, ...flags].join(" "), `${(best.browser / best.native).toFixed(2)} times the native time: ${both}`);
}

await browser.close();
site.server.close();
