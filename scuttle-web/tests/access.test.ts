/** The keyboard alone, reduced motion, the themes, and what axe-core finds. */

import assert from "node:assert/strict";
import { test } from "node:test";

import axe from "axe-core";
import type { Page } from "playwright-core";

import { DESKTOP, PHONE, Visitor, eventually, profile } from "./visitor.ts";

async function findings(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run()");
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return serious.flatMap(({ id, nodes }) =>
    nodes.map(({ target, failureSummary }) => `${id} ${target.join()} ${failureSummary ?? ""}`),
  );
}

for (const colorScheme of ["light", "dark"] as const) {
  for (const [size, device] of [
    ["desktop", DESKTOP],
    ["phone", PHONE],
  ] as const) {
    test(`axe-core finds nothing serious in the ${colorScheme} theme on a ${size}`, async () => {
      const visitor = await Visitor.arrive(await profile({ ...device, colorScheme, reducedMotion: "reduce" }));
      const audit = async (): Promise<void> => assert.deepEqual(await findings(visitor.page), []);
      await audit();
      await visitor.press("Start the lessons", "More", "@", "+", "#");
      await visitor.enter("help", "show", "tikc");
      await visitor.sees("#verdict", /^Done/);
      await audit();
      for (const dialog of ["Lessons", "Examples", "Open", "Help"]) {
        await visitor.press(dialog);
        await audit();
        const overflow = await visitor.page.getByRole("dialog").evaluate((own) => own.scrollWidth - own.clientWidth);
        assert.equal(overflow, 0, `${dialog} scrolls sideways`);
        await visitor.press("Close");
      }
      await visitor.press("Share");
      await visitor.sees("#share-outcome", /copied/);
      await audit();
      await visitor.page.goto(visitor.page.url().replace("#", "embed.html#"));
      await visitor.sees("#tick", /^tick/);
      await audit();
    });
  }
}

test("a lesson is solved, played and shared with the keyboard alone", async () => {
  const visitor = await Visitor.arrive();
  const tabTo = async (id: string): Promise<void> => {
    for (let presses = 0; (await visitor.page.evaluate(() => document.activeElement?.id)) !== id; presses++) {
      assert.ok(presses < 80, `Tab never comes to ${id}`);
      await visitor.keys("Tab");
    }
  };
  await tabTo("first-lesson");
  await visitor.keys("Enter", "@", "+", "#");
  await visitor.sees("#verdict", /^Done/);
  await visitor.keys("Escape", "ArrowRight", "ArrowRight", "b", "Space");
  await visitor.sees("#remarks", /hit breakpoint 1/);
  await tabTo("slider");
  await visitor.keys("End");
  await visitor.sees("Output", "1");
  await tabTo("command");
  await tabTo("share");
  await visitor.keys("Enter");
  await visitor.sees("#share-outcome", "The link is copied.");
});

test("with reduced motion nothing moves until it is asked to, and then nothing glides", async () => {
  const visitor = await Visitor.arrive(await profile({ ...DESKTOP, reducedMotion: "reduce" }));
  await visitor.sees("#status", /^paused/);
  await visitor.press("Step forward");
  await visitor.isAt(15);
  const first = await visitor.picture();
  await visitor.page.waitForTimeout(300);
  assert.equal(await visitor.picture(), first);
});

test("the theme follows the system until one is chosen, and that is remembered", async () => {
  const visitor = await Visitor.arrive(await profile({ ...DESKTOP, colorScheme: "dark" }));
  const corner = (expected: readonly number[]): Promise<void> =>
    eventually(async () => {
      const pixel = await visitor.page
        .locator("canvas")
        .evaluate((canvas: HTMLCanvasElement) => [...(canvas.getContext("2d")?.getImageData(0, 0, 1, 1).data ?? [])]);
      assert.deepEqual(pixel, [...expected, 0xff]);
    });
  await corner([0x0b, 0x21, 0x39]);
  await visitor.press("Switch theme");
  await corner([0xea, 0xf4, 0xfc]);
  await visitor.reload();
  await corner([0xea, 0xf4, 0xfc]);
});
