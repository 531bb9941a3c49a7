/** The line on which the editor asks for a text to print, a note or a name. */

import { find, onPress } from "../dom.ts";
import type { Session } from "../session/session.ts";
import type { Query } from "../types.ts";

export function setUpQuery(session: Session): void {
  const form = find("query", HTMLFormElement);
  const input = find("answer", HTMLInputElement);
  /** The draft of the query that is open. It grows by any keys that were pressed before the line showed. */
  let draft: string | undefined;

  const cancel = (): void => session.act({ key: "esc" });
  onPress("query-cancel", cancel);
  form.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") cancel();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    session.act({ answer: input.value });
  });

  const show = (query: Query): void => {
    if (draft === undefined) {
      find("answer-label", HTMLElement).textContent = query.label;
      form.hidden = false;
      input.placeholder = query.hint;
      input.value = query.draft;
      input.focus();
    } else if (query.draft !== draft && query.draft !== input.value && input.value.startsWith(draft)) {
      input.value = query.draft + input.value.slice(draft.length);
    }
    draft = query.draft;
  };
  session.on("frame", ({ query }) => {
    if (query) {
      show(query);
    } else if (draft !== undefined) {
      if (form.contains(document.activeElement)) find("field", HTMLElement).focus({ preventScroll: true });
      form.hidden = true;
      draft = undefined;
    }
  });
}
