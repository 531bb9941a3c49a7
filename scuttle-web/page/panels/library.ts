/** The dialogs that list what can be opened: the examples, and the work that this browser keeps. */

import { button, find, make, onPress } from "../dom.ts";
import { type Opener, lively } from "../opener.ts";
import type { Session } from "../session/session.ts";
import type { Draft } from "../storage/entries.ts";
import type { Keeper } from "../storage/keeper.ts";
import type { ExampleRow } from "../types.ts";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function setUpExamples(session: Session, opener: Opener): void {
  const dialog = find("examples-dialog", HTMLDialogElement);
  const card = ({ name, language, about, source }: ExampleRow): HTMLElement => {
    const open = (): void => {
      dialog.close();
      void opener.open({ example: name }, lively(), "That example");
    };
    const picture = Object.assign(make("pre", "", source), { ariaHidden: "true" });
    const rows = source.trimEnd().split("\n");
    picture.style.setProperty("--rows", String(rows.length));
    picture.style.setProperty("--columns", String(Math.max(...rows.map((row) => row.length))));
    return button(
      "example",
      open,
      picture,
      make("strong", "", name, " ", make("small", "", language)),
      make("span", "", about),
    );
  };
  session.on("ready", ({ catalogue }) =>
    find("example-list", HTMLElement).replaceChildren(...catalogue.examples.map(card)),
  );
  for (const id of ["show-examples", "first-example"]) onPress(id, () => dialog.showModal());
}

function setUpKeptWork(session: Session, opener: Opener, keeper: Keeper): void {
  const dialog = find("open-dialog", HTMLDialogElement);
  const list = find("work-list", HTMLElement);
  /** What has been deleted since the dialog opened. A tab that has it open keeps it all the same. */
  const deleted = new Set<string>();
  const row = (draft: Draft): HTMLElement => {
    const { entry } = draft;
    const isOpen = entry.id === keeper.current?.entry.id;
    const open = (): void => {
      dialog.close();
      if (!isOpen) void opener.restore(draft);
    };
    const { name } = entry.work.program;
    const when = new Date(entry.time);
    const words = make("span", "words", make("strong", "", name), make("code", "", entry.preview));
    const item = make(
      "li",
      "",
      button("row", open, words, make("small", "", isNaN(when.getTime()) ? "" : WHEN.format(when))),
    );
    if (draft.stored !== entry.revision) item.append(make("small", "bad", "not kept"));
    if (isOpen || deleted.has(entry.id)) {
      item.append(make("small", "faint", isOpen ? "open now" : "open in another tab"));
      return item;
    }
    // Nothing brings the work back, so it takes a second press, which a double click or a held key is not.
    const remove = button(
      "quiet",
      ({ detail: clicks }) => {
        if (clicks > 1) return;
        if (!remove.classList.contains("urgent")) {
          remove.classList.add("urgent");
          remove.textContent = "Delete for good";
          return;
        }
        keeper.delete(draft);
        deleted.add(entry.id);
        fill();
        dialog.focus();
      },
      "Delete",
    );
    remove.addEventListener("keydown", (event) => {
      if (event.repeat && event.key === "Enter") event.preventDefault();
    });
    item.append(remove);
    return item;
  };
  const fill = (): void => list.replaceChildren(...keeper.list().map(row));
  const show = (): void => {
    deleted.clear();
    fill();
    if (!dialog.open) dialog.showModal();
  };
  addEventListener("storage", () => {
    if (dialog.open && deleted.size > 0) fill();
  });
  onPress("show-open", show);
  session.on("offer-kept-work", show);
}

export function setUpLibrary(session: Session, opener: Opener, keeper: Keeper): void {
  setUpExamples(session, opener);
  setUpKeptWork(session, opener, keeper);
  for (const extension of ["sct", "snusp"]) {
    onPress(`new-${extension}`, () => {
      find("new-menu", HTMLElement).hidePopover();
      find("field", HTMLElement).focus({ preventScroll: true });
      void opener.open({ blank: `untitled.${extension}` }, "editing", "A new program");
    });
  }
}
