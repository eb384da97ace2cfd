/** The `index` directive, and the roles that make an entry in the general index where they stand. */

import { named } from "../../../markup/directives/directive.ts";
import { splitTitle } from "../../../markup/directives/roles/role.ts";
import { STANDARD_ROLES } from "../../../markup/directives/roles/standard.ts";
import { unescaped } from "../../../markup/doctree/characters.ts";
import type { Role } from "../../../markup/doctree/dialect.ts";
import { element } from "../../../markup/doctree/node.ts";
import type { ExtensionParts } from "../extension.ts";
import { makeId } from "../ids.ts";
import { addIndexLine } from "../index-entries.ts";
import { referenceRole } from "../links.ts";
import type { SphinxProject } from "../project.ts";

export function indexing(project: SphinxProject): Required<Pick<ExtensionParts, "directives" | "roles">> {
  /** `lines` gives the entries, as the directive would write them. */
  const indexed =
    (role: Role | undefined, lines: (target: string, hasTitle: boolean) => string[]): Role =>
    (call) => {
      const shown = role?.(call) ?? [];
      const { title, target } = splitTitle(call.text);
      const entries = lines(unescaped(target), title !== undefined);
      if ("refusal" in shown || entries.length === 0) return shown;
      const id = makeId(call.scope.document, "index");
      for (const entry of entries) addIndexLine(project, entry, id);
      return [element("inline", [], { ids: [id] }), ...shown];
    };
  const words: Role = ({ text }) => [splitTitle(text).title ?? unescaped(text).replace(/^!/, "")];
  return {
    directives: {
      index: {
        argument: "required",
        options: { name: (text) => text },
        run(call) {
          const target = element("target");
          if (call.options.name) named(call, target, call.options.name);
          else target.attributes.ids = [makeId(call.scope.document, "index")];
          for (const line of call.argument.split("\n")) addIndexLine(project, line, target.attributes.ids?.[0] ?? "");
          return [target];
        },
      },
    },
    roles: {
      index: indexed(words, (target, hasTitle) => [hasTitle ? target : target.replace(/^!?/, "$&single: ")]),
      pep: indexed(STANDARD_ROLES.pep, (number) => [`single: Python Enhancement Proposals; PEP ${number}`]),
      rfc: indexed(rfc, (number) => [`single: RFC; ${rfcTitle(number)}`]),
      envvar: indexed(referenceRole("std", "envvar"), (name) =>
        name.startsWith("!") ? [] : [`single: ${name}`, `single: environment variable; ${name}`],
      ),
      cve: indexed(
        numbered("CVE", (number) => `https://www.cve.org/CVERecord?id=CVE-${number}`),
        (number) => [`single: Common Vulnerabilities and Exposures; CVE ${number}`],
      ),
      cwe: indexed(
        numbered("CWE", (number) => `https://cwe.mitre.org/data/definitions/${number}.html`),
        (number) => [`single: Common Weakness Enumeration; CWE ${number}`],
      ),
    },
  };
}

function numbered(
  series: string,
  address: (number: string) => string,
  label = (target: string) => `${series} ${target}`,
): Role {
  return ({ text }) => {
    const { title, target: marked } = splitTitle(text);
    const target = unescaped(marked);
    const [number = "", fragment = ""] = target.split(/(#.*)/s);
    return [element("reference", [title ?? label(target)], { refuri: address(number) + fragment })];
  };
}

/** `2324#section-2.3` reads as "RFC 2324 Section 2.3". */
function rfcTitle(target: string): string {
  const spelled = (_: string, part: string): string => ` ${part.charAt(0).toUpperCase()}${part.slice(1)} `;
  return `RFC ${target.replace(/#(section|appendix|page)-/, spelled)}`;
}

const rfc = numbered("RFC", (number) => `https://datatracker.ietf.org/doc/html/rfc${number}.html`, rfcTitle);
