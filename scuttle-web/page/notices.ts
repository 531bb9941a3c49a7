/** Messages about the page itself, such as a link that cannot be opened. They stay until dismissed. */

import { button, find, make, prose } from "./dom.ts";

const shown = new Map<string, HTMLElement>();

/** Shows `message`, in place of any earlier one on the same `topic`. */
export function notify(topic: string, message: string): void {
  withdraw(topic);
  const dismiss = button("quiet", () => withdraw(topic), "Dismiss");
  const notice = make("div", "notice", make("p", "", ...prose(message)), dismiss);
  notice.role = "alert";
  shown.set(topic, notice);
  find("notices", HTMLElement).append(notice);
}

export function withdraw(topic: string): void {
  shown.get(topic)?.remove();
  shown.delete(topic);
}

/** Says that the session cannot be started, and why. */
export function notifyFailure(reason: string): void {
  const advice = location.protocol === "file:" ? "Serve this folder over HTTP." : "Try reloading the page.";
  notify("session", `The interpreter could not be started: ${reason}. ${advice}`);
}
