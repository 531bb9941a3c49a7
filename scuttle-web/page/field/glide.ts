/** Rafts and pointers move a whole cell in a tick. This has them glide there instead. */

import type { Controls } from "../types.ts";
import { ORIGIN, type Point, distance } from "./geometry.ts";

/** What moves further than so many cells has jumped, and does not glide. */
const LONGEST = 3;

/** Above so many ticks a second, the eye cannot follow. */
const FASTEST = 60;

/** How many milliseconds a single step takes. */
const STEP = 110;

/** The milliseconds that a tick takes to be seen, or 0 if it is too quick for that. */
export function tickTime({ playback, speed }: Controls): number {
  if (playback === "paused") return STEP;
  return Number(speed) <= FASTEST ? 1000 / Number(speed) : 0;
}

interface Track {
  /** Where it is by the latest frame. */
  readonly at: Point;
  /** How far from there it was drawn when that frame came, and when that was. */
  readonly lag: Point;
  readonly since: number;
  readonly duration: number;
}

export class Glide<Id> {
  #tracks = new Map<Id, Track>();

  /** Takes in where things are `now`, and gives them so many milliseconds to get there. */
  update(places: Iterable<readonly [Id, Point]>, now: number, duration: number): void {
    const tracks = new Map<Id, Track>();
    for (const [id, at] of places) {
      const old = this.#tracks.get(id);
      if (old && distance(old.at, at) === 0) {
        tracks.set(id, old);
        continue;
      }
      const from = old?.at ?? at;
      const behind = this.lag(id, now);
      const lag = { x: from.x + behind.x - at.x, y: from.y + behind.y - at.y };
      const glides = old !== undefined && duration > 0 && distance(lag, ORIGIN) <= LONGEST;
      tracks.set(id, { at, lag, since: now, duration: glides ? duration : 0 });
    }
    this.#tracks = tracks;
  }

  /** How far from its place to draw the thing with this `id`. */
  lag(id: Id, now: number): Point {
    const track = this.#tracks.get(id);
    if (!track || now >= track.since + track.duration) return ORIGIN;
    const left = Math.min(1, 1 - (now - track.since) / track.duration);
    return { x: track.lag.x * left, y: track.lag.y * left };
  }

  isMoving(now: number): boolean {
    return [...this.#tracks.values()].some((track) => now < track.since + track.duration);
  }
}
