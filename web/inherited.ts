import { element } from "./element.ts";

/** A long list of inherited members comes as bare names, to keep pages small. They are linked when it is opened. */
export function linkFoldedNames({ target }: Event): void {
  if (!(target instanceof HTMLElement) || target.dataset.prefix === undefined) return;
  const { prefix } = target.dataset;
  delete target.dataset.prefix;
  for (const node of [...target.querySelectorAll(".names")].flatMap((list) => [...list.childNodes])) {
    const names = node instanceof Text ? (node.data.match(/\S+/g) ?? []) : [];
    if (names.length > 0)
      node.replaceWith(" ", ...names.flatMap((name) => [element("a", { href: prefix + name }, name), " "]));
  }
}
