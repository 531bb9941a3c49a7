/**
 * The very WebAssembly that the page ships, where `usize` has 32 bits, run in Node.js.
 * `SCUTTLE_VECTORS` may name a folder of conformance vectors, which are then run too.
 */

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { type Frame, Playground, initSync } from "../generated/scuttle_web.js";
import { GENERATED } from "../tools/paths.ts";

initSync({ module: readFileSync(join(GENERATED, "scuttle_web_bg.wasm")) });

interface Vector {
  readonly name: string;
  readonly lang: string;
  readonly args: readonly string[];
  readonly program: string;
  readonly input: string;
  readonly output_hex: string;
  readonly report: Readonly<Record<string, unknown>>;
}

class Session {
  readonly downloads = new Map<string, Buffer>();
  readonly playground = new Playground({
    isStopped: () => false,
    download: (name, bytes) => this.downloads.set(name, Buffer.from(bytes)),
    copy: () => undefined,
    offerKeptWork: () => undefined,
  });

  /** Carries out commands, and gives the lines that they add to the transcript. */
  enter(entry: string): string[] {
    this.playground.act(JSON.stringify({ command: entry }));
    const { transcript } = JSON.parse(this.playground.frame('{"left":0,"top":0,"right":0,"bottom":0}')) as Frame;
    return transcript.map((line) => line.map(({ text }) => text).join(""));
  }
}

function check({ name, lang, args, program, input, output_hex, report }: Vector, flag: string): void {
  const session = new Session();
  session.playground.addFile("program", Buffer.from(program));
  session.playground.addFile("input", Buffer.from(input));
  session.enter(`load program --lang ${lang} --input input ${args.join(" ")} ${flag}\nrun\nreport report.json`);
  session.playground.download('"output"');
  session.playground.free();
  const actual = JSON.parse(String(session.downloads.get("report.json"))) as Record<string, unknown>;
  const checked = Object.fromEntries(Object.keys(report).map((key) => [key, actual[key]]));
  assert.deepEqual([name, checked, session.downloads.get("program.out")?.toString("hex")], [name, report, output_hex]);
}

const folder = process.env.SCUTTLE_VECTORS;
for (const flag of ["", "--no-fast-path"]) {
  test(`the conformance vectors pass ${flag}`, { skip: folder === undefined }, (context) => {
    const files = readdirSync(folder ?? "").filter((name) => name.endsWith(".jsonl"));
    const lines = files.flatMap((name) =>
      readFileSync(join(folder ?? "", name), "utf8")
        .trim()
        .split("\n"),
    );
    assert.ok(lines.length > 0);
    for (const line of lines) check(JSON.parse(line) as Vector, flag);
    context.diagnostic(`${lines.length} vectors`);
  });
}

test("a run's memory is limited to what a browser has room for", () => {
  const session = new Session();
  assert.match(session.enter("new --max-memory 1G").join("\n"), /its --max-memory is past the limit of 256MiB/);
  assert.match(session.enter("new 6000x6000").join("\n"), /its 36000000 cells are past the limit of 25000000/);
  assert.match(session.enter("place 0,0 @l+)k\nplace 1,1 j==h\nrun").join("\n"), /256MiB|256 MiB/);
  assert.equal(session.enter("back").at(-2), "went back 1 tick");
});

test("a watch on a far cell is no watch on a near one", () => {
  const session = new Session();
  session.enter("place 0,0 @l+k\nplace 1,1 j=h\nwatch 4294967296");
  assert.ok(session.enter("tick 600_000_000_000_000").includes("ran 600000000000000 ticks"));
});

test("ticks and values go past 32 bits", () => {
  const session = new Session();
  session.enter("new\nplace 0,0 @l+k\nplace 1,1 j=h\ngoto 600_000_000_000_000_002");
  assert.equal(
    session.enter("back").at(-1),
    "tick 600000000000000001: pointer at 1,0 heading north on `l`, mem 0 = 100000000000000000",
  );
});
