/** What the domains of other languages share: their described objects, and the roles that lead to them. */
import { splitTitle } from "../../../markup/directives/roles/role.ts";
import { unescaped } from "../../../markup/doctree/characters.ts";
import type { Directive, DirectiveCall, Role } from "../../../markup/doctree/dialect.ts";
import { type Element, element } from "../../../markup/doctree/node.ts";
import { parseInto } from "../../../markup/doctree/parse.ts";
import type { ObjectHead } from "../../../markup/object-block.ts";
import type { DocumentTarget } from "../../model.ts";
import { objectElement } from "../../objects/place.ts";
import type { Domain, PendingReference } from "../extension.ts";
import { addIndexEntry } from "../index-entries.ts";
import { linkTo, pendingReference } from "../links.ts";
import type { SphinxProject } from "../project.ts";
import { inContext } from "../python/context.ts";
import { isUnindexed } from "../python/describe.ts";
import { withInfoFields } from "../python/info-fields.ts";

export const DESCRIPTION: Omit<Directive, "run"> = {
  argument: "required",
  acceptsAnyOption: true,
  content: "optional",
};

export interface Language {
  domain: string;
  /** For the general index. */
  title: string;
  separator: string;
  /** The types of object that each role may name. */
  roles: Record<string, string[]>;
  /** The form in which names are compared. */
  keyOf(name: string): string;
}

/** The objects of one domain. */
export class Described {
  readonly #project: SphinxProject;
  readonly #language: Language;
  readonly #targets = new Map<string, DocumentTarget>();
  readonly #scopeKey: string;

  constructor(project: SphinxProject, language: Language) {
    this.#project = project;
    this.#language = language;
    this.#scopeKey = `${language.domain}:scope`;
  }

  /** The full name of the namespace or object in which the text stands. */
  get scope(): string {
    return this.#project.current.context[this.#scopeKey] ?? "";
  }

  set scope(name: string) {
    this.#project.current.context[this.#scopeKey] = name;
  }

  /** Adds its row to the inventory. Of several with one name, links lead to the first. */
  add(name: string, type: string, id: string, label?: string): void {
    const { domain, keyOf } = this.#language;
    const to = this.#project.here(id);
    for (const key of [name, keyOf(name)]) if (!this.#targets.has(key)) this.#targets.set(key, to);
    this.#project.namedTargets.push({
      name,
      domain,
      type,
      to,
      ...(label !== undefined && label !== name && { label }),
    });
  }

  /** Its content is read within `scope`. */
  describe(call: DirectiveCall, head: Omit<ObjectHead, "tag" | "domain">, scope: string): Element {
    const { domain, title } = this.#language;
    const { options, content, line } = call;
    const node = objectElement({ tag: "object", domain, ...head }, line);
    const [id] = head.ids;
    if (id !== undefined && !isUnindexed(options) && !("no-index-entry" in options || "noindexentry" in options))
      addIndexEntry(this.#project, "single", `${head.fullName} (${title} ${head.type})`, id);
    if (id !== undefined && this.#project.settings.toc_object_entries && !("no-contents-entry" in options))
      node.attributes.tocName = (head.signatures[0]?.name ?? "") + (/function|method/.test(head.type) ? "()" : "");
    return inContext(this.#project, { [this.#scopeKey]: scope }, () =>
      parseInto(node, content, withInfoFields(call.scope), true),
    );
  }

  reference(role: string, text: string, line: number): Element {
    const { domain, separator } = this.#language;
    const isSuppressed = text.startsWith("!");
    const { title, target } = splitTitle(isSuppressed ? text.slice(1) : text);
    const name = unescaped(target).replace(/^[~!]/, "").replace(/\(\)$/, "");
    const shown = target.startsWith("~") ? (name.split(separator).at(-1) ?? name) : name.replace(/^\./, "");
    const isCalled =
      /^(?:func|meth)$/.test(role) && !shown.endsWith(")") && this.#project.settings.add_function_parentheses;
    const code = element("literal", [title ?? shown + (isCalled || target.endsWith("()") ? "()" : "")]);
    const details = {
      refdomain: domain,
      reftype: role,
      reftarget: name,
      refexplicit: title !== undefined,
      scope: this.scope,
    };
    return isSuppressed ? code : pendingReference([code], details, line);
  }

  roles(): Record<string, Role> {
    const { domain, roles } = this.#language;
    return Object.fromEntries(
      Object.keys(roles).map((role): [string, Role] => [
        `${domain}:${role}`,
        ({ text, line }) => [this.reference(role, text, line)],
      ]),
    );
  }

  domain(): Domain {
    const { roles, keyOf } = this.#language;
    return {
      typesOf: (role) => (Object.hasOwn(roles, role) && roles[role]) || Object.values(roles).flat(),
      externalNames: (reference) => this.#candidates(reference),
      resolve: (reference) => {
        const [to] = this.#candidates(reference).flatMap(
          (name) => this.#targets.get(name) ?? this.#targets.get(keyOf(name)) ?? [],
        );
        const words = reference.children.length > 0 ? reference.children : [reference.target];
        return to && linkTo(to, words);
      },
    };
  }

  /** From the innermost scope outward. */
  #candidates({ target, details }: PendingReference): string[] {
    const { separator } = this.#language;
    const scope = details.scope ? String(details.scope).split(separator) : [];
    const name = target.startsWith(separator) ? target.slice(separator.length) : target;
    return [...scope.map((_, count) => [...scope.slice(0, scope.length - count), name].join(separator)), name];
  }
}
