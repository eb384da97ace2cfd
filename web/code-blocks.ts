import { element } from "./element.ts";

/** What is copied from a session is its code alone, ready to paste. */
function codeOf(block: Element): string {
  const copy = block.cloneNode(true) as Element;
  const isSession = copy.querySelector(".prompt") !== null;
  for (const part of copy.querySelectorAll(".prompt")) part.textContent = "\0";
  const lines = (copy.textContent ?? "").split("\n");
  if (!isSession) return (shellCommands(lines) ?? lines).join("\n");
  return lines.flatMap((line) => (line.includes("\0") ? line.replace(/^\s*\0/, "") : [])).join("\n");
}

/** For a block that opens with a `$` prompt, in whichever language its author left it. */
function shellCommands(lines: readonly string[]): string[] | undefined {
  const prompt = /^\s*\$ /;
  if (!prompt.test(lines.find((line) => !/^\s*(?:#|$)/.test(line)) ?? "")) return undefined;
  const commands: string[] = [];
  for (const line of lines) {
    if (commands.at(-1)?.endsWith("\\")) commands.push(line);
    else if (prompt.test(line)) commands.push(line.replace(prompt, ""));
  }
  return commands;
}

/** Whether it worked. A page that comes over plain HTTP has no clipboard API, and uses the older command. */
async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const focused = document.activeElement;
    const field = element("textarea", { class: "clipboard", readonly: "" }, text);
    document.body.append(field);
    field.select();
    const isCopied = document.execCommand("copy");
    field.remove();
    if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
    return isCopied;
  }
}

export function addCopyButtons(): void {
  for (const code of document.querySelectorAll(".doc pre > code")) {
    const button = element("button", { type: "button", class: "copy", "aria-live": "polite" }, "Copy");
    button.addEventListener("click", async () => {
      button.textContent = (await copyText(codeOf(code))) ? "Copied" : "Cannot copy";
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
