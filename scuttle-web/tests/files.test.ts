/** Examples, and files that come and go. */

import assert from "node:assert/strict";
import { readFile, readdir } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";

import { WORKSPACE } from "../tools/paths.ts";
import { Visitor } from "./visitor.ts";

const EXAMPLES = join(WORKSPACE, "scuttle-io/programs");

test("every example opens, and downloads as it is with its notes", async () => {
  const visitor = await Visitor.arrive();
  const files = (await readdir(EXAMPLES)).filter((name) => !name.endsWith(".notes"));
  assert.equal(await visitor.page.locator(".example").count(), files.length);
  for (const file of files) {
    const [name = ""] = file.split(".");
    await visitor.press("Examples", new RegExp(`^${name} S`));
    await visitor.sees("#name", `example:${name}`);
    for (const [label, expected] of [
      ["The program", file],
      ["Its notes", `${file}.notes`],
    ] as const) {
      const download = await visitor.downloads(() => visitor.press("Download", label));
      assert.deepEqual(download, { name: expected, bytes: await readFile(join(EXAMPLES, expected)) });
      // Chromium drops downloads that come faster than ten a second.
      await visitor.page.waitForTimeout(100);
    }
  }
});

test("a file in any encoding opens, and downloads in that encoding", async () => {
  const visitor = await Visitor.arrive();
  const text = "@+#é\r\n";
  const files = {
    "wide.sct": Buffer.from(`\ufeff${text}`, "utf16le"),
    "big endian.sct": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "windows.sct": Buffer.from(text, "latin1"),
    "marked.sct": Buffer.from(`\ufeff${text}`),
  };
  for (const [name, bytes] of Object.entries(files)) {
    await visitor.opens({ [name]: bytes });
    await visitor.sees("#name", name);
    await visitor.sees("Route", 'prints "1", and drowns at 4,0 after 4 ticks');
    assert.deepEqual(await visitor.downloads(() => visitor.press("Download", "The program")), { name, bytes });
  }
});

test("a file that cannot be read is refused, and the program stays", async () => {
  const visitor = await Visitor.typing("@+#");
  await visitor.opens({ "a.sct": Buffer.from([0, 1, 2, 3, 0xff, 0, 4]) });
  await visitor.sees("#notices", /cannot read a\.sct: it is a binary file/);
  await visitor.opens({ "b.notes": "" });
  await visitor.sees("#notices", /Choose notes together with their program/);
  assert.equal(await visitor.source(), "@+#\n");
});

test("a program is dropped with its notes, and a script is run", async () => {
  const visitor = await Visitor.arrive();
  const names = ["cat.sct.notes", "cat.sct"];
  const files = await Promise.all(
    names.map(async (name) => ({ name, text: await readFile(join(EXAMPLES, name), "utf8") })),
  );
  const dataTransfer = await visitor.page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const { name, text } of files) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await visitor.part("Field").dispatchEvent("drop", { dataTransfer });
  await visitor.sees("#name", "cat.sct");
  await visitor.opens({ "my script.repl": "notes\ninput hi\nrun\n" });
  await visitor.sees("Output", /^hi/);
  await visitor.sees("Transcript", /> notes1\b/);
});

test("the picture is the one that the command line exports", async () => {
  const visitor = await Visitor.arrive();
  const picture = await visitor.downloads(() => visitor.press("Download", "An animated SVG"));
  assert.deepEqual(picture, { name: "wave.svg", bytes: await readFile(join(WORKSPACE, "docs/wave.svg")) });
});
