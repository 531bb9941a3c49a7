/** The worker: it loads the WebAssembly, and hands each request to the session. */

import init from "../../generated/scuttle_web.js";
import wasm from "../../generated/scuttle_web_bg.wasm?url";
import type { Envelope } from "../session/messages.ts";
import { Server, report } from "./server.ts";

/** Takes a lock and keeps it for life, so that the page can tell when this worker has died. */
function holdLock(): Promise<string | undefined> {
  if (!("locks" in navigator)) return Promise.resolve(undefined);
  const name = `scuttle:worker:${crypto.randomUUID()}`;
  return new Promise((resolve) => {
    const hold = (): Promise<never> => new Promise(() => resolve(name));
    navigator.locks.request(name, hold).catch(() => resolve(undefined));
  });
}

async function start(): Promise<void> {
  const [lock] = await Promise.all([holdLock(), init({ module_or_path: wasm })]);
  const server = new Server();
  addEventListener("message", ({ data }: MessageEvent<Envelope>) => server.serve(data));
  report({ kind: "ready", catalogue: Server.catalogue(), lock });
}

start().catch((error: unknown) => report({ kind: "crashed", reason: String(error) }));
