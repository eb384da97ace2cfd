/** The lines that introduce a placed object: what its author wrote, and for the rest what the code says. */

import type { Linker } from "../../link/query/linker.ts";
import type { ObjectBlock, ObjectSignature } from "../../markup/object-block.ts";
import type { ApiObject } from "../../model/objects.ts";
import type { Call, Declaration, NamedDeclaration } from "../data/entry.ts";
import type { TextLinks, TextResolver } from "../text.ts";
import { callOf, codeWriter, shownValue } from "./code.ts";
import { declarationOf } from "./declaration.ts";

const KEYWORDS: Record<string, string | undefined> = { class: "class", exception: "exception", type: "type" };

const NOTHING_DECLARED: Declaration = {
  keyword: "",
  decorators: [],
  typeParameters: undefined,
  bases: undefined,
  calls: [],
  implementation: undefined,
  type: undefined,
  value: undefined,
  badges: [],
};

export function placedDeclarations(
  linker: Linker,
  block: ObjectBlock,
  links: TextLinks,
  text: TextResolver,
): NamedDeclaration[] {
  const { object, signatures, hides = [] } = block;
  if (signatures.length === 0) return [];
  const code = codeWriter(links);
  const inCode = object && !block.isWrittenOut ? declarationOf(linker, object, links) : NOTHING_DECLARED;
  const ownCalls = hides.includes("overloads") && inCode.implementation ? [inCode.implementation] : inCode.calls;
  const calls = hides.includes("calls")
    ? []
    : ownCalls.map((call) => withoutReceiver(hides.includes("annotations") ? withoutAnnotations(call) : call, object));
  return signatures.map(({ prefix, name, keyword, call, annotation, value, suffix }: ObjectSignature) => ({
    prefix,
    name,
    declaration: {
      ...NOTHING_DECLARED,
      keyword: keyword ?? (block.domain === "py" ? KEYWORDS[block.type] : undefined) ?? "",
      typeParameters: inCode.typeParameters,
      calls: call ? [callOf(call, code)] : suffix ? [] : calls,
      type: annotation ? code(annotation, "annotation") : hides.includes("type") ? undefined : inCode.type,
      value: value
        ? code(shownValue(value), object?.kind === "type-alias" || block.type === "type" ? "annotation" : "value")
        : hides.includes("value")
          ? undefined
          : inCode.value,
      suffix: suffix && text.inlines(suffix),
      badges: block.badges ?? inCode.badges,
    },
  }));
}

/** A guide shows how a method is called, and so without `self`. */
function withoutReceiver(call: Call, object: ApiObject | undefined): Call {
  if (object?.kind !== "function" || object.role === "function") return call;
  const [first, second] = call.slots;
  const isStatic = object.role === "static-method" && object.simpleName !== "__new__";
  if (isStatic || first === undefined || first.label.startsWith("*")) return call;
  return { ...call, slots: call.slots.slice(second?.label === "/" ? 2 : 1) };
}

function withoutAnnotations(call: Call): Call {
  return { ...call, slots: call.slots.map((slot) => ({ ...slot, annotation: undefined })), returns: undefined };
}
