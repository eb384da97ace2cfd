/** A marker in code opens its note beside it. Without this script, the notes are a list below the code. */
import { element } from "./element.ts";

let opened: { button: HTMLElement; note: HTMLElement } | undefined;

function close(): void {
  opened?.button.setAttribute("aria-expanded", "false");
  opened?.note.classList.remove("open");
  opened = undefined;
}

function open(button: HTMLElement, note: HTMLElement, figure: Element): void {
  opened = { button, note };
  button.setAttribute("aria-expanded", "true");
  note.classList.add("open");
  const [marker, frame] = [button.getBoundingClientRect(), figure.getBoundingClientRect()];
  note.style.top = `${marker.bottom - frame.top + 4}px`;
  note.style.left = `${Math.max(0, Math.min(marker.left - frame.left, frame.width - note.offsetWidth))}px`;
  note.focus();
}

export function makeAnnotations(): void {
  for (const marker of document.querySelectorAll<HTMLElement>("span.annotation")) {
    const number = marker.dataset.note ?? "";
    const figure = marker.closest('[data-role="code"]');
    const note = figure?.querySelector(":scope > .annotations")?.children[Number(number) - 1];
    if (!figure || !(note instanceof HTMLElement)) continue;
    const button = element("button", {
      type: "button",
      class: "annotation",
      "data-note": number,
      "aria-label": `Note ${number}`,
      "aria-expanded": "false",
    });
    button.addEventListener("click", () => {
      const wasOpen = opened?.button === button;
      close();
      if (!wasOpen) open(button, note, figure);
    });
    note.classList.add("popup");
    note.tabIndex = -1;
    marker.replaceWith(button);
  }
}

/** Escape closes the open note, and so does a click or the focus elsewhere. */
export function dismissAnnotation(event: Event): void {
  if (opened === undefined) return;
  const { button, note } = opened;
  const isEscape = event instanceof KeyboardEvent && event.key === "Escape";
  const isElsewhere = event.target instanceof Node && event.target !== button && !note.contains(event.target);
  if (isEscape || isElsewhere) close();
  if (isEscape) button.focus();
}
