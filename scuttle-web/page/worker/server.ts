/** Answering requests, and using the time between them for the route and for backups. */

import { Playground } from "../../generated/scuttle_web.js";
import type { Envelope, Report, Request } from "../session/messages.ts";
import { isRaised, newSignal } from "../session/stop-signal.ts";

/** How many milliseconds go to the route at a time, and so how long that can hold up a key. */
const SLICE = 0.5;

/** Backups get a tenth of the time at most, but are never more milliseconds behind than this. */
const BACKUP_DELAY = 500;

export function report(message: Report): void {
  postMessage(message);
}

/** Whether `request` may take long or crash, so that the work so far is kept first. */
function needsBackupFirst(request: Request): boolean {
  if (request.kind !== "act") return request.kind === "open";
  return typeof request.action === "object" && "command" in request.action;
}

export class Server {
  readonly #playground: Playground;
  /** A message to this port comes after any request that is waiting, and sooner than a timer would. */
  readonly #later: MessagePort;
  #isWorking = false;
  #window = "";
  #signal = "";
  #needsBackup = false;
  #backupTimer: number | undefined;
  #nextBackup = 0;

  constructor() {
    // Where no such address can be read at all, every long job would seem to have been stopped.
    const canBeStopped = !isRaised(newSignal());
    this.#playground = new Playground({
      isStopped: (tick) => {
        report({ kind: "progress", tick });
        return canBeStopped && isRaised(this.#signal);
      },
      download: (name, bytes) => report({ kind: "download", name, bytes: bytes.slice() }),
      copy: (text) => report({ kind: "copy", text }),
      offerKeptWork: () => report({ kind: "offer-kept-work" }),
    });
    const channel = new MessageChannel();
    channel.port1.onmessage = () => this.#workOn();
    this.#later = channel.port2;
  }

  static catalogue(): string {
    return Playground.catalogue();
  }

  serve({ request, window, columns, signal }: Envelope): void {
    this.#window = JSON.stringify(window);
    this.#signal = signal;
    this.#playground.setColumns(columns);
    if (this.#needsBackup && needsBackupFirst(request)) this.#backUp();
    report({ kind: "reply", value: this.#carryOut(request) });
    if (!this.#needsBackup) return;
    const wait = this.#nextBackup - performance.now();
    if (wait > 0) this.#backupTimer ??= setTimeout(() => this.#backUp(), wait);
    else this.#backUp();
  }

  #carryOut(request: Request): string | undefined {
    const playground = this.#playground;
    let refusal: string | undefined;
    switch (request.kind) {
      case "complete":
        return playground.complete(request.line);
      case "share":
        return playground.share();
      case "add-file":
        playground.addFile(request.name, request.bytes);
        return undefined;
      case "act":
        playground.act(JSON.stringify(request.action));
        this.#needsBackup = true;
        break;
      case "open":
        refusal = playground.open(JSON.stringify(request.opening), JSON.stringify(request.manner));
        this.#needsBackup = true;
        break;
      case "download":
        refusal = playground.download(JSON.stringify(request.artefact));
        break;
      case "elapse":
        // The tick of a run that is playing is kept once that comes to rest.
        if (!playground.elapse(request.milliseconds)) this.#needsBackup = true;
        break;
      case "look":
        break;
    }
    for (const json of playground.takeReplaced()) report({ kind: "backup", json });
    // The route of a small program is then in the very frame that shows the key.
    if (playground.work(SLICE) && !this.#isWorking) {
      this.#isWorking = true;
      this.#later.postMessage(undefined);
    }
    this.#show();
    return refusal;
  }

  #workOn(): void {
    const wasRouting = this.#playground.isRouting();
    this.#isWorking = this.#playground.work(SLICE);
    if (this.#isWorking) this.#later.postMessage(undefined);
    if (!this.#isWorking || wasRouting !== this.#playground.isRouting()) this.#show();
  }

  #show(): void {
    report({ kind: "frame", json: this.#playground.frame(this.#window) });
  }

  #backUp(): void {
    clearTimeout(this.#backupTimer);
    this.#backupTimer = undefined;
    this.#needsBackup = false;
    const start = performance.now();
    report({ kind: "backup", json: this.#playground.backup() });
    this.#nextBackup = start + Math.min(10 * (performance.now() - start), BACKUP_DELAY);
  }
}
