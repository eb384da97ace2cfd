/** The sidebar's tree. It is loaded once for the whole site, so that no page has to carry it. */
import { element, fromTop } from "./element.ts";

/** As src/render/html/navigation.ts writes it. */
export type ModuleNode = [label: string, flags: number, children?: ModuleNode[], address?: string];
const [PRIVATE, CLASS] = [1, 2];

export function showModuleTree(nodes: readonly ModuleNode[]): void {
  const sidebar = document.querySelector<HTMLElement>("nav.site");
  const current = sidebar?.dataset.here ?? "";

  function item([label, flags, children = [], address]: ModuleNode, prefix: string, isInPrivate = false): HTMLElement {
    const name = prefix + label;
    const isOnPath = `${current}.`.startsWith(`${name}.`);
    const attributes = { href: fromTop(address ?? `${name}.html`), title: label.length > 22 && label };
    const link = element("a", { ...attributes, "aria-current": name === current && "location" }, label);
    const isPrivate = (flags & PRIVATE) !== 0;
    // Everything in a private module is private, and whoever has opened one wants to see it.
    const isHidden = isPrivate && !isOnPath && !isInPrivate;
    const row = element("li", { class: (flags & CLASS) !== 0 && "class", "data-private": isHidden && "" }, link);
    if (children.length === 0) return row;
    const toggle = element("button", { type: "button", "aria-label": `Contents of ${name}` });
    const list = element("ul");
    const setOpen = (isOpen: boolean): void => {
      toggle.setAttribute("aria-expanded", String(isOpen));
      list.replaceChildren(...(isOpen ? children.map((child) => item(child, `${name}.`, isPrivate)) : []));
    };
    toggle.addEventListener("click", () => setOpen(list.childElementCount === 0));
    setOpen(isOnPath || (prefix === "" && nodes.length === 1));
    toggle.toggleAttribute("data-private", !isOnPath && !isPrivate && children.every(([, flags]) => flags & PRIVATE));
    row.prepend(toggle);
    row.append(list);
    return row;
  }

  if (nodes.length > 0) sidebar?.append(element("ul", { class: "tree" }, ...nodes.map((node) => item(node, ""))));
  const top = sidebar?.querySelector("[aria-current]")?.getBoundingClientRect().top ?? 0;
  if (sidebar && top > innerHeight * 0.8) sidebar.scrollTop += top - innerHeight / 2;
}

/** The menu button that opens the sidebar on a narrow screen. */
export function menuButton(): HTMLElement {
  const button = element("button", { type: "button", class: "menu", "aria-label": "Menu", "aria-expanded": "false" });
  const setOpen = (isOpen: boolean): void => {
    document.body.classList.toggle("menu-open", isOpen);
    button.setAttribute("aria-expanded", String(isOpen));
  };
  button.addEventListener("click", () => setOpen(!document.body.classList.contains("menu-open")));
  addEventListener("keydown", ({ key }) => key === "Escape" && setOpen(false));
  addEventListener("click", ({ target }) => target instanceof Element && target.closest("a") && setOpen(false));
  return button;
}
