/** Files that come from the user's disk, and downloads that go there. */

import { find, make, onPress } from "./dom.ts";
import { notify } from "./notices.ts";
import type { Opener } from "./opener.ts";
import { type Session, unlessCrashed } from "./session/session.ts";
import type { Artefact } from "./types.ts";

/** The session refuses a file of more than 64 MiB, and needs only a byte more than that to tell. */
const ENOUGH = (64 << 20) + 1;

/** How many milliseconds the browser is given to begin a download. */
const DOWNLOAD_TIME = 60_000;

const NOTES = /\.notes$/i;
const DATA = /\.(in|out)$/i;

/** The names of the files that the session has been given. */
const handedOver = new Set<string>();

async function openFiles(files: readonly File[], session: Session, opener: Opener): Promise<void> {
  for (const file of files) {
    try {
      session.addFile(file.name, new Uint8Array(await file.slice(0, ENOUGH).arrayBuffer()));
    } catch {
      notify("opening", `\`${file.name}\` could not be read. It may be a folder, or have been moved.`);
      return;
    }
  }
  const names = files.map(({ name }) => name);
  for (const name of names) handedOver.add(name);
  // Notes that come by themselves may belong to a program that has come before.
  const programs = names.filter((name) => !NOTES.test(name) && !DATA.test(name));
  const noted = names.filter((name) => NOTES.test(name)).map((name) => name.replace(NOTES, ""));
  const name = [...programs, ...noted].find((name) => handedOver.has(name));
  if (name !== undefined) {
    await opener.open({ file: name }, "editing", `\`${name}\``);
  } else if (noted.length > 0) {
    notify("opening", "Choose notes together with their program, as in `a.sct` and `a.sct.notes`.");
  } else if (names[0]) {
    notify("opening", `Commands can now read that file, as in \`input --file ${names[0]}\`.`);
  }
}

function download(name: string, bytes: Uint8Array<ArrayBuffer>): void {
  const url = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(make("a", ""), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_TIME);
}

export function setUpFiles(session: Session, opener: Opener): void {
  const chooser = find("chooser", HTMLInputElement);
  chooser.addEventListener("change", () => {
    find("open-dialog", HTMLDialogElement).close();
    void openFiles([...(chooser.files ?? [])], session, opener).finally(() => (chooser.value = ""));
  });

  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") === true;
  addEventListener("dragover", (event) => {
    if (hasFiles(event)) event.preventDefault();
    document.body.classList.toggle("dropping", hasFiles(event));
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (!hasFiles(event)) return;
    event.preventDefault();
    find("open-dialog", HTMLDialogElement).close();
    void openFiles([...(event.dataTransfer?.files ?? [])], session, opener);
  });

  session.on("download", ({ name, bytes }) => download(name, bytes));
  for (const artefact of ["program", "notes", "picture", "output"] satisfies Artefact[]) {
    onPress(`download-${artefact}`, () => {
      find("download-menu", HTMLElement).hidePopover();
      session.download(artefact).then((refusal) => {
        if (refusal !== undefined) notify("download", `There is nothing to download: ${refusal}.`);
      }, unlessCrashed);
    });
  }
}
