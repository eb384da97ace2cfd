import { lastPart } from "../../model/objects.ts";
import { flattened } from "../../model/outline.ts";
import { parseExpression } from "../../python/expression.ts";
import { type RecordRules, resultOfFactory } from "../classes/records.ts";
import { classBodyOf } from "../objects/definitions.ts";
import type { Framework } from "./framework.ts";

const RULES: RecordRules = {
  style: "attrs",
  takesPositionalDefault: true,
  movesRedeclaredFields: true,
  // One `attr.ib()` without an annotation makes attrs disregard all annotations.
  fields: "annotated, unless a call is not",
  parameterName: (field) => field.replace(/^_+/, ""),

  // `attrs.Factory(list)` is another way to write `field(factory=list)`.
  shownDefault(value) {
    const call = value.includes("Factory(") ? parseExpression(value) : undefined;
    const isPlain = call?.kind === "call" && lastPart(call.callee.text) === "Factory" && call.keywords.size === 0;
    return isPlain && call.positional[0] !== undefined ? resultOfFactory(call.positional[0]) : value;
  },

  // A method under `@x.default` computes it.
  defaultElsewhere(linker, cls, { simpleName }) {
    const isComputed = flattened(classBodyOf(linker, cls).body).some(
      (statement) => statement.kind === "def" && statement.decorators.includes(`${simpleName}.default`),
    );
    return isComputed ? "..." : undefined;
  },
};

export const attrs: Framework = {
  recordByDecorator(decorator, options) {
    const isOldStyle = /^attrs?\.(?:s|attrs|attributes)$/.test(decorator);
    if (isOldStyle && options("auto_attribs") !== "True") return { ...RULES, fields: "calls" };
    return isOldStyle || /^attrs?\.(?:define|frozen|mutable|dataclass)$/.test(decorator) ? RULES : undefined;
  },
  fieldFunctions: ["ib", "attrib", "attr"],
  makesField: (callee) => /^(?:ib|attrib)$/i.test(lastPart(callee)),
};
