import { targetElement } from "./preferences.ts";

/** A link made for a page before it was split arrives at its first part, and is passed on to the right one. */
export function forwardToPart(): void {
  const line = /^#L(\d+)$/.exec(location.hash)?.[1];
  const parts = [...document.querySelectorAll<HTMLAnchorElement>(".parts [data-first-line]")];
  const part = line && parts.findLast(({ dataset }) => Number(dataset.firstLine) <= Number(line));
  if (part && !part.hasAttribute("aria-current")) location.replace(part.href + location.hash);
  const member = targetElement();
  if (member instanceof HTMLAnchorElement && member.closest(".moved")) location.replace(member.href);
}
