import { type Content, html } from "../../render/html/html.ts";

/** What the server says of a page. It stays in view, wherever the reader is. */
export function notices(isDraft: boolean, syntaxErrors: readonly string[]): Content {
  const draft =
    isDraft && html`<p>This is a draft. Subclasses and some names follow once the whole package is read.</p>`;
  const errors = syntaxErrors.map(
    (error) => html`<p class="error"><code>${error}</code> This file is shown as it was before the error.</p>`,
  );
  return html`<div class="notices" role="status">${errors}${draft}</div>`;
}
