/** Work outlasts a reload, another tab and a crash. */

import assert from "node:assert/strict";
import { test } from "node:test";

import { Visitor, eventually, profile } from "./visitor.ts";

/** The previews of the work that is listed under Open. */
async function keptWork(visitor: Visitor): Promise<string[]> {
  await visitor.press("Open");
  const previews = await visitor.page.locator("#work-list code").allTextContents();
  await visitor.press("Close");
  return previews.sort();
}

function keeps(visitor: Visitor, ...previews: string[]): Promise<void> {
  return eventually(async () => assert.deepEqual(await keptWork(visitor), previews));
}

test("a reload brings back the cells, the notes, the run and what can be undone", async () => {
  const visitor = await Visitor.typing("@?+#");
  await visitor.enter("input A", "break 3,0", "tick 2", "poke 0 7", "note 0,0 hello", "place 4,0 #");
  await keeps(visitor, "@?+##");
  await visitor.reload();
  await visitor.isAt(2);
  await visitor.enter("run", "run", "notes");
  await visitor.sees("Output", "88");
  await visitor.sees("Transcript", /hit breakpoint 1.*hello/);
  await visitor.enter("undo", "delete all", "run");
  await visitor.sees("Output", "8");
  await keeps(visitor, "@?+#");
});

test("typing goes on where it was, and the same work is not listed twice", async () => {
  const visitor = await Visitor.typing("@+");
  await keeps(visitor, "@+");
  await visitor.reload();
  await visitor.part("Field").pressSequentially("+#");
  await keeps(visitor, "@++#");
});

test("opening something else loses nothing, and only what was changed is kept", async () => {
  const visitor = await Visitor.typing("@+#");
  await visitor.enter("load example:hello", "new", "place 0,0 @-#", "load example:cat");
  await visitor.sees("#name", "example:cat");
  await keeps(visitor, "@+#", "@-#");
  await visitor.press("Open", /@\+#/);
  await visitor.sees("Route", /^prints "1"/);
  await visitor.press("Open", "Delete", "Delete for good", "Close");
  await keeps(visitor, "@+#");
});

test("two tabs that change the same program keep both versions", async () => {
  const context = await profile();
  const first = await Visitor.typing("@+", context);
  await keeps(first, "@+");
  const second = await Visitor.arrive(context);
  await second.part("Field").pressSequentially("-#");
  await keeps(second, "@+-#");
  await first.press("Step forward", "Go to the start");
  await first.enter("place 2,0 +#");
  await first.sees("#notices", /Another tab has changed this program too/);
  await keeps(first, "@++#", "@+-#");
  await Promise.all([first.reload(), second.reload()]);
  await first.sees("Route", /^prints "2"/);
  await second.sees("Route", /^prints "0"/);
});

for (const [how, crash] of [["ends", "close()"], ["traps", "performance.now = () => { throw new Error('trap'); }"]] as const) {
  test(`work outlasts a worker that ${how}`, async () => {
    const visitor = await Visitor.typing("@++#");
    await keeps(visitor, "@++#");
    visitor.page.workers()[0]?.evaluate(`${crash}; 0`).catch(() => undefined);
    await eventually(async () => {
      await visitor.press("Go to the start");
      assert.match(await visitor.text("#notices"), /had to be restarted.*Your work is back/);
    });
    await visitor.enter("run");
    await visitor.sees("Output", "2");
    await keeps(visitor, "@++#");
  });
}

test("it says when storage is full, and keeps the work once there is room", async () => {
  const visitor = await Visitor.typing("");
  await visitor.page.evaluate(`for (let size = 1 << 22, key = 0; size > 0; ) {
    try { localStorage.setItem("filler" + key++, "x".repeat(size)); } catch { size >>= 1; }
  }`);
  await visitor.page.keyboard.type("@+");
  await visitor.sees("#notices", /storage is full/);
  await visitor.page.evaluate(() => localStorage.clear());
  await visitor.page.keyboard.type("#");
  await visitor.sees("#notices", "");
  await keeps(visitor, "@+#");
});

test("it says when storage is refused, and works all the same", async () => {
  const context = await profile();
  await context.addInitScript(`for (const name of ["localStorage", "sessionStorage"]) {
    Object.defineProperty(window, name, { get() { throw new DOMException("no", "SecurityError"); } });
  }`);
  const visitor = await Visitor.typing("@+#", context);
  await visitor.sees("#notices", /refuses storage/);
  await visitor.sees("Route", /^prints "1"/);
});

test("what version 1 has stored opens, and what is damaged or newer stays as it is", async () => {
  const program = { name: "old.sct", text: "@+\n", flags: "--lang scuttle --cells 8 --eof zero --seed 1", notes: "" };
  const work = { format: 1, program, history: "place 2,0 --#\n", position: "goto 2\n" };
  const entry = { id: "1", revision: "1", time: 1, preview: "@+--#", mode: "player", cursor: [0, 0], work };
  const newer = JSON.stringify({ ...entry, id: "2", time: 2, preview: "newer", work: { ...work, format: 2 } });
  const context = await profile();
  const items = { "scuttle:work:1": JSON.stringify(entry), "scuttle:work:2": newer, "scuttle:work:3": "{", "scuttle:history": "7" };
  await context.addInitScript((items) => location.host && Object.assign(localStorage, items), items);
  const visitor = await Visitor.arrive(context);
  await visitor.sees("#notices", /kept by a newer version of this page/);
  await visitor.press("Open", /old\.sct @/);
  await visitor.isAt(2);
  await visitor.sees("Route", /^prints "255"/);
  assert.equal(await visitor.page.evaluate(() => localStorage.getItem("scuttle:work:2")), newer);
});
