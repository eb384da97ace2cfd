import { type Content, html } from "../../render/html/html.ts";

export function nameColumns(items: readonly { name: string; address: string; isPrivate?: boolean }[]): Content {
  const rows = items.map(
    ({ name, address, isPrivate }) =>
      html`<li${isPrivate && html` data-private`}><a href="${address}">${name}</a></li>`,
  );
  return rows.length > 0 && html`<ul class="columns">${rows}</ul>`;
}

/** An error's message as a sentence. */
export function sentence(message: string): string {
  return message.replace(/^[a-z]/, (first) => first.toUpperCase());
}
