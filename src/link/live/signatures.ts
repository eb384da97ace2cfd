/** Signatures of compiled code: from `__text_signature__`, else from the first lines of a docstring. */
import type { LiveClass, LiveFunction } from "../../model/live.ts";
import type { FunctionStatement, Parameter, Signature } from "../../model/outline.ts";
import { parseParameters, readsAsProse, signatureLines } from "../../python/signature-line.ts";

const ANYTHING: Parameter[] = [
  { name: "args", kind: "var-positional" },
  { name: "kwargs", kind: "var-keyword" },
];
/** `$self`, `$type` or `$module`, with a `/` that directly follows it. */
const BOUND_PARAMETER = /^\s*\$\w+\s*(?:,\s*(?:\/\s*(?:,|$))?|$)/;

export function liveSignature(live: LiveFunction): Signature {
  if (live.signature !== undefined) return live.signature;
  const stated = fromTextSignature(live.textSignature);
  const [line] = signatureLines(live.doc ?? "", live.name)?.signatures ?? [];
  const written = line && readsAsProse(line.returns ?? "") ? { parameters: line.parameters } : line;
  const signature = (stated && !isVague(stated) ? stated : (written ?? stated)) ?? { parameters: ANYTHING };
  const receiver =
    live.role === "method" ? "self" : live.role === "class" || live.name === "__new__" ? "cls" : undefined;
  return withReceiver(signature, receiver);
}

/** The ways to call a class, as signatures of its `__init__` or `__new__`. */
export function classSignatures(live: LiveClass, method: string): Signature[] {
  const stated = fromTextSignature(live.textSignature);
  const signatures = stated ? [stated] : (signatureLines(live.doc ?? "", live.name)?.signatures ?? []);
  return signatures.map(({ parameters }) => withReceiver({ parameters }, method === "__new__" ? "cls" : "self"));
}

/** A stub writes `...` for a default that the interpreter may know. */
export function withLiveDefaults(signature: Signature, live: LiveFunction): Signature {
  if (!signature.parameters.some((parameter) => parameter.default === "...")) return signature;
  const known = new Map(liveSignature(live).parameters.map((parameter) => [parameter.name, parameter.default]));
  const parameters = signature.parameters.map((parameter) =>
    parameter.default === "..." ? { ...parameter, default: known.get(parameter.name) ?? "..." } : parameter,
  );
  return { ...signature, parameters };
}

/**
 * The interpreter's parameters, where a decorator, `__signature__` or an outdated stub makes them other than the written
 * ones. Each keeps the annotation and default that were written for it.
 */
export function withLiveParameters(
  { signature, decorators }: FunctionStatement,
  live: LiveFunction,
): Signature | undefined {
  if (live.signature === undefined || live.type !== undefined || isVague(live.signature)) return undefined;
  if (decorators.some((text) => /\b(?:overload|register|setter|deleter)\b|property$/.test(text))) return undefined;
  // Python puts the class's name before that of a parameter that begins with two underscores.
  const actual = live.signature.parameters.map((each) => ({
    ...each,
    name: each.name.replace(/^_[A-Za-z]\w*?(?=__[a-z])/, ""),
  }));
  const namesOf = (parameters: readonly Parameter[]): string => parameters.map(({ name }) => name).join();
  if (namesOf(actual) === namesOf(signature.parameters)) return undefined;
  const parameters = actual.map((each) => {
    const written = signature.parameters.find(({ name }) => name === each.name);
    return written ? { ...written, kind: each.kind, default: written.default ?? each.default } : each;
  });
  return { ...signature, parameters };
}

/** `(*args, **kwargs)`, with or without a `self`. */
export function isVague({ parameters }: Signature): boolean {
  const named = parameters.filter(({ kind }) => !kind.startsWith("var-"));
  return named.length < parameters.length && named.every(({ name }) => name === "self" || name === "cls");
}

function fromTextSignature(text: string | undefined): Signature | undefined {
  const inner = text?.trim().slice(1, -1).replace(BOUND_PARAMETER, "").replaceAll("<unrepresentable>", "...");
  const parameters = inner === undefined ? undefined : parseParameters(inner);
  return parameters && { parameters };
}

function withReceiver(signature: Signature, name: string | undefined): Signature {
  const [first] = signature.parameters;
  if (name === undefined || first?.name === name) return signature;
  // Positional only, in truth; but a slash after every `self` would tell a caller nothing.
  const kind = first?.kind === "positional-only" ? first.kind : "positional-or-keyword";
  return { ...signature, parameters: [{ name, kind }, ...signature.parameters] };
}
