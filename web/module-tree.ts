/** The sidebar's tree. It is loaded once for the whole site, so that no page has to carry it. */
import { element } from "./element.ts";

export type ModuleNode = [label: string, address: string, isPrivate: 0 | 1, children: ModuleNode[]];

export function showModuleTree(nodes: readonly ModuleNode[]): void {
  const sidebar = document.querySelector<HTMLElement>("nav.site");
  const current = sidebar?.dataset.module ?? "";

  function item([label, address, isPrivate, children]: ModuleNode, prefix: string): HTMLElement {
    const name = prefix + label;
    const isOnPath = `${current}.`.startsWith(`${name}.`);
    const link = element("a", { href: address, "aria-current": name === current && "location" }, label);
    const row = element("li", { "data-private": isPrivate === 1 && !isOnPath && "" }, link);
    if (children.length === 0) return row;
    const toggle = element("button", { type: "button", "aria-label": `Modules in ${name}` });
    const list = element("ul");
    const setOpen = (isOpen: boolean): void => {
      toggle.setAttribute("aria-expanded", String(isOpen));
      list.replaceChildren(...(isOpen ? children.map((child) => item(child, `${name}.`)) : []));
    };
    toggle.addEventListener("click", () => setOpen(list.childElementCount === 0));
    setOpen(isOnPath || (prefix === "" && nodes.length === 1));
    row.prepend(toggle);
    row.append(list);
    return row;
  }

  sidebar?.querySelector(".tree")?.replaceChildren(...nodes.map((node) => item(node, "")));
  const here = sidebar?.querySelector<HTMLElement>("[aria-current]");
  if (sidebar && here) sidebar.scrollTop += here.getBoundingClientRect().top - innerHeight / 2;
}

/** On a narrow screen the sidebar folds away behind this. */
export function menuButton(): HTMLElement {
  const button = element(
    "button",
    { type: "button", class: "menu", "aria-label": "Menu", "aria-expanded": "false" },
    "☰",
  );
  button.addEventListener("click", () =>
    button.setAttribute("aria-expanded", String(document.body.classList.toggle("menu-open"))),
  );
  return button;
}
