/** Watching a run, and going about in it. */

import assert from "node:assert/strict";
import { test } from "node:test";

import { Visitor, eventually } from "./visitor.ts";

test("the page opens on a program that is sailing, with its named parts in view", async () => {
  const visitor = await Visitor.arrive();
  await visitor.sees("#context", /[↑↓]/);
  const first = await visitor.picture();
  await eventually(async () => assert.notEqual(await visitor.picture(), first));
  const parts = ["Field", "Route", "Command", "Transcript", "Output"].map((name) => visitor.page.getByLabel(name));
  for (const part of [...parts, visitor.button("Share"), visitor.button("Stop")]) {
    const box = await part.boundingBox();
    assert.ok(box && box.height > 10 && box.y + box.height <= 720 && box.x + box.width <= 1280, String(part));
  }
});

test("rafts glide between two cells", async () => {
  const visitor = await Visitor.typing("@f....");
  await visitor.part("Speed").selectOption("1");
  await visitor.press("Step forward", "Play");
  await visitor.isAt(2);
  await visitor.press("Pause");
  const pictures = new Set<string>();
  await eventually(async () => assert.ok(pictures.add(await visitor.picture()).size > 3));
  await visitor.isAt(2);
});

test("the controls and the slider go to any tick, and its events are marked", async () => {
  const visitor = await Visitor.arrive();
  await visitor.enter("load example:cannon");
  await visitor.isAt(0);
  await visitor.part("Tick").fill("16");
  await visitor.isAt(16);
  await visitor.press("Step forward");
  await visitor.sees("#events", /^17 a shot east destroyed the rock at 19,1/);
  await visitor.press("Step back", "Step back");
  await visitor.isAt(15);
  await visitor.page.getByTitle(/^tick 10: .* hit the rock/).click();
  await visitor.isAt(10);
  await visitor.part("Speed").selectOption({ label: "Flat out" });
  await visitor.press("Play");
  await visitor.sees("Output", "Boom!\n");
  await visitor.press("Play backwards");
  await visitor.isAt(0);
});

test("a click sets a breakpoint, and another deletes it", async () => {
  const visitor = await Visitor.typing("@+++#");
  await visitor.sees("Route", /prints "3"/);
  const { x, y } = await visitor.cell(3, 0);
  await visitor.press("Watch");
  await visitor.sees("#status", /paused/);
  await visitor.page.mouse.click(x, y);
  await visitor.press("Play");
  await visitor.sees("#remarks", /hit breakpoint 1/);
  await visitor.isAt(3);
  await visitor.page.mouse.click(x, y);
  await visitor.sees("#remarks", /deleted/);
  await visitor.press("Play");
  await visitor.isAt(5);
  await eventually(async () =>
    assert.match(await visitor.page.evaluate(() => JSON.stringify(sessionStorage)), /goto 5/),
  );
  await visitor.reload();
  await visitor.isAt(5);
});

test("a printed character and a memory cell lead to their causes", async () => {
  const visitor = await Visitor.typing("@+#+++#)+");
  await visitor.enter("run");
  await visitor.sees("Output", "14");
  await visitor.part("Output").click({ position: { x: 22, y: 14 } });
  await visitor.sees("#remarks", /byte 1 of the output is '4', from tick 7/);
  await visitor.isAt(6);
  await visitor.press("mem 0 4");
  await visitor.sees("#remarks", /mem 0 is 4 since tick 6/);
  await visitor.isAt(5);
  await visitor.part("Output").press("Enter");
  await visitor.isAt(2);
});

test("a program waits for its input, and SNUSP lists its threads", async () => {
  const visitor = await Visitor.arrive();
  await visitor.enter("load example:cat", "play");
  await visitor.sees("#unread", "the program is waiting");
  await visitor.part("Input").fill("né");
  await visitor.keys("Enter");
  await visitor.part("Speed").selectOption("1000");
  await visitor.sees("Output", "né\n");
  await visitor.press("Clear");
  await visitor.sees("Output", "");
  await visitor.sees("#unread", "0 bytes unread");
  await visitor.enter("load example:threads", "tick 40");
  await visitor.press(/^thread 1 /);
  await visitor.enter("threads");
  await visitor.sees("Transcript", /\* thread 1 at/);
});

test("the field pans and zooms, and shows its heat", async () => {
  const visitor = await Visitor.arrive();
  await visitor.enter("load example:fizzbuzz", "tick 2000");
  await visitor.isAt(2000);
  await visitor.part("Field").hover();
  const seen = new Set<string>();
  const { mouse } = visitor.page;
  for (const change of [() => mouse.wheel(40, 40), () => visitor.press("Zoom in"), () => visitor.press("Heat map")]) {
    seen.add(await visitor.picture());
    await change();
    await eventually(async () => assert.ok(!seen.has(await visitor.picture())));
  }
  await visitor.sees("#status", /heat$/);
});

test("Brainfuck shows its source, or else its translation", async () => {
  const visitor = await Visitor.arrive();
  await visitor.opens({ "a.b": "++++++++\n[>++++++++<-]>+." });
  await visitor.enter("break line 2", "run");
  await visitor.sees("#status", /pointer at line 2:1/);
  await visitor.press("Translation");
  await visitor.sees("#status", /pointer \d+,\d+ on/);
  assert.equal(await visitor.source(), "++++++++\n[>++++++++<-]>+.");
});
