/**
 * epydoc documents every branch of an `if` or a `try`, and pyglass only what runs. The old link to such a name
 * leads to the line that binds it.
 */

import { scopeOf } from "../link/names/modules.ts";
import { buildScope, type Scope } from "../link/names/scope.ts";
import { type Container, moduleOf } from "../model/objects.ts";
import type { Site } from "../pages/site/site.ts";
import type { AnchorRedirects } from "./redirects.ts";

export interface UnlistedClass {
  name: string;
  address: string;
  members: AnchorRedirects;
}

/** Each name that the container's own source defines or assigns, with the address of the last line that does. */
export function bindingLines(site: Site, container: Container): AnchorRedirects {
  const lines = linesIn(site, scopeOf(site.linker, container));
  if (container.kind === "module") return lines;
  // As in `Logger.manager = Manager()`, below the class.
  const prefix = `${container.simpleName}.`;
  for (const { statement } of scopeOf(site.linker, container.parent).effects) {
    if (statement.kind !== "assign" || !statement.target.startsWith(prefix)) continue;
    const address = lineAddress(site, container, statement.line);
    if (address !== undefined) lines.set(statement.target.slice(prefix.length), address);
  }
  return lines;
}

/** Every class statement in the container, whether it runs or not. Without source pages they lead to `page`. */
export function classStatements(site: Site, container: Container, page: string): UnlistedClass[] {
  const lines = bindingLines(site, container);
  return [...scopeOf(site.linker, container).names.values()].flatMap(({ name, steps }) => {
    const statement = steps.findLast((step) => step.statement.kind === "class")?.statement;
    if (statement?.kind !== "class") return [];
    const members = linesIn(site, buildScope(site.linker, container, statement.body));
    return { name: `${container.name}.${name}`, address: lines.get(name) ?? page, members };
  });
}

function linesIn(site: Site, scope: Scope): AnchorRedirects {
  const lines: AnchorRedirects = new Map();
  for (const { name, steps } of scope.names.values()) {
    for (const { statement } of steps) {
      const isOwn = statement.kind === "def" || statement.kind === "class" || statement.kind === "assign";
      const address = isOwn ? lineAddress(site, scope.owner, statement.line) : undefined;
      if (address !== undefined) lines.set(name, address);
    }
  }
  return lines;
}

function lineAddress(site: Site, container: Container, line: number): string | undefined {
  return line <= 0 ? undefined : site.router.lineAddress(moduleOf(container), line);
}
