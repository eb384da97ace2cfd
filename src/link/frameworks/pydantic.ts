import { lastPart } from "../../model/objects.ts";
import { parseExpression } from "../../python/expression.ts";
import { defaultIn, type RecordRules } from "../classes/records.ts";
import type { Framework } from "./framework.ts";

const RULES: RecordRules = {
  style: "pydantic",
  isKeywordOnly: true,
  takesPositionalDefault: true,
  isReserved: (name) => name.startsWith("_") || name === "model_config",

  // `Annotated[int, Field(default=1)]`
  defaultElsewhere(_linker, _cls, { annotation }) {
    const type = annotation?.includes("Field(") ? parseExpression(annotation) : undefined;
    const extras = type?.kind === "subscript" && type.index.kind === "tuple" ? type.index.items.slice(1) : [];
    const call = extras.findLast((extra) => extra.kind === "call" && lastPart(extra.callee.text) === "Field");
    return call?.kind === "call" ? defaultIn(call, RULES) : undefined;
  },
};

export const pydantic: Framework = {
  recordByBase: (base) => (/^pydantic\w*\.(?:\w+\.)*(?:BaseModel|BaseSettings)$/.test(base) ? RULES : undefined),
  fieldFunctions: ["Field"],
};
