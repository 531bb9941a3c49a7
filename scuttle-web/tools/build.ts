/** Makes `dist`: the WebAssembly, the worker that runs it, and the two pages. */

import { execFileSync } from "node:child_process";
import { copyFile, readFile, rm, writeFile } from "node:fs/promises";
import { basename, extname, join } from "node:path";

import * as esbuild from "esbuild";

import { build } from "./cargo.ts";
import { DIST, GENERATED, WEB, WORKSPACE } from "./paths.ts";

/** Bundles `entry`, and gives the name of the result. A hash in it keeps caches from mixing two builds. */
async function bundle(entry: string, define: Record<string, string> = {}): Promise<string> {
  const { metafile } = await esbuild.build({
    absWorkingDir: WEB,
    entryPoints: [`page/${entry}`],
    outdir: DIST,
    entryNames: "[name]-[hash]",
    bundle: true,
    minify: true,
    metafile: true,
    target: "es2022",
    loader: { ".wasm": "file" },
    define,
  });
  const [name] = Object.entries(metafile.outputs).find(([, output]) => output.entryPoint !== undefined) ?? [];
  if (name === undefined) throw new Error(`nothing came of ${entry}`);
  return basename(name);
}

/** The text of an HTML file, with each `<!-- include FILE -->` replaced by that file. */
async function html(name: string): Promise<string> {
  let text = await readFile(join(WEB, "page", name), "utf8");
  for (const [comment, part = ""] of text.matchAll(/<!-- include (\S+) -->/g)) {
    const included = await html(part);
    text = text.replace(comment, () => included.trim());
  }
  return text;
}

/** Writes the page `name`, with the bundle of each script and style sheet that it names. */
async function page(name: string, worker: string): Promise<void> {
  let text = await html(name);
  for (const [, entry = ""] of text.matchAll(/"([\w/]+\.(?:ts|css))"/g)) {
    const define = extname(entry) === ".ts" ? { WORKER_FILE: JSON.stringify(worker) } : {};
    text = text.replace(entry, await bundle(entry, define));
  }
  await writeFile(join(DIST, name), text);
}

const crate = ["--package", "scuttle-web"];
const wasm = build(join(WORKSPACE, ".ci/wasm"), [...crate, "--lib", "--profile", "web"]);
execFileSync(build("cargo", [...crate, "--bin", "generate", "--features", "generator"]), [wasm, GENERATED]);

await rm(DIST, { recursive: true, force: true });
const worker = await bundle("worker/worker.ts");
await page("index.html", worker);
await page("embed.html", worker);
await copyFile(join(WEB, "page/icon.svg"), join(DIST, "icon.svg"));
console.log(`built ${DIST}`);
