/** A described attribute that nothing sets. */
import { subclassesOf } from "../../link/classes/hierarchy.ts";
import { mroOf } from "../../link/classes/mro.ts";
import { faultAt, parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import { UNINFORMATIVE_BASES } from "../../link/names/members.ts";
import { scopeOf } from "../../link/names/modules.ts";
import { projectModules } from "../../link/names/project-modules.ts";
import { stepsOf } from "../../link/names/scope.ts";
import { instanceAttributesOf } from "../../link/objects/attributes.ts";
import { misspelledName } from "../../model/nearest.ts";
import { type Class, isContainer } from "../../model/objects.ts";
import { isName } from "../../python/words.ts";
import { labelOf, type Rule, type RuleContext } from "../finding.ts";
import { lacks } from "./exports.ts";

/** Their only attribute is `args`. */
const PLAIN_EXCEPTION = /^builtins\.(?:(?:Base)?Exception|(?:Value|Type|Runtime|Lookup|Key)Error)$/;
const SETS_ANY_NAME = /\b(?:setattr|vars)\(|__(?:dict|setattr|getattr|getattribute|metaclass)__/;
const ADDS_NO_NAMES = /^(?:\w+\.)*(?:dataclass|define|frozen|s|final|total_ordering|implementer|unique)(?:\(|$)/;

export const unknownAttribute: Rule = {
  codes: ["unknown-attribute"],
  find(context, object) {
    const { linker, sources } = context;
    const parsed = isContainer(object) ? parsedDocstringOf(linker, object) : undefined;
    if (!isContainer(object) || !parsed?.fields.variables.length) return [];
    const isLacking =
      object.kind === "class" ? lackedBy(context, object) : (name: string) => lacks(context, object, name);
    const existing = [
      ...[...scopeOf(linker, object).names.values()].filter(({ steps }) => steps.length > 0).map(({ name }) => name),
      ...(object.kind === "class" ? instanceAttributesOf(linker, object).keys() : []),
    ];
    return parsed.fields.variables.flatMap(({ names, line }) =>
      // Several words are a sentence that was taken for names.
      (names.length === 1 ? names : [])
        .filter(
          (name) =>
            isName(name) && isLacking(name) && !sources.attributesSetFromOutside(projectModules(linker)).has(name),
        )
        .map((name) => {
          const nearest = misspelledName(name, existing);
          const message = `${labelOf(object)} has no attribute '${name}'${nearest ? `. Did you mean '${nearest}'?` : ""}`;
          return { ...faultAt(parsed, line, message, "unknown-attribute"), subject: name };
        }),
    );
  },
};

/** A class lacks nothing if it may get attributes in a way that source does not show. */
function lackedBy({ linker, sources }: RuleContext, cls: Class): (name: string) => boolean {
  // A base class may describe what its subclasses are to set.
  const descendants = new Set([cls]);
  for (const each of descendants) for (const subclass of subclassesOf(linker, each)) descendants.add(subclass);
  const family = [...new Set([...mroOf(linker, cls), ...descendants])].filter(
    ({ name }) => !UNINFORMATIVE_BASES.test(name) && !PLAIN_EXCEPTION.test(name),
  );
  const readable = family.filter(
    (each): each is Class =>
      each.kind === "class" &&
      each.origin === undefined &&
      each.keywords.length === 0 &&
      each.decorators.every((text) => ADDS_NO_NAMES.test(text)),
  );
  const code = readable
    .flatMap(({ file, line, lastLine }) =>
      sources
        .text(file)
        .split("\n")
        .slice(line - 1, lastLine),
    )
    .join("\n");
  const isInterface = mroOf(linker, cls).some(({ name }) => /^(?:abc\.ABC|typing\w*\.Protocol)$/.test(name));
  if (readable.length < family.length || isInterface || SETS_ANY_NAME.test(code)) return () => false;
  // A use counts too: whoever reads `self.x` expects someone to set it.
  const used = new Set(Array.from(code.matchAll(/\b(?:self|cls)\.(\w+)/g), ([, name]) => name));
  return (name) =>
    name !== "args" &&
    !name.endsWith("__") &&
    !used.has(name) &&
    readable.every(
      (each) => stepsOf(scopeOf(linker, each), name).length === 0 && !instanceAttributesOf(linker, each).has(name),
    );
}
