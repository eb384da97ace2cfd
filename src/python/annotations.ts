/** One spelling for annotations that mean the same type. */
import { type Expression, parseExpression } from "./expression.ts";

const OLD_GENERIC = /^(?:List|Dict|Set|FrozenSet|Tuple|Type)$/;
const MAX_DEPTH = 40;

/**
 * The members of a union, sorted; any other type is a union of one. Quotes, `Optional`, `Annotated` and `List` are
 * spelled out. `spell` says how to write a dotted name.
 */
export function alternativesIn(annotation: string, spell = (name: string): string => name): string[] {
  const members = (type: Expression, depth: number): string[] => {
    const inner = (part: Expression): string[] => members(part, depth + 1);
    const whole = (part: Expression): string => [...new Set(inner(part))].sort().join(" | ");
    if (depth > MAX_DEPTH) return [type.text];
    if (type.kind === "constant" && typeof type.value === "string") return inner(parseExpression(type.value.trim()));
    if (type.kind === "binary" && type.operator === "|") return [...inner(type.left), ...inner(type.right)];
    if (type.kind === "list") return [`[${type.items.map(whole).join(", ")}]`];
    if (type.kind === "name" || type.kind === "attribute") {
      const name = type.text.replace(/^(?:typing|typing_extensions|t|builtins)\./, "");
      return [OLD_GENERIC.test(name) ? name.toLowerCase() : spell(name)];
    }
    if (type.kind !== "subscript") return [type.text];
    const generic = whole(type.of);
    const items = type.index.kind === "tuple" ? type.index.items : [type.index];
    if (generic === "Union") return items.flatMap(inner);
    if (generic === "Optional") return [...items.flatMap(inner), "None"];
    if (generic === "Annotated") return items.slice(0, 1).flatMap(inner);
    if (generic !== "Literal") return [`${generic}[${items.map(whole).join(", ")}]`];
    return items.map((item) => `Literal[${item.kind === "constant" ? JSON.stringify(item.value) : item.text}]`);
  };
  return [...new Set(members(parseExpression(annotation), 0))].sort();
}
