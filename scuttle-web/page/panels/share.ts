/** Share: a link to the program, and the code that embeds it in another page. */

import { copy } from "../clipboard.ts";
import { find, onPress } from "../dom.ts";
import { LinkError, pack } from "../link.ts";
import { notify } from "../notices.ts";
import { type Session, unlessCrashed } from "../session/session.ts";
import type { Keeper } from "../storage/keeper.ts";

/** Some chat and mail programs cut off an address that has more characters than this. */
const LONG = 8000;

export function setUpShare(session: Session, keeper: Keeper): void {
  const link = find("share-link", HTMLInputElement);
  const embed = find("share-embed", HTMLInputElement);
  const outcome = find("share-outcome", HTMLElement);

  const copyFrom = async (input: HTMLInputElement, what: string): Promise<void> => {
    const isCopied = await copy(input.value);
    outcome.textContent = isCopied
      ? `The ${what} is copied.`
      : `This browser keeps the clipboard to itself, so copy the ${what} below.`;
    if (!isCopied) input.select();
  };

  const share = async (): Promise<void> => {
    const { json, lacks } = await session.share();
    const fragment = await pack(json);
    history.replaceState(null, "", fragment);
    keeper.noteTab();
    link.value = location.href;
    const source = new URL(`embed.html${fragment}`, location.href).href;
    embed.value = `<iframe src="${source}" title="A Scuttle program" width="720" height="420" style="border:0"></iframe>`;
    find("share-caveats", HTMLElement).textContent = [
      lacks && `It leaves out ${lacks}. The record command downloads everything.`,
      link.value.length > LONG && "It is long, so some programs may cut it off.",
    ]
      .filter(Boolean)
      .join(" ");
    find("share-menu", HTMLElement).showPopover();
    await copyFrom(link, "link");
  };

  onPress("share", () => {
    share().catch((error: unknown) => {
      if (error instanceof LinkError)
        notify("share", `This program cannot be shared: ${error.message}. Download it instead.`);
      else unlessCrashed(error);
    });
  });
  onPress("copy-link", () => void copyFrom(link, "link"));
  onPress("copy-embed", () => void copyFrom(embed, "embed code"));
}
