import type { Class, Target, Variable } from "../../model/objects.ts";
import { lastPart } from "../../model/objects.ts";
import { callsInAnnotated } from "../../python/annotated.ts";
import { type Call, parseExpression } from "../../python/expression.ts";
import { entriesOf } from "../classes/class-factories.ts";
import { mroOf } from "../classes/mro.ts";
import type { RecordRules } from "../classes/records.ts";
import { defaultIn, fieldCall } from "../classes/records.ts";
import { lookup } from "../names/bindings.ts";
import { scopeOf } from "../names/modules.ts";
import { importedName } from "../names/scope.ts";
import { definingStepOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import type { Framework } from "./framework.ts";

const RULES: RecordRules = {
  style: "pydantic",
  isKeywordOnly: true,
  takesPositionalDefault: true,
  isReserved: (name) => name.startsWith("_") || name === "model_config",

  // `Annotated[int, Field(default=1)]`
  defaultElsewhere(_linker, _cls, field) {
    const call = fieldInAnnotation(field);
    return call && defaultIn(call, RULES);
  },

  aliasElsewhere(linker, cls, field) {
    for (const call of [fieldCall(linker, field), fieldInAnnotation(field)]) {
      const alias = call?.keywords.get("validation_alias") ?? call?.keywords.get("alias");
      if (alias !== undefined)
        return alias.kind === "constant" && typeof alias.value === "string" ? alias.value : undefined;
    }
    return aliasGeneratorOf(linker, cls)?.(field.simpleName);
  },
};

function fieldInAnnotation({ annotation }: Variable): Call | undefined {
  return callsInAnnotated(annotation).findLast(({ callee }) => lastPart(callee.text) === "Field");
}

type AliasGenerator = (field: string) => string;

function toPascal(field: string): string {
  const titled = field.toLowerCase().replace(/(?<!\p{L})\p{L}/gu, (letter) => letter.toUpperCase());
  return titled.replace(/(?<=[0-9A-Za-z])_(?=[0-9A-Z])/g, "");
}

function toCamel(field: string): string {
  const isCamel = /^[a-z][A-Za-z0-9]*$/.test(field) && !/\d[a-z]/.test(field);
  return isCamel ? field : toPascal(field).replace(/^[A-Z]/, (letter) => letter.toLowerCase());
}

function toSnake(field: string): string {
  return field.replace(/(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z0-9])(?=[A-Z])|(?<=[a-z])(?=[0-9])/g, "_").toLowerCase();
}

const GENERATORS = new Map<string, AliasGenerator>([
  ["pydantic.alias_generators.to_pascal", toPascal],
  ["pydantic.alias_generators.to_camel", toCamel],
  ["pydantic.alias_generators.to_snake", toSnake],
]);

/** That of the nearest class which sets one, if it is one of pydantic's own. */
function aliasGeneratorOf(linker: Linker, cls: Class): AliasGenerator | undefined {
  for (const ancestor of mroOf(linker, cls)) {
    if (ancestor.kind !== "class") continue;
    const written = writtenGenerator(linker, ancestor);
    if (written !== undefined) return GENERATORS.get(importedName(definingStepOf(linker, ancestor), written));
  }
  return undefined;
}

/** A model is configured in its `class` line, in `model_config` or in a class `Config`. */
function writtenGenerator(linker: Linker, cls: Class): string | undefined {
  const own = (owner: Class, name: string): Target | undefined => lookup(linker, scopeOf(linker, owner), name)?.target;
  const keyword = cls.keywords.find(({ name }) => name === "alias_generator");
  if (keyword !== undefined) return keyword.value;
  const config = own(cls, "model_config") ?? own(cls, "Config");
  const setting = config?.kind === "class" ? own(config, "alias_generator") : undefined;
  if (setting?.kind === "variable") return setting.value;
  if (config?.kind !== "variable" || !config.value?.includes("alias_generator")) return undefined;
  const value = parseExpression(config.value);
  return value.kind === "call"
    ? value.keywords.get("alias_generator")?.text
    : entriesOf(value).find(([key]) => key === "alias_generator")?.[1];
}

export const pydantic: Framework = {
  recordByBase: (base) => (/^pydantic\w*\.(?:\w+\.)*(?:BaseModel|BaseSettings)$/.test(base) ? RULES : undefined),
  fieldFunctions: ["Field"],
  makesProperty: (decorator) => /^pydantic\.(?:\w+\.)*computed_field$/.test(decorator),
};
