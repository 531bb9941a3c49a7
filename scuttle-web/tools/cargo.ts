/** Building with cargo, and finding what it has built. */

import { spawnSync } from "node:child_process";

import { WORKSPACE } from "./paths.ts";

interface Message {
  readonly filenames?: readonly string[];
  readonly executable?: string | null;
}

/** Runs `cargo build`, or a stand-in for cargo, and gives the last program or WebAssembly that it built. */
export function build(cargo: string, flags: readonly string[]): string {
  const { stdout, status, error } = spawnSync(
    cargo,
    ["build", "--locked", "--message-format=json-render-diagnostics", ...flags],
    {
      cwd: WORKSPACE,
      encoding: "utf8",
      maxBuffer: Infinity,
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  if (error) console.error(`cannot run ${cargo}: ${error.message}`);
  // Cargo has said what is wrong.
  if (status !== 0) process.exit(1);
  const built = stdout
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line) as Message)
    .map(({ executable, filenames }) => filenames?.find((name) => name.endsWith(".wasm")) ?? executable)
    .findLast((file) => typeof file === "string");
  if (built === undefined) throw new Error(`cargo built no program for ${flags.join(" ")}`);
  return built;
}
