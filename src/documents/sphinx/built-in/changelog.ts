/** The `changelog` extension: each release lists its changes, grouped by their tags. */
import { join, posix } from "node:path";
import { unescaped } from "../../../markup/doctree/characters.ts";
import type { Directive, DirectiveCall } from "../../../markup/doctree/dialect.ts";
import { dedent, type Line, withoutOuterBlanks } from "../../../markup/doctree/lines.ts";
import { type Child, childrenOf, type Element, element } from "../../../markup/doctree/node.ts";
import { parseInto } from "../../../markup/doctree/parse.ts";
import { addTo } from "../../../model/lists.ts";
import { at, strings } from "../../../storage/config-files.ts";
import { namesIn } from "../../../storage/disk.ts";
import type { SphinxExtension } from "../extension.ts";
import type { SphinxProject } from "../project.ts";

/** Their indentation is free, so they cannot be read as a directive's options. */
function fieldsAndBody(content: readonly Line[]): { fields: Map<string, string>; body: Line[] } {
  const fields = new Map<string, string>();
  const lines = withoutOuterBlanks(content);
  let count = 0;
  for (; count < lines.length; count++) {
    const [, name, value = ""] = /^:(\w+):(?: +(.*))?$/.exec(lines[count]?.text ?? "") ?? [];
    if (name === undefined) break;
    fields.set(name, value);
  }
  return { fields, body: dedent(withoutOuterBlanks(lines.slice(count))) };
}

function listed(text = ""): string[] {
  return text.split(/\s*,\s*/).filter(Boolean);
}

/** `kind` is `ticket`, `pullreq` or `changeset`. A pull request may name its host, as in `github:12`. */
function mention({ configuration }: SphinxProject, kind: string, written: string): Child {
  const [, host = "default", number = written] = /^(\w+):(.+)/.exec(written) ?? [];
  const setting = configuration.raw[`changelog_render_${kind}`];
  const template = typeof setting === "string" ? setting : at(setting, host);
  const words = { ticket: `#${number}`, pullreq: `pull request ${written}` }[kind] ?? `r${number}`;
  return typeof template === "string"
    ? element("reference", [words], { refuri: template.replace("%s", number) })
    : words;
}

function change(project: SphinxProject, { content, scope }: DirectiveCall): Element[] {
  const { fields, body } = fieldsAndBody(content);
  const item = parseInto(element("list_item", [], { tags: listed(fields.get("tags")) }), body, scope);
  const references = Object.entries({ tickets: "ticket", pullreq: "pullreq", changeset: "changeset" }).flatMap(
    ([field, kind]) => listed(fields.get(field)).map((each) => mention(project, kind, each)),
  );
  if (references.length > 0)
    item.children.push(
      element(
        "paragraph",
        references.flatMap((each, index) => [index === 0 ? "References: " : ", ", each]),
      ),
    );
  return [element("bullet_list", [item], { isChange: true })];
}

/** The changes that await a release, one in each file of a folder. */
function notesIn(project: SphinxProject, folder: string, { scope, line }: DirectiveCall): Line[] {
  const path = join(project.access.folder, posix.dirname(project.current.path), folder);
  if (project.access.boundary.refusalOf(path) !== undefined) return [];
  const names = namesIn(path).filter((name) => name.endsWith(".rst"));
  return names.sort().flatMap((name) => {
    const read = scope.document.host.readFile?.(posix.join(folder, name), {}, line);
    return read === undefined || "refusal" in read
      ? []
      : scope.dialect.splitLines(`${read.text}\n\n`, read.firstNumber);
  });
}

function release(project: SphinxProject, call: DirectiveCall): Element[] {
  const { fields, body } = fieldsAndBody(call.content);
  const [version = "", date, folder] = ["version", "released", "include_notes_from"].map((name) => fields.get(name));
  const lines = folder === undefined ? body : [...notesIn(project, folder, call), ...body];
  const parts = childrenOf(parseInto(element("container"), lines, call.scope));
  const { ids } = call.scope.document;
  const idsFor = (...words: (string | number)[]): string[] => {
    const id = ["change", version, ...words].join("-").replace(/\s+/g, "-");
    if (ids.has(id)) return [];
    ids.add(id);
    return [id];
  };
  const titles = strings(project.configuration.raw.changelog_sections);
  const groups = new Map<string, Element[]>();
  for (const item of parts.flatMap((part) => (part.attributes.isChange ? childrenOf(part) : []))) {
    const tags = strings(item.attributes.tags);
    addTo(groups, titles.find((title) => tags.includes(title)) ?? "", item);
  }
  let count = 0;
  const listOf = (items: Element[]): Element => {
    for (const item of items) {
      const tags = strings(item.attributes.tags).map((tag) => `[${tag}]`);
      const lead = [element("inline", [], { ids: idsFor(count++) }), element("strong", [tags.join(" ")]), " "];
      const [first] = childrenOf(item);
      if (first?.tag === "paragraph") first.children.unshift(...lead);
      else item.children.unshift(element("paragraph", lead));
    }
    return element("bullet_list", items);
  };
  const sections = [...titles, ""].flatMap((title) => {
    const items = groups.get(title);
    if (items === undefined || (title === "" && groups.size === 1)) return items ? listOf(items) : [];
    return element("section", [element("title", [title || "misc"]), listOf(items)], { ids: idsFor(title || "misc") });
  });
  const head = [element("title", [version]), element("paragraph", [date ? `Released: ${date}` : "No release date"])];
  const remarks = parts.filter((part) => !part.attributes.isChange);
  return [element("section", [...head, ...remarks, ...sections], { ids: idsFor() }, call.line)];
}

export const changelog: SphinxExtension = (project) => {
  const directive = (run: (project: SphinxProject, call: DirectiveCall) => Element[]): Directive => ({
    content: "optional",
    run: (call) => run(project, call),
  });
  return {
    directives: {
      changelog: directive(release),
      change: directive(change),
      // It repeats the changes of older series under the releases that also got them. Their own pages have them.
      changelog_imports: directive(() => []),
    },
    roles: { ticket: ({ text }) => [mention(project, "ticket", unescaped(text))] },
  };
};
