/** Answers `pyglass.help` and `pyglass.render` for a running Python, which has described the module by itself. */

import { PyglassError } from "../model/diagnostic.ts";
import type { LiveModule } from "../model/live.ts";
import { notebookEntry } from "../pages/alone.ts";
import { findObject } from "../project/find-object.ts";
import { openForLookup } from "../project/project.ts";
import { fragmentToHtml } from "../render/html/fragment.ts";
import { html } from "../render/html/html.ts";
import { answer } from "./answer.ts";
import type { ShowOptions } from "./show.ts";
import { type Shortening, terminalPage } from "./terminal-page.ts";

/** `python/pyglass/_request.py` writes it. */
export interface LiveRequest {
  name: string;
  /** Absent for a name that the session has not imported. */
  module?: { name: string; source?: string; facts: LiveModule };
  format: "text" | "html" | "terminal";
  width?: number;
  colour?: boolean;
  summary?: boolean;
  /** In a terminal too, however long the page is. */
  full?: boolean;
}

export async function showLive(
  { name, module, format }: LiveRequest,
  options: ShowOptions & Shortening,
): Promise<string> {
  if (module === undefined && format !== "html") return answer(name, options);
  try {
    const project = openForLookup([name], options, module);
    const pages = project.names.map((found) =>
      format === "html"
        ? fragmentToHtml(notebookEntry(project.linker, findObject(project, found), found))
        : terminalPage(project.linker, findObject(project, found), found, options),
    );
    return pages.join("\n");
  } catch (error) {
    if (module !== undefined || !(error instanceof PyglassError) || error.reason !== "not-found") throw error;
    // A keyword or topic, which is text to begin with.
    return html`<pre class="pyglass">${await answer(name, options)}</pre>\n`.source;
  }
}
