import { element } from "./element.ts";

/** What is copied from a doctest is its code alone, ready to paste. */
function codeOf(block: Element): string {
  const copy = block.cloneNode(true) as Element;
  const isSession = copy.querySelector(".prompt") !== null;
  for (const part of copy.querySelectorAll(".prompt")) part.textContent = "\0";
  const lines = (copy.textContent ?? "").split("\n");
  return (
    isSession ? lines.filter((line) => line.includes("\0")).map((line) => line.replace(/^\s*\0/, "")) : lines
  ).join("\n");
}

export function addCopyButtons(): void {
  for (const code of document.querySelectorAll(".doc pre > code")) {
    const button = element("button", { type: "button", class: "copy" }, "Copy");
    button.addEventListener("click", async () => {
      button.textContent = await navigator.clipboard.writeText(codeOf(code)).then(
        () => "Copied",
        () => "Cannot copy",
      );
      setTimeout(() => button.replaceChildren("Copy"), 1500);
    });
    const frame = element("div", { class: "code" });
    code.parentElement?.replaceWith(frame);
    frame.append(code.parentElement ?? code, button);
  }
}

/** A click on a line's number puts that line into the address. */
export function linkLineNumbers(): void {
  document.querySelector(".gutter")?.addEventListener("click", ({ target }) => {
    if (target instanceof HTMLAnchorElement) location.hash = target.id;
  });
}

/** What scrolls sideways must be able to take the focus, or a keyboard cannot scroll it. */
export function makeScrollersReachable(): void {
  const blocks = [...document.querySelectorAll<HTMLElement>(".doc :is(pre, .table, .math), .graph > div")];
  for (const block of blocks.filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth)) block.tabIndex = 0;
}
