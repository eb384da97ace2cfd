/** What is folded away opens when a link leads into it, and for print. */
import { makeScrollersReachable } from "./code-blocks.ts";
import { targetElement } from "./preferences.ts";
import { showTab } from "./tabs.ts";

const HIDING = '.doc details:not([open]), [data-role="tab"][hidden]';

export function unfoldTarget(): void {
  const target = targetElement();
  if (!target?.closest(HIDING)) return;
  for (let part = target.closest(HIDING); part; part = part.parentElement?.closest(HIDING) ?? null) {
    if (part instanceof HTMLDetailsElement) part.open = true;
    else showTab(part);
  }
  makeScrollersReachable();
  target.scrollIntoView();
}

export function unfoldForPrint(): void {
  const closed = document.querySelectorAll<HTMLDetailsElement>(".doc details:not([open])");
  for (const fold of closed) fold.open = true;
  const restore = () => {
    for (const fold of closed) fold.open = false;
  };
  addEventListener("afterprint", restore, { once: true });
}
