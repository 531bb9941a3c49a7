/** Work outlasts a reload, another tab and a crash. */

import assert from "node:assert/strict";
import { test } from "node:test";

import type { Route } from "playwright-core";

import { Visitor, address, eventually, profile } from "./visitor.ts";

const CURSOR = { x: 0, y: 0, heading: "east" };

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
  const visitor = await Visitor.typing("@+k");
  await keeps(visitor, "@+k");
  await visitor.reload();
  await visitor.part("Field").pressSequentially("+#");
  await keeps(visitor, "@+k + #");
  assert.equal(await visitor.source(), "@+k\n  +\n  #\n");
});

test("a reload in the player does not lose the place of the typing", async () => {
  const visitor = await Visitor.typing("@+k");
  await visitor.enter("play", "run");
  await eventually(async () =>
    assert.match(await visitor.page.evaluate(() => Object.values<string>(localStorage).join()), /"mode":"player"/),
  );
  await visitor.reload();
  await visitor.press("Edit");
  await visitor.part("Field").pressSequentially("+#");
  await keeps(visitor, "@+k + #");
});

test("neither a double click nor a held key deletes work", async () => {
  const visitor = await Visitor.typing("@+#");
  await visitor.enter("load example:cat");
  await visitor.sees("#name", "example:cat");
  await visitor.press("Open");
  await visitor.button("Delete").dblclick();
  await visitor.press("Close", "Open");
  await visitor.button("Delete").focus();
  await visitor.page.keyboard.down("Enter");
  await visitor.page.keyboard.down("Enter");
  await visitor.page.keyboard.up("Enter");
  await visitor.sees("#work-list", /@\+#.*Delete for good/);
  await visitor.keys("Enter");
  await visitor.sees("#work-list", "");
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

test("work that another tab has open outlasts Delete, and the list says why", async () => {
  const context = await profile();
  const first = await Visitor.typing("@+#", context);
  const second = await Visitor.typing("@-#", context);
  await keeps(first, "@+#", "@-#");
  await first.press("Open", "Delete", "Delete for good");
  await first.sees("#work-list", /@-#.*open in another tab/);
  await second.page.close();
  await first.press("Close", "Open", "Delete", "Delete for good", "Close");
  await keeps(first, "@+#");
});

for (const [how, crash] of [
  ["ends", "close()"],
  ["traps", "performance.now = () => { throw new Error('trap'); }"],
] as const) {
  test(`work outlasts a worker that ${how}`, async () => {
    const visitor = await Visitor.typing("@++#");
    await keeps(visitor, "@++#");
    visitor.page
      .workers()[0]
      ?.evaluate(`${crash}; 0`)
      .catch(() => undefined);
    await eventually(async () => {
      await visitor.press("Go to the start");
      assert.match(await visitor.text("#notices"), /had to be restarted.*Your work is back/);
    });
    await visitor.enter("run");
    await visitor.sees("Output", "2");
    await keeps(visitor, "@++#");
  });
}

test("it says when storage is full, holds on to the work, and keeps it once there is room", async () => {
  const whole = `@${"+".repeat(31)}`;
  const visitor = await Visitor.typing("@+");
  await keeps(visitor, "@+");
  await visitor.page.evaluate(`for (let size = 1 << 22, key = 0; size > 0; ) {
    try { localStorage.setItem("filler" + key++, "x".repeat(size)); } catch { size >>= 1; }
  }`);
  await visitor.part("Field").pressSequentially("+".repeat(30));
  await keeps(visitor, whole);
  await visitor.sees("#notices", /storage is full/);
  visitor.page.on("dialog", (dialog) => void dialog.accept());
  await visitor.reload();
  await visitor.sees("#notices", /storage is full/);
  await visitor.press("Open", /@\+{31}/);
  await visitor.enter("load example:cat");
  await visitor.sees("#name", "example:cat");
  await visitor.sees("#notices", /storage is full/);
  const other = await visitor.page.context().newPage();
  await other.goto(address("embed.html"));
  await other.evaluate(() => localStorage.removeItem("filler0"));
  await visitor.sees("#notices", "");
  await visitor.reload();
  await keeps(visitor, whole);
});

test("an entry that edits and then loads loses nothing, and a script that loads nothing adds nothing", async () => {
  const visitor = await Visitor.typing("@+");
  await visitor.opens({ "a.repl": "tick" });
  await visitor.isAt(1);
  await visitor.enter("goto 0\nplace 2,0 #\nnew\nplace 0,0 @-\nnew");
  await keeps(visitor, "@+#", "@-");
});

test("Stop on the way back to a late tick costs only that tick, or else leaves the whole as it was", async () => {
  const program = { name: "long.sct", text: "@l+k\n j=h\n", flags: "--no-fast-path", notes: "" };
  const late = "goto 900000000000\n";
  for (const [history, position] of [
    ["place 9,0 x\n", `${late}break 2,0\n`],
    [`place 9,0 x\n${late}poke 0 1\n`, ""],
  ]) {
    const work = { format: 1, program, history, position };
    const entry = { id: "1", revision: "1", time: 1, preview: "", mode: "player", cursor: CURSOR, work };
    const visitor = new Visitor(await (await profile()).newPage());
    await visitor.page.addInitScript(
      (json) => location.host && localStorage.setItem("scuttle:work:1", json),
      JSON.stringify(entry),
    );
    await visitor.page.goto(address());
    await visitor.sees("#tick", /^working/);
    await visitor.press("Stop");
    await visitor.enter("tick 9");
    await visitor.isAt(position ? 2 : 9);
    const histories = await visitor.page.evaluate(() =>
      Object.values<string>(localStorage).filter((own) => own.includes("long.sct")),
    );
    assert.deepEqual(
      histories.map((json) => (JSON.parse(json) as typeof entry).work.history),
      [history],
    );
  }
});

test("what is typed while the page still loads is not replaced by the welcome", async () => {
  const visitor = new Visitor(await (await profile()).newPage());
  const held: Route[] = [];
  await visitor.page.context().route(/\.wasm/, (route) => held.push(route));
  await visitor.page.goto(address());
  await visitor.press("New", "Scuttle program");
  await visitor.page.keyboard.type("@+#");
  await eventually(() => assert.ok(held[0]));
  await held[0]?.continue();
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
  const entry = { id: "1", revision: "1", time: 1, preview: "@+--#", mode: "player", cursor: CURSOR, work };
  const newer = JSON.stringify({ ...entry, id: "2", time: 2, preview: "newer", work: { ...work, format: 2 } });
  const context = await profile();
  const items = {
    "scuttle:work:1": JSON.stringify(entry),
    "scuttle:work:2": newer,
    "scuttle:work:3": "{",
    "scuttle:history": "7",
  };
  await context.addInitScript((items) => location.host && Object.assign(localStorage, items), items);
  const visitor = await Visitor.arrive(context);
  await visitor.sees("#notices", /kept by a newer version of this page/);
  await visitor.press("Open", /old\.sct @/);
  await visitor.isAt(2);
  await visitor.sees("Route", /^prints "255"/);
  assert.equal(await visitor.page.evaluate(() => localStorage.getItem("scuttle:work:2")), newer);
});
