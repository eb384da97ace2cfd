/** Directives that change what backquoted text means. */

import { asWritten, isSimpleName } from "../doctree/characters.ts";
import type { Directive, DirectiveCall, Role } from "../doctree/dialect.ts";
import { error, info, quoted } from "../doctree/messages.ts";
import { type Element, isElement } from "../doctree/node.ts";
import { rawElement } from "../doctree/raw.ts";
import { addClasses } from "./directive.ts";
import { anyText, classNames } from "./options.ts";
import { findRole, wrappingIn } from "./roles/role.ts";

/** The roles that derived ones come from, so that a long chain of them costs no more than one. */
const origins = new WeakMap<Role, Role>();

function unknownRole({ line, scope }: DirectiveCall, name: string): Element[] {
  const problem = scope.dialect.isConfigurable ? undefined : `there is no role called ${quoted(name)}`;
  return [info(line), error(line, problem)];
}

const role: Directive = {
  argument: "required",
  options: { class: classNames, format: anyText, language: anyText },
  run(call) {
    const { scope, options } = call;
    const [, name = "", baseName] = /^([^\s()]+)\s*(?:\(\s*([^\s()]+)\s*\))?$/.exec(call.argument) ?? [];
    const ownClasses = Array.isArray(options.class) ? options.class : classNames(name);
    if (!isSimpleName(name) || ownClasses === undefined) return { refusal: "is written 'name' or 'name(base)'" };
    const named = baseName === undefined ? wrappingIn("inline") : findRole(scope, baseName);
    if (named === undefined) return unknownRole(call, baseName ?? "");
    const raw: Role = (use) => [rawElement(asWritten(use.text), String(options.format), use.scope)];
    const base = baseName === "raw" && options.format !== undefined ? raw : (origins.get(named) ?? named);
    const { language = "none" } = options;
    const classes = [...new Set(language === "none" ? ownClasses : [...ownClasses, String(language)])];
    const derived: Role = (use) => {
      const result = base(use);
      return "refusal" in result ? result : result.map((node) => (isElement(node) ? addClasses(node, classes) : node));
    };
    origins.set(derived, base);
    scope.document.roles.set(name.toLowerCase(), derived);
    return [];
  },
};

const defaultRole: Directive = {
  argument: "optional",
  run(call) {
    const { argument, scope } = call;
    const named = argument === "" ? undefined : findRole(scope, argument);
    if (named === undefined && argument !== "") return unknownRole(call, argument);
    scope.document.defaultRole = named;
    return [];
  },
};

export const ROLE_DIRECTIVES: Record<string, Directive> = { "default-role": defaultRole, role };
