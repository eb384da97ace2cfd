/** MyST-NB's `glue`: an output that a cell stored under a name, shown elsewhere in the same notebook. */
import { named, sharedBy } from "../../../markup/directives/directive.ts";
import type { Extension } from "../../../markup/directives/registry.ts";
import { unescaped } from "../../../markup/doctree/characters.ts";
import type { Directive, Role } from "../../../markup/doctree/dialect.ts";
import { element } from "../../../markup/doctree/node.ts";
import type { DocumentState } from "../../../markup/doctree/state.ts";
import { at } from "../../../storage/config-files.ts";
import type { MimeBundle, Notebook } from "../../notebooks/notebook.ts";
import { bundleElements } from "../../notebooks/outputs.ts";
import { pictureIn } from "../../notebooks/pictures.ts";

const glued = new WeakMap<DocumentState, Map<string, MimeBundle>>();

/** An output that is not to show in its cell has a prefix before its media types. */
export function rememberGlue({ cells }: Notebook, document: DocumentState): void {
  const bundles = new Map<string, MimeBundle>();
  for (const output of cells.flatMap((cell) => cell.outputs)) {
    const name = "data" in output ? at(output.metadata, "scrapbook", "name") : undefined;
    if (typeof name !== "string" || !("data" in output)) continue;
    const prefix = String(at(output.metadata, "scrapbook", "mime_prefix") ?? "");
    bundles.set(name, new Map([...output.data].map(([type, text]) => [type.slice(prefix.length), text])));
  }
  glued.set(document, bundles);
}

const block: Directive = {
  argument: "required",
  acceptsAnyOption: true,
  content: "optional",
  run(call) {
    const { argument, line, scope, content, options } = call;
    const data = glued.get(scope.document)?.get(argument);
    if (data === undefined) return { refusal: `finds no stored output called '${argument}' in this notebook` };
    const shown = bundleElements(data, undefined, line, scope);
    if (content.length === 0 && options.name === undefined) return shown;
    return [named(call, call.fill(element(shown[0]?.tag === "image" ? "figure" : "container", shown)), options.name)];
  },
};

/** Of the formats that may follow a colon, those that round a number are applied. */
const inline: Role = ({ text, line, scope }) => {
  const [name = "", format = ""] = unescaped(text).split(":");
  const data = glued.get(scope.document)?.get(name);
  if (data === undefined) return { refusal: `there is no stored output called '${name}' in this notebook` };
  const picture = pictureIn(data);
  if (picture !== undefined) return [element("image", [], { uri: picture.uri, alt: name }, line)];
  const value = (data.get("text/plain") ?? "").replace(/^(['"])(.*)\1$/s, "$2");
  const digits = /\.(\d\d?)f$/.exec(format)?.[1];
  return [digits !== undefined && Number.isFinite(Number(value)) ? Number(value).toFixed(Number(digits)) : value];
};

export const GLUE: Extension = {
  directives: sharedBy("glue glue: glue:any glue:figure glue:math glue:md", block),
  roles: Object.fromEntries(["glue", "glue:", "glue:any", "glue:text", "glue:md"].map((name) => [name, inline])),
};
