/** The page's side of the session, which runs in a worker. */

import type { Action, Area, Artefact, Backup, Catalogue, Frame, Manner, Offer, Opening, Shared } from "../types.ts";
import type { Report, Request } from "./messages.ts";
import { newSignal, raise } from "./stop-signal.ts";

/** The bundler fills it in. */
declare const WORKER_FILE: string;

/** How many milliseconds a worker may ignore Stop before it is replaced. */
const PATIENCE = 2000;

interface Events {
  /** A worker is ready, and has no program yet. After a crash, this says why the last one ended. */
  ready: { readonly catalogue: Catalogue; readonly crash: string | undefined };
  /** No worker can be started, for this reason. */
  failed: string;
  frame: Frame;
  backup: Backup;
  /** A long job has got to this tick, or is over. */
  progress: string | undefined;
  download: { readonly name: string; readonly bytes: Uint8Array<ArrayBuffer> };
  copy: string;
  "offer-kept-work": undefined;
  /** The user has done something to the program or the run. */
  action: Action;
}

/** The worker ended before it had answered. */
export class Crash extends Error {}

/** For a request whose answer does not matter if the worker crashes, since that is dealt with anyway. */
export function unlessCrashed(error: unknown): void {
  if (!(error instanceof Crash)) throw error;
}

export class Session {
  /** Gives the part of the field that frames are to show. */
  window: () => Area = () => ({ left: 0, top: 0, right: 0, bottom: 0 });
  /** How many characters fit across the transcript. */
  columns = 80;

  readonly #listeners: { [K in keyof Events]: ((value: Events[K]) => void)[] } = {
    ready: [],
    failed: [],
    frame: [],
    backup: [],
    progress: [],
    download: [],
    copy: [],
    "offer-kept-work": [],
    action: [],
  };
  #worker: Worker | undefined;
  #isReady = false;
  #crash: string | undefined;
  /** What the user has asked for while no worker was ready. */
  #early: (() => void)[] = [];
  /** Those who wait for a reply, first come first. */
  #waiting: { resolve(value: string | undefined): void; reject(error: Crash): void }[] = [];
  #signal = newSignal();
  #deadline: number | undefined;

  on<K extends keyof Events>(event: K, listener: (value: Events[K]) => void): void {
    this.#listeners[event].push(listener);
  }

  /** Whether a request would have to wait. */
  get isBusy(): boolean {
    return !this.#isReady || this.#waiting.length > 0;
  }

  start(): void {
    try {
      const worker = new Worker(WORKER_FILE);
      worker.onmessage = ({ data }: MessageEvent<Report>) => this.#receive(worker, data);
      worker.onerror = (event) => {
        event.preventDefault();
        this.#bury(worker, event.message || "its script could not be loaded");
      };
      this.#worker = worker;
    } catch (error) {
      this.#emit("failed", String(error));
    }
  }

  /** Ends any command, and pauses the run. */
  stop(): void {
    raise(this.#signal);
    this.#signal = newSignal();
    const worker = this.#worker;
    if (worker && this.#waiting.length > 0) {
      this.#deadline ??= window.setTimeout(() => this.#bury(worker, "it did not heed Stop"), PATIENCE);
    } else {
      this.act("pause");
    }
  }

  act(action: Action): void {
    this.#emit("action", action);
    this.#ask({ kind: "act", action }).catch(unlessCrashed);
  }

  /** Asks for a frame, in which so many `milliseconds` have passed. */
  elapse(milliseconds: number): void {
    this.#ask({ kind: "elapse", milliseconds }).catch(unlessCrashed);
  }

  /** Asks for a frame, since the window has moved. */
  look(): void {
    this.#ask({ kind: "look" }).catch(unlessCrashed);
  }

  /** Gives the reason, if it is refused. */
  open(opening: Opening, manner: Manner): Promise<string | undefined> {
    return this.#ask({ kind: "open", opening, manner });
  }

  /** Gives the reason, if there is no such thing. */
  download(artefact: Artefact): Promise<string | undefined> {
    return this.#ask({ kind: "download", artefact });
  }

  addFile(name: string, bytes: Uint8Array): void {
    this.#ask({ kind: "add-file", name, bytes }).catch(unlessCrashed);
  }

  async complete(line: string): Promise<Offer> {
    return JSON.parse((await this.#ask({ kind: "complete", line })) ?? "") as Offer;
  }

  async share(): Promise<Shared> {
    return JSON.parse((await this.#ask({ kind: "share" })) ?? "") as Shared;
  }

  #ask(request: Request): Promise<string | undefined> {
    return new Promise((resolve, reject) => {
      const send = (): void => {
        this.#waiting.push({ resolve, reject });
        this.#worker?.postMessage({ request, window: this.window(), columns: this.columns, signal: this.#signal });
      };
      if (this.#isReady) send();
      else this.#early.push(send);
    });
  }

  #emit<K extends keyof Events>(event: K, value: Events[K]): void {
    for (const listener of this.#listeners[event]) listener(value);
  }

  #receive(worker: Worker, report: Report): void {
    switch (report.kind) {
      case "ready":
        this.#begin(worker, report.catalogue, report.lock);
        break;
      case "reply":
        this.#waiting.shift()?.resolve(report.value);
        this.#emit("progress", undefined);
        if (this.#endStopping()) this.act("pause");
        break;
      case "frame":
        this.#emit("frame", JSON.parse(report.json) as Frame);
        break;
      case "backup":
        this.#emit("backup", JSON.parse(report.json) as Backup);
        break;
      case "progress":
        this.#emit("progress", report.tick);
        break;
      case "download":
        this.#emit("download", report);
        break;
      case "copy":
        this.#emit("copy", report.text);
        break;
      case "offer-kept-work":
        this.#emit("offer-kept-work", undefined);
        break;
      case "crashed":
        this.#bury(worker, report.reason);
        break;
    }
  }

  #begin(worker: Worker, catalogue: string, lock: string | undefined): void {
    if (lock !== undefined) {
      navigator.locks.request(lock, () => this.#bury(worker, "its worker ended")).catch(() => undefined);
    }
    this.#isReady = true;
    // The program is opened first, so that what was typed early goes to it.
    this.#emit("ready", { catalogue: JSON.parse(catalogue) as Catalogue, crash: this.#crash });
    for (const send of this.#early.splice(0)) send();
  }

  /** Returns whether Stop had been waiting for the worker. */
  #endStopping(): boolean {
    const deadline = this.#deadline;
    clearTimeout(deadline);
    this.#deadline = undefined;
    return deadline !== undefined;
  }

  /** Replaces `worker`, if it is still the present one. */
  #bury(worker: Worker, reason: string): void {
    if (worker !== this.#worker) return;
    worker.terminate();
    worker.onmessage = null;
    const wasReady = this.#isReady;
    this.#worker = undefined;
    this.#isReady = false;
    this.#crash = reason;
    this.#endStopping();
    for (const waiter of this.#waiting.splice(0)) waiter.reject(new Crash(reason));
    this.#emit("progress", undefined);
    if (wasReady) this.start();
    else this.#emit("failed", reason);
  }
}
