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

/** For the outline: the names from all bases in one sorted list, since a reader seldom knows which base has one. */
export function inheritedRows(section: Element): HTMLElement[] {
  const rows: [name: string, row: HTMLElement][] = [];
  for (const base of section.querySelectorAll(":scope > div[id]")) {
    const prefix = base.querySelector<HTMLElement>("[data-prefix]")?.dataset.prefix;
    const add = (name: string, address: string | null | undefined, part: Element): void => {
      if (name.startsWith("__")) return;
      const link = element("a", { href: address ?? `#${encodeURIComponent(base.id)}` }, name);
      rows.push([name, element("li", { "data-private": part.closest("[data-private]") !== null && "" }, link)]);
    };
    for (const part of base.querySelectorAll(".names > *, .summary dt"))
      add(part.textContent ?? "", (part.querySelector("a") ?? part).getAttribute("href"), part);
    for (const list of base.querySelectorAll(".names")) {
      const bare = [...list.childNodes].flatMap((node) => (node instanceof Text && node.data.match(/\S+/g)) || []);
      for (const name of bare) add(name, prefix && prefix + name, list);
    }
  }
  return rows.sort(([a], [b]) => a.localeCompare(b, "en")).map(([, row]) => row);
}
