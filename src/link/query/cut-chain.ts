import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Target } from "../../model/objects.ts";
import type { NameHistory, Position, Scope, Step } from "../names/scope.ts";
import type { Host } from "./linker.ts";

/** The keys of the linker's cyclic memos. */
type Subject = string | Target | Scope | NameHistory | Step | Position;

/** The warning for a chain that was cut at a question about `key`. */
export function cutChainWarning(host: Host, key: unknown): Diagnostic {
  const message = "a chain of imports, aliases or bases is too long to follow here; what lies beyond it is left out";
  const subject = typeof key === "string" ? (host.locate(key)?.source ?? key) : (key as Subject);
  return { ...locationOf(subject), message, code: "too-large" };
}

function locationOf(subject: Subject): Pick<Diagnostic, "file" | "line"> {
  if (typeof subject === "string") return { file: subject, line: 0 };
  if ("steps" in subject) return locationOf(subject.steps[0] ?? subject.scope);
  if ("statement" in subject && "line" in subject.statement)
    return { file: locationOf(subject.scope).file, line: subject.statement.line };
  if ("scope" in subject) return locationOf(subject.scope);
  if ("owner" in subject) return locationOf(subject.owner);
  return subject.kind === "external"
    ? locationOf(subject.name)
    : { file: subject.file ?? subject.name, line: subject.line };
}
