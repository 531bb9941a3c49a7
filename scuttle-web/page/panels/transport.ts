/** The controls of time: play, pause, step, speed and the slider. */

import { find, grouped, make, onChange, onPress, setText } from "../dom.ts";
import type { Session } from "../session/session.ts";
import type { Action, Frame, Timeline } from "../types.ts";

/** A slider holds a JavaScript number, so on a run of more ticks than this it moves in larger steps. */
const MOST_STEPS = 1_000_000n;

export class Transport {
  readonly #session: Session;
  readonly #slider = find("slider", HTMLInputElement);
  readonly #speed = find("speed", HTMLSelectElement);
  readonly #play: HTMLButtonElement;
  readonly #reverse: HTMLButtonElement;
  readonly #stop: HTMLButtonElement;
  readonly #tick = find("tick", HTMLElement);
  readonly #showLandmarks = onChange((timeline: Timeline) => this.#drawLandmarks(timeline));
  #frame: Frame | undefined;
  /** The tick that the slider has been moved to, while the session is still busy with an earlier one. */
  #wanted: string | undefined;
  #isHeld = false;

  constructor(session: Session) {
    this.#session = session;
    const toggle = (way: "forward" | "reverse", action: Action) => () => {
      session.act(this.#frame?.mode === "player" && this.#frame.controls.playback === way ? "pause" : action);
    };
    this.#play = onPress("play", toggle("forward", "play"));
    this.#reverse = onPress("reverse", toggle("reverse", "reverse"));
    this.#stop = onPress("stop", () => session.stop());
    onPress("to-start", () => session.act({ seek: "0" }));
    onPress("step-back", () => session.act("step-back"));
    onPress("step-on", () => session.act("step-on"));
    this.#speed.addEventListener("change", () => session.act({ speed: this.#speed.value }));
    this.#slider.addEventListener("input", () => this.#slide());
    this.#slider.addEventListener("pointerdown", () => (this.#isHeld = true));
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => (this.#isHeld = false));
    session.on("ready", ({ catalogue }) => this.#listSpeeds(catalogue.speeds));
    session.on("frame", (frame) => this.#show(frame));
    session.on("progress", (tick) => this.#showProgress(tick));
  }

  #listSpeeds(speeds: readonly string[]): void {
    const label = (speed: string): string => (speed === speeds.at(-1) ? "Flat out" : `${grouped(speed)}/s`);
    this.#speed.replaceChildren(...speeds.map((speed) => new Option(label(speed), speed)));
  }

  #slide(): void {
    const end = BigInt(this.#frame?.timeline.end ?? 0);
    this.#wanted = String((BigInt(this.#slider.value) * end) / (BigInt(this.#slider.max) || 1n));
    this.#seek();
  }

  #seek(): void {
    if (this.#wanted === undefined || this.#session.isBusy) return;
    this.#session.act({ seek: this.#wanted });
    this.#wanted = undefined;
  }

  #show(frame: Frame): void {
    this.#frame = frame;
    const { tick, timeline, controls } = frame;
    const playback = frame.mode === "player" ? controls.playback : "paused";
    this.#play.ariaLabel = this.#play.title = playback === "forward" ? "Pause" : "Play";
    this.#play.dataset.playback = playback;
    this.#reverse.ariaPressed = String(playback === "reverse");
    if (this.#speed.value !== controls.speed) this.#speed.value = controls.speed;

    const end = BigInt(timeline.end);
    const steps = end < MOST_STEPS ? end : MOST_STEPS;
    const words = `tick ${grouped(tick)} of ${grouped(timeline.end)}${timeline.isOpen ? "+" : ""}`;
    this.#slider.max = String(steps);
    this.#slider.ariaValueText = words;
    if (!this.#isHeld && this.#wanted === undefined) this.#slider.value = String((BigInt(tick) * steps) / (end || 1n));
    setText(this.#tick, words);
    this.#showLandmarks(timeline);
  }

  #showProgress(tick: string | undefined): void {
    this.#stop.classList.toggle("urgent", tick !== undefined);
    if (tick === undefined) this.#seek();
    else setText(this.#tick, `working, at tick ${grouped(tick)}`);
  }

  #drawLandmarks({ end, landmarks }: Timeline): void {
    // Those that would fall on one spot are drawn once.
    const spots = new Map(landmarks.map((own) => [Math.round((400 * Number(own.tick)) / Number(end)), own]));
    const marks = [...spots.values()].map(({ tick, kind, words }) => {
      const mark = make("span", `landmark ${kind}`);
      mark.style.left = `${(100 * Number(tick)) / Number(end)}%`;
      mark.title = `tick ${grouped(tick)}: ${words}`;
      mark.addEventListener("click", () => this.#session.act({ seek: tick }));
      return mark;
    });
    find("landmarks", HTMLElement).replaceChildren(...marks);
  }
}
