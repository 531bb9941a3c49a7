/** What the page and its worker say to each other. */

import type { Action, Area, Artefact, Manner, Opening } from "../types.ts";

export type Request =
  | { readonly kind: "act"; readonly action: Action }
  | { readonly kind: "open"; readonly opening: Opening; readonly manner: Manner }
  | { readonly kind: "elapse"; readonly milliseconds: number }
  | { readonly kind: "look" }
  | { readonly kind: "add-file"; readonly name: string; readonly bytes: Uint8Array }
  | { readonly kind: "complete"; readonly line: string }
  | { readonly kind: "share" }
  | { readonly kind: "download"; readonly artefact: Artefact };

/** A request, with what the worker needs to know of the page to answer it. */
export interface Envelope {
  readonly request: Request;
  /** The part of the field to show. */
  readonly window: Area;
  /** How many characters fit across the transcript. */
  readonly columns: number;
  /** The address that stops the request when it is revoked. See `stop-signal.ts`. */
  readonly signal: string;
}

/** Each request gets one reply, in order, after any frame that it has led to. */
export type Report =
  | { readonly kind: "ready"; readonly catalogue: string; readonly lock: string | undefined }
  | { readonly kind: "reply"; readonly value: string | undefined }
  | { readonly kind: "frame"; readonly json: string }
  | { readonly kind: "backup"; readonly json: string }
  | { readonly kind: "progress"; readonly tick: string }
  | { readonly kind: "download"; readonly name: string; readonly bytes: Uint8Array<ArrayBuffer> }
  | { readonly kind: "copy"; readonly text: string }
  | { readonly kind: "offer-kept-work" }
  | { readonly kind: "crashed"; readonly reason: string };
