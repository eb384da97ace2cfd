/** Makes an element. Strings become text nodes, so nothing from a docstring is ever parsed as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | false> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value !== false) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** An address that starts at the top of the site, as seen from this page. */
export function fromTop(address: string): string {
  return /^(?:[\w+.-]+:|[/#])/.test(address) ? address : (document.documentElement.dataset.root ?? "") + address;
}
