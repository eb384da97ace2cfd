/** `Annotated[int, Doc("The size.")]`, in which FastAPI and its kin write their documentation. */
import { type Call, type Expression, parseExpression } from "./expression.ts";
import { cleandoc } from "./string-value.ts";

export interface Annotated {
  /** The annotation without its docs. */
  type: string;
  /** In Markdown. */
  doc?: string;
}

export function withDocApart(annotation: string): Annotated {
  const whole = annotation.includes("Doc(") ? parseExpression(annotation) : undefined;
  if (whole?.kind !== "subscript" || whole.index.kind !== "tuple" || !whole.of.text.endsWith("Annotated"))
    return { type: annotation };
  const { items } = whole.index;
  const doc = items.map(docIn).findLast((text) => text !== undefined);
  const rest = items.filter((item) => docIn(item) === undefined).map(({ text }) => text);
  return { type: rest.length === 1 ? rest.join() : `${whole.of.text}[${rest.join(", ")}]`, doc };
}

function docIn(item: Expression): string | undefined {
  const text = item.kind === "call" && /^(?:\w+\.)?Doc$/.test(item.callee.text) ? item.positional[0] : undefined;
  return text?.kind === "constant" && typeof text.value === "string" ? cleandoc(text.value).trimEnd() : undefined;
}

/** The calls among the extras of `Annotated[int, Field(…), …]`. */
export function callsInAnnotated(annotation: string | undefined): Call[] {
  const whole = annotation?.includes("(") ? parseExpression(annotation) : undefined;
  if (whole?.kind !== "subscript" || whole.index.kind !== "tuple" || !whole.of.text.endsWith("Annotated")) return [];
  return whole.index.items.slice(1).filter((extra) => extra.kind === "call");
}
