/** A plain static host for `dist`, on this machine alone. It sends no special headers. */

import { once } from "node:events";
import { readFile, readdir } from "node:fs/promises";
import { type Server, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

import { DIST } from "./paths.ts";

const TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Site {
  readonly server: Server;
  /** The address of its front page. */
  readonly url: string;
}

/** Serves `dist` under `path`, which starts and ends with a slash. Port 0 means any that is free. */
export async function serve(port: number, path: string): Promise<Site> {
  const find = async (url: string): Promise<string | undefined> => {
    const [wanted = ""] = url.split("?");
    return (await readdir(DIST)).find((name) => path + name === (wanted === path ? `${path}index.html` : wanted));
  };
  const server = createServer((request, response) => {
    const answer = async (): Promise<void> => {
      const name = await find(request.url ?? "");
      if (name === undefined) throw new Error("not found");
      const bytes = await readFile(join(DIST, name));
      response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(bytes);
    };
    answer().catch(() => response.writeHead(404).end("not found"));
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}` };
}
