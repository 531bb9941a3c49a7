/** Writing a program, with keys, buttons, the mouse and a finger. */

import assert from "node:assert/strict";
import { test } from "node:test";

import { PHONE, Visitor, eventually, profile } from "./visitor.ts";

test("the route follows each key, with its voyages", async () => {
  const visitor = await Visitor.typing("@+#");
  await visitor.sees("Route", 'prints "1", and drowns at 3,0 after 3 ticks');
  await visitor.keys("Backspace", "Backspace");
  await visitor.page.keyboard.type("d.");
  await visitor.keys(...Array<string>(7).fill("ArrowDown"), "ArrowLeft", "o");
  await visitor.sees("Route", /the pointer walked off raft 0, still sailing south, 4 ticks short/);
  await visitor.keys("Control+z");
  await visitor.sees("Route", /the south edge is in the way/);
});

test("dead keys and a colon type one cell each", async () => {
  const visitor = await Visitor.typing("@");
  const devtools = await visitor.page.context().newCDPSession(visitor.page);
  for (const [shown, text] of [
    ["¨", '"'],
    ["~", "~"],
    ["^", "^"],
  ] as const) {
    await devtools.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key: "Dead" });
    await devtools.send("Input.imeSetComposition", { text: shown, selectionStart: 1, selectionEnd: 1 });
    await devtools.send("Input.insertText", { text });
  }
  await visitor.page.keyboard.type(":");
  assert.equal(await visitor.source(), '@"~^:\n');
});

test("the keys that a browser keeps have buttons", async () => {
  const visitor = await Visitor.typing("@+#");
  await visitor.keys("Home");
  await visitor.press("More", "Insert column", "Insert column", "Remove column", "Insert row", "Turns on or off");
  await visitor.sees("#status", /turns off/);
  assert.equal(await visitor.source(), "\n @+#\n");
  await visitor.press("Undo", "Undo", "Redo", "Turn right");
  await visitor.sees("#status", /south/);
  assert.equal(await visitor.source(), " @+#\n");
});

test("Say writes cells, and Note explains them", async () => {
  const visitor = await Visitor.typing("@");
  await visitor.press("Say…");
  await visitor.part("#answer").fill("Hi");
  await visitor.keys("Enter");
  await visitor.sees("Route", /^prints "Hi"/);
  await visitor.keys("Home", "F2");
  await visitor.part("#answer").fill("<b>start</b>");
  await visitor.press("OK");
  await visitor.sees("#caption", "<b>start</b>");
});

test("the mouse selects cells and drags them, and the clipboard carries them", async () => {
  const visitor = await Visitor.typing("@+#");
  const { mouse } = visitor.page;
  const drag = async (from: [number, number], to: [number, number]): Promise<void> => {
    const start = await visitor.cell(...from);
    const end = await visitor.cell(...to);
    await mouse.move(start.x, start.y);
    await mouse.down();
    await mouse.move(end.x, end.y, { steps: 4 });
    await mouse.up();
  };
  await visitor.sees("Route", /prints "1"/);
  await drag([0, 0], [2, 0]);
  await drag([1, 0], [3, 1]);
  await visitor.keys("Control+c");
  await eventually(async () => assert.equal(await visitor.page.evaluate(() => navigator.clipboard.readText()), "@+#"));
  await visitor.page.evaluate(() => navigator.clipboard.writeText("ab\ncd"));
  await visitor.keys("Home", "ArrowDown", "Control+v");
  assert.equal(await visitor.source(), "\n  @+#\nab\ncd\n");
});

test("a phone needs no keyboard, and has nothing to scroll sideways", async () => {
  const visitor = await Visitor.arrive(await profile(PHONE));
  for (const name of ["New", "Scuttle program", "@", "+", "+", "Backspace", "k", "="]) await visitor.button(name).tap();
  const { x, y } = await visitor.cell(2, 1);
  await visitor.page.touchscreen.tap(x, y);
  await visitor.button("#").tap();
  await visitor.sees("Route", /^prints "1"/);
  await visitor.button("Play").tap();
  await visitor.sees("Output", "1");
  assert.equal(await visitor.page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("a phone's keyboard types each letter of a word as it is composed", async () => {
  const visitor = await Visitor.typing("@", await profile(PHONE));
  const devtools = await visitor.page.context().newCDPSession(visitor.page);
  await visitor.sees("#status", /^1,0/);
  for (const text of ["k", "kk"])
    await devtools.send("Input.imeSetComposition", { text, selectionStart: 0, selectionEnd: 0 });
  await visitor.sees("#status", /^1,2/);
  await devtools.send("Input.insertText", { text: "kl" });
  assert.equal(await visitor.source(), "@k\n l\n");
});
