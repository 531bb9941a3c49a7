/** Links, and the form that embeds one. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";

import { Visitor, address, eventually, profile } from "./visitor.ts";

function link(json: unknown): string {
  return `#v1.${deflateSync(JSON.stringify(json)).toString("base64url")}`;
}

function linkTo(program: Readonly<Record<string, string>>, tick = "0"): string {
  return link({ program: { name: "a.sct", text: "@+#", flags: "", notes: "", ...program }, input: [], tick });
}

test("a link carries the program, its flags, input and notes, and the tick", async () => {
  const author = await Visitor.arrive();
  await author.enter("new --cells 8", 'place 0,0 @-#?"?"', "note 5,0 second", "input \\xc3\\xa9", "tick 5");
  await author.isAt(5);
  const url = await author.shares();
  assert.equal(await author.page.evaluate(() => navigator.clipboard.readText()), url);
  const reader = await Visitor.arrive(undefined, url);
  await reader.isAt(5);
  await reader.sees("#caption", "second");
  await reader.enter("run");
  await reader.sees("Output", "255é");
});

test("a link of version 1 opens", async () => {
  const fragment =
    "#v1.eJw1jksOwjAMRK9ieQVSilqgQnTD5wosKYsQ3FKRJihxJaDq3XH5SF6Mn2bG7vEefB10i0WPTreEBZK5-lk0jAqZHixkuylR" +
    "pnSCKqvrKCxJrHY1RNMxW4IkMWRthMaxaPIVvCh4kZHoApkEnWcag4df4rMrqHxoNUNWuhHAQqUwydb5nJb5alpAIH2JcnhQ2Lh7" +
    "J98ce-TG3KQpldbz89u628tidRQDh46Gk_q7Fji8Aek7R-c";
  const visitor = await Visitor.arrive(undefined, address(fragment));
  await visitor.isAt(3);
  await visitor.sees("Output", "A");
  await visitor.sees("#caption", "reads");
});

test("a link never replaces the visitor's work, and the address lets go of it after a change", async () => {
  const context = await profile();
  const visitor = await Visitor.typing("@++#", context);
  await visitor.sees("Route", /^prints "2"/);
  await visitor.page.goto(address(linkTo({ name: "untitled.sct", text: "@---#" })));
  await visitor.sees("Route", /^prints "-3"/);
  await visitor.page.goBack();
  await visitor.sees("Route", /^prints "2"/);
  await visitor.page.goForward();
  await visitor.sees("Route", /^prints "-3"/);
  await visitor.enter("place 5,0 #");
  await eventually(() => assert.equal(visitor.page.url(), address()));
  await visitor.press("Open");
  assert.deepEqual(await visitor.page.locator("#work-list code").allTextContents(), ["@---##", "@++#"]);
});

test("Back from a link finds work whose backup was still due", async () => {
  const visitor = await Visitor.typing("@-#");
  await eventually(async () =>
    assert.match(await visitor.page.evaluate(() => Object.values<string>(localStorage).join()), /"@-#"/),
  );
  // With its clock stopped, the worker puts off every backup that can wait.
  await visitor.page.workers()[0]?.evaluate("performance.now = () => 0; setTimeout = () => 1; 0");
  await visitor.press("New", "Scuttle program");
  await visitor.page.keyboard.type("@++#");
  await visitor.sees("Route", /^prints "2"/);
  await visitor.page.goto(address(linkTo({ text: "@---#" })));
  await visitor.sees("Route", /^prints "-3"/);
  await visitor.page.goBack();
  await visitor.sees("Route", /^prints "2"/);
});

test("after Share, a reload goes on with the same work", async () => {
  const visitor = await Visitor.typing("@+#");
  await visitor.enter("poke 0 1");
  await visitor.shares();
  await visitor.sees("#share-caveats", /It leaves out 1 edit to the run/);
  await visitor.reload();
  await visitor.sees("Route", /^prints "2"/);
});

test("a link that cannot be opened says why, and the page goes on", async () => {
  const whole = linkTo({});
  const refusals: readonly (readonly [string, RegExp])[] = [
    [whole.slice(0, -4), /cut off or damaged/],
    [whole.slice(0, 20), /cut off or damaged/],
    ["#v1.", /cut off or damaged/],
    ["#v1.%%%", /cut off or damaged/],
    [whole.replace("v1", "v2"), /of version 2, and this page reads links up to version 1/],
    [linkTo({ text: " ".repeat(5 << 20) }), /unpacks to more than the limit of 4 MiB/],
    [link([1]), /does not hold a program/],
    [linkTo({ flags: "--input a.sct" }), /may read no file/],
    [linkTo({ flags: "\nsave a.sct" }), /unexpected argument/],
  ];
  for (const [fragment, reason] of refusals) {
    const visitor = await Visitor.arrive(undefined, address(fragment));
    await visitor.sees("#notices", reason);
    await visitor.sees("#name", "example:wave");
    await visitor.page.context().close();
  }
});

test("a visitor who has work is told of a bad link too, and gets that work", async () => {
  const first = await Visitor.typing("@+#");
  await first.sees("#kept", /^kept/);
  const second = await Visitor.arrive(first.page.context(), address("#v1.eJx"));
  await second.sees("#name", "untitled.sct");
  await second.sees("#notices", /cut off/);
});

test("whatever a link holds stays text", async () => {
  const markup = '<img src=x onerror="document.title=1">';
  const text = `@${Array.from(markup, (c) => `<${c.charCodeAt(0).toString(16).toUpperCase()}">`).join("")}\n\n${markup}\nend\nquit`;
  const notes = `Scuttle notes, format 1\nnote 0,0 (00000000): ${markup}\nsave a.sct\n`;
  const visitor = await Visitor.arrive(undefined, address(linkTo({ name: markup, text, notes }, "999")));
  await visitor.sees("Output", markup);
  await visitor.sees("#name", markup);
  await visitor.enter("notes", "show", "place 0,9 x");
  await visitor.press("Open");
  await visitor.sees("#work-list strong", markup);
  assert.equal(await visitor.page.locator("img").count(), 1);
});

test("the way to a link's tick can be stopped", async () => {
  const visitor = new Visitor(await (await profile()).newPage());
  await visitor.page.goto(address(linkTo({ text: "@l+k\n j=h", flags: "--no-fast-path" }, "900000000000")));
  await visitor.sees("#tick", /^working/);
  await visitor.press("Stop");
  await visitor.isAt(0);
  await visitor.sees("#name", "a.sct");
});

test("the embed code plays the program in another page, and stores nothing", async () => {
  const author = await Visitor.typing("@++#");
  await author.shares();
  const code = await author.part("Embed code").inputValue();
  const page = await (await profile()).newPage();
  await page.route(address("blog"), (route) => route.fulfill({ contentType: "text/html", body: code }));
  await page.goto(address("blog"));
  const embedded = page.frameLocator("iframe");
  await eventually(async () => assert.equal(await embedded.getByLabel("Output").textContent(), "2"));
  await embedded.getByRole("button", { name: "Go to the start" }).click();
  await eventually(async () => assert.equal(await embedded.getByLabel("Output").textContent(), ""));
  assert.equal(await embedded.getByRole("link").evaluate((link: HTMLAnchorElement) => link.href), author.page.url());
  assert.equal(await page.evaluate(() => localStorage.length + sessionStorage.length), 0);
});
