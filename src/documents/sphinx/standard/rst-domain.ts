/** The domain in which reStructuredText's own directives and roles are described. */

import { parseWithOwnTitles } from "../../../markup/doctree/parse.ts";
import type { SphinxExtension } from "../extension.ts";
import { linkTo, referenceRole } from "../links.ts";
import { descriptionDirective, registering } from "./descriptions.ts";
import { targetsOfType } from "./targets.ts";

const TYPES: Record<string, string[]> = {
  dir: ["directive", "directive:option"],
  role: ["role"],
  any: ["directive", "directive:option", "role"],
};

export const rstDomain: SphinxExtension = (project) => {
  const typesOf = (role: string): string[] => TYPES[role] ?? [];
  const directive = descriptionDirective({
    domain: "rst",
    type: "directive",
    read(text) {
      const [, name = text, rest = ""] = /^\.\. (.+?)::(.*)$/.exec(text) ?? [];
      return { name, signature: { name: `.. ${name}::`, suffix: [rest] }, tocName: `.. ${name}::` };
    },
    register: registering(project, "rst", "directive", "%s (directive)"),
    fill(node, call, name) {
      const { context } = project.current;
      const outer = context["rst:directive"];
      context["rst:directive"] = name;
      parseWithOwnTitles(node, call.content, call.scope);
      context["rst:directive"] = outer;
    },
  });
  const option = descriptionDirective({
    domain: "rst",
    type: "directive:option",
    read(text) {
      const [name = "", argument] = text.split(/\s*:\s+(.*)/);
      const owner = project.current.context["rst:directive"];
      const signature = { name: `:${name}:`, suffix: argument ? [` ${argument}`] : [] };
      return { name: owner ? `${owner}:${name}` : name, signature, tocName: `:${name}:` };
    },
    register: registering(project, "rst", "directive:option", "single: %s (directive option)"),
    fill(node, call) {
      if (call.options.type) node.head?.signatures[0]?.suffix?.push(` (${call.options.type})`);
      call.fill(node);
    },
  });
  const role = descriptionDirective({
    domain: "rst",
    type: "role",
    read: (name) => ({ name, signature: { name: `:${name}:` }, tocName: `:${name}:` }),
    register: registering(project, "rst", "role", "%s (role)"),
  });
  return {
    directives: { "rst:directive": directive, "rst:directive:option": option, "rst:role": role },
    roles: { "rst:dir": referenceRole("rst", "dir"), "rst:role": referenceRole("rst", "role") },
    domains: {
      rst: {
        typesOf,
        resolve({ role, target, children }) {
          const [found] = typesOf(role).flatMap((type) => targetsOfType(project, type).get(target) ?? []);
          return found && linkTo(found.to, children);
        },
      },
    },
  };
};
