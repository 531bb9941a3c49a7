/** What the benchmark runs inside the page. Each is sent there as text, and so can use nothing outside itself. */

/** The milliseconds from each picture of the field to the next, for so many `milliseconds` in all. */
export function frameIntervals(milliseconds: number): Promise<number[]> {
  const context = document.querySelector("canvas")?.getContext("2d");
  if (!context) throw new Error("there is no canvas");
  // Each picture begins with this call.
  const reset = context.resetTransform.bind(context);
  const times: number[] = [];
  context.resetTransform = () => {
    times.push(performance.now());
    reset();
  };
  const intervals = (): number[] => times.slice(1).map((time, index) => time - (times[index] ?? time));
  return new Promise((resolve) => setTimeout(() => resolve(intervals()), milliseconds));
}

export interface KeyTimes {
  /** The milliseconds until the canvas has the pixels that show a key. */
  readonly painted: number[];
  /** Those until the browser has finished the frame that has them, which waits for the display. */
  readonly shown: number[];
}

/** Lists that grow with each key that moves the cursor. */
export function keyTimes(): KeyTimes {
  const status = document.getElementById("status");
  const context = document.querySelector("canvas")?.getContext("2d");
  if (!status || !context) throw new Error("there is no field");
  const times: KeyTimes = { painted: [], shown: [] };
  const pressed: number[] = [];
  let [place] = status.textContent.split(" ");
  addEventListener("keydown", ({ timeStamp }) => pressed.push(timeStamp), { capture: true });
  new MutationObserver(() => {
    const [now] = status.textContent.split(" ");
    const start = now === place ? undefined : pressed.shift();
    place = now;
    if (start === undefined) return;
    // Drawing is put off until its pixels are needed.
    context.getImageData(0, 0, 1, 1);
    times.painted.push(performance.now() - start);
    requestAnimationFrame(() => setTimeout(() => times.shown.push(performance.now() - start)));
  }).observe(status, { childList: true });
  return times;
}

/** Presses Stop, and gives the milliseconds until the transcript has the answer of the command. */
export function stopTime(): Promise<number> {
  const transcript = document.getElementById("transcript") ?? document;
  const start = performance.now();
  document.getElementById("stop")?.click();
  return new Promise((resolve) => {
    new MutationObserver(() => resolve(performance.now() - start)).observe(transcript, { childList: true });
  });
}

/** Enters the command that has been typed, and gives the milliseconds until it has halted the program. */
export function runTime(): Promise<number> {
  const transcript = document.getElementById("transcript") ?? document;
  const start = performance.now();
  document.querySelector<HTMLFormElement>("#prompt")?.requestSubmit();
  return new Promise((resolve) => {
    new MutationObserver(() => {
      if (transcript.textContent?.includes("halted")) resolve(performance.now() - start);
    }).observe(transcript, { childList: true });
  });
}
