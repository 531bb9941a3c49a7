/** The prompt, and stopping what it has begun. */

import assert from "node:assert/strict";
import { test } from "node:test";

import { Visitor, eventually } from "./visitor.ts";

test("it completes, remembers, repeats, and marks the place of an error", async () => {
  const visitor = await Visitor.arrive();
  const holds = (line: string): Promise<void> =>
    eventually(async () => assert.equal(await visitor.part("Command").inputValue(), line));
  await visitor.part("Command").fill("load example:can");
  await visitor.keys("Tab");
  await holds("load example:cannon ");
  await visitor.keys("Enter");
  await visitor.enter("tick 3", "");
  await visitor.isAt(6);
  await visitor.enter("break on shoot");
  await visitor.sees("#transcript .marked", "shoot");
  await visitor.reload();
  await visitor.part("Command").focus();
  await visitor.keys("ArrowUp", "ArrowUp");
  await holds("tick 3");
});

test("several lines and a drawing can be entered", async () => {
  const visitor = await Visitor.arrive();
  await visitor.enter("new\ndraw 0,0", "@k", " #", "end", "run");
  await visitor.sees("Output", "0");
  await visitor.enter("draw 0,0");
  await visitor.sees("#prompt-label", "0|");
  await visitor.keys("Escape");
  await visitor.sees("Transcript", /the drawing is abandoned$/);
});

test("commands for a terminal or a disk do the browser's equivalent, or say why not", async () => {
  const visitor = await Visitor.typing("@+#");
  const saved = await visitor.downloads(() => visitor.enter("save a.sct"));
  assert.deepEqual([saved.name, saved.bytes.toString()], ["a.sct", "@+#\n"]);
  await visitor.enter("load b.sct");
  await visitor.sees("Transcript", /no such file.*choose the file with Open/);
  await visitor.enter("load a.sct", "play");
  await visitor.sees("Output", "1");
  await visitor.enter("edit");
  await eventually(async () => assert.equal(await visitor.button("Edit").getAttribute("aria-pressed"), "true"));
  await visitor.enter("quit");
  await visitor.sees("Transcript", /there is nothing to quit/);
  await visitor.enter("recover");
  await visitor.sees("#work-list", /a\.sct/);
});

for (const command of ["run", "goto 900_000_000_000", "trace on\nrun"]) {
  test(`Stop ends \`${command.replace("\n", "; ")}\`, and the history is still there`, async () => {
    const visitor = await Visitor.arrive();
    await visitor.enter("new --no-fast-path", "place 0,0 @l+k", "place 1,1 j=h", "place 9,9 x", command);
    await visitor.sees("#tick", /^working/);
    await visitor.press("Stop");
    await visitor.sees("Transcript", /interrupted/);
    await visitor.enter("trace off", "goto 7");
    await visitor.isAt(7);
    await visitor.enter("undo", "cell 9,9");
    await visitor.sees("Transcript", /9,9 is water/);
    await visitor.sees("#notices", "");
  });
}

test("Esc stops a job too, and Stop pauses the player", async () => {
  const visitor = await Visitor.typing("@l+kh=j");
  await visitor.enter("run");
  await visitor.sees("#tick", /^working/);
  await visitor.keys("Escape");
  await visitor.sees("Transcript", /interrupted after/);
  await visitor.press("Play");
  await visitor.sees("#status", /playing/);
  await visitor.press("Stop");
  await visitor.sees("#status", /paused/);
});
