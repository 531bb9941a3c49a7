// Runs the `main` of a WebAssembly program that imports nothing. A panic traps, which fails the run.
import { readFile } from "node:fs/promises";

const { instance } = await WebAssembly.instantiate(await readFile(process.argv[2]));
process.exitCode = instance.exports.main(0, 0);
