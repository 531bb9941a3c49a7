/** The lessons, taken in order by their hints. */

import assert from "node:assert/strict";
import { test } from "node:test";

import { Visitor } from "./visitor.ts";

/** What to type where each lesson puts the cursor. */
const SOLUTIONS = ["@+#", ")#(-#", "k=h", '<69">', "][", "...", "d...", "$f", "\\=/"];

test("no lesson is passed at its start, and each can be solved", async () => {
  const visitor = await Visitor.arrive();
  await visitor.press("Start the lessons");
  for (const [index, solution] of SOLUTIONS.entries()) {
    await visitor.sees("#lesson-number", `Lesson ${index + 1} of ${SOLUTIONS.length}`);
    await visitor.sees("#verdict", /^Not yet/);
    await visitor.page.getByText("Hint", { exact: true }).click();
    await visitor.page.keyboard.type(solution);
    await visitor.sees("#verdict", /^Done/);
    await visitor.part("#lesson-next").click();
  }
  await visitor.reload();
  await visitor.press("Lessons");
  assert.equal(await visitor.page.locator("#lesson-list .passed").count(), SOLUTIONS.length);
});

test("Start again deletes the attempt in view, and never a later one from another tab", async () => {
  const first = await Visitor.arrive();
  await first.press("Start the lessons", "@", "+");
  await first.sees("#kept", /^kept/);
  await first.sees("Route", /after 2 ticks/);
  const second = await Visitor.arrive(first.page.context());
  await second.press("#");
  await second.sees("#verdict", /^Done/);
  await second.page.close();
  await first.press("Start again");
  await first.sees("Route", /after 0 ticks/);
  await first.press("@", "-");
  await first.sees("Route", /after 2 ticks/);
  await first.press("Start again");
  await first.sees("Route", /after 0 ticks/);
  await first.press("Open");
  assert.deepEqual(await first.page.locator("#work-list code").allTextContents(), ["@+#"]);
});

test("a lesson is taken up where it was left, or started again", async () => {
  const visitor = await Visitor.arrive();
  await visitor.press("Lessons", /Letters/);
  await visitor.page.keyboard.type("<69");
  await visitor.press("Next lesson");
  await visitor.sees("#lesson-title", "A loop");
  await visitor.press("Lessons", /Letters/);
  await visitor.sees("#verdict", /^Not yet. It ends in a fault/);
  await visitor.page.keyboard.type('">');
  await visitor.sees("#verdict", /^Done/);
  await visitor.press("Start again");
  await visitor.sees("#verdict", "Not yet. It prints H, and should print Hi.");
});
