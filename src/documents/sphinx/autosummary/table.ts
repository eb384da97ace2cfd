/** A table of objects, each with its parameters in short and the first sentence of its docstring. */

import { addSource } from "../../../includes/sources.ts";
import type { Scope } from "../../../markup/doctree/dialect.ts";
import { type Child, type Element, element, isElement } from "../../../markup/doctree/node.ts";
import { tableOf } from "../../../markup/doctree/table.ts";
import { lastPart } from "../../../model/objects.ts";
import type { Parameter } from "../../../model/outline.ts";
import { signatureLines } from "../../../python/signature-line.ts";
import { callsOf } from "../autodoc/declaration.ts";
import { docstringsOf } from "../autodoc/docstrings.ts";
import { fullNameOf, type Subject } from "../autodoc/subject.ts";
import { pendingReference } from "../links.ts";
import type { SphinxProject } from "../project.ts";
import { inContext, writtenAt } from "../python/context.ts";

export interface SummaryRow {
  label: string;
  subject: Subject;
  /** `short` is only `(…)` or `()`. `typed` is `long` with the type of the result. */
  signatures: "long" | "short" | "typed" | "none";
  /** Whose docstring gives the summary, if not the subject's. */
  describedBy?: Subject | undefined;
}

/** For a name and its parameters together. */
const ROW_WIDTH = 50;
const ABBREVIATION = /(?:\bet al|\be\.g|\bi\.e|\bvs)\.$/;

export function summaryTable(
  project: SphinxProject,
  rows: readonly SummaryRow[],
  scope: Scope,
  line: number,
): Element[] {
  const cell = (children: Child[]): Element => element("entry", [element("paragraph", children)]);
  const cells = rows.map((row) => {
    // An object may well be listed and described nowhere.
    const details = {
      refdomain: "py",
      reftype: "obj",
      reftarget: fullNameOf(row.subject),
      refexplicit: true,
      isGuess: true,
    };
    const link = pendingReference([element("literal", [row.label])], details, line);
    return [cell([link, parametersOf(project, row)]), cell(summaryOf(project, row.describedBy ?? row.subject, scope))];
  });
  if (cells.length === 0) return [];
  return [
    element("container", [tableOf({ widths: [10, 90], rows: cells, headerRows: 0 })], { classes: ["autosummary"] }),
  ];
}

function parametersOf(project: SphinxProject, { label, subject, signatures }: SummaryRow): string {
  const [call] = signatures === "none" ? [] : callsOf(project, subject);
  if (call === undefined) return "";
  if (signatures === "short") return call.parameters.length > 0 ? "(…)" : "()";
  const result = signatures === "typed" && call.returns ? ` → ${call.returns.replace(/~(?:\w+\.)+/g, "")}` : "";
  return shortParameters(call.parameters, Math.max(10, ROW_WIDTH - label.length)) + result;
}

/** `(a, b[, c, ...])`: the names alone, with those from the first default on in brackets. */
export function shortParameters(parameters: readonly Parameter[], width: number): string {
  const names: string[] = [];
  let required: number | undefined;
  for (const [index, { name, kind, default: value }] of parameters.entries()) {
    const before = parameters[index - 1]?.kind;
    if (kind === "keyword-only" && before !== kind && before !== "var-positional") names.push("*");
    if (value !== undefined) required ??= names.length;
    const stars = kind === "var-positional" ? "*" : kind === "var-keyword" ? "**" : "";
    if (required === undefined || value !== undefined || stars !== "") names.push(stars + name);
    if (kind === "positional-only" && parameters[index + 1]?.kind !== kind && required === undefined) names.push("/");
  }
  const first = fitted(names.slice(0, required), width - 2);
  const optional = names.slice(required ?? names.length).filter((name) => !name.startsWith("*"));
  if (optional.length > 0 && first === "") return `([${fitted(optional, width - 4)}])`;
  const room = width - first.length - 6;
  return optional.length > 0 && room > 3 ? `(${first}[, ${fitted(optional, room)}])` : `(${first})`;
}

function fitted(names: readonly string[], width: number): string {
  const kept = [...names];
  if (kept.join(", ").length < width) return kept.join(", ");
  while (kept.length > 0 && kept.join(", ").length + ", ...".length >= width) kept.pop();
  return [...kept, "..."].join(", ");
}

function summaryOf(project: SphinxProject, subject: Subject, outer: Scope): Child[] {
  const [found] = docstringsOf(project, subject);
  if (found === undefined) return [];
  const { owner, docstring } = found;
  const skipped = signatureLines(docstring.text, lastPart(subject.qualifiedName))?.lines ?? 0;
  const [paragraph = ""] = docstring.text
    .split("\n")
    .slice(skipped)
    .join("\n")
    .trim()
    .split(/\n\s*\n/, 1);
  const rows = paragraph.split("\n").filter((row) => !/^(\W)\1{2,}\s*$/.test(row));
  // A directive, a field or a section of parameters tells nothing in one line.
  if (/^(?:\.\. |:\w[^`:]*:(?:\s|$))/.test(rows[0] ?? "")) return [];
  if (/^\w[\w ]*:$/.test(rows[0] ?? "") && /^\s/.test(rows[1] ?? "")) return [];
  const end = rows.findIndex((row, index) => index > 0 && /^(?::\w[^`:]*:(?:\s|$)|>>> )/.test(row));
  const text = rows
    .slice(0, end < 0 ? undefined : end)
    .map((row) => row.trim())
    .join(" ")
    .replace(/::$/, ".");

  const scope = { ...outer, dialect: outer.document.host.dialects?.rst ?? outer.dialect };
  const { firstNumber } = addSource(project.current.sources, {
    file: owner.file ?? owner.name,
    text,
    line: docstring.line,
    options: {},
  });
  const { children } = inContext(project, writtenAt(project, owner), () =>
    scope.dialect.readInline(text, firstNumber, scope),
  );
  return firstSentence(children).flatMap(standingAlone);
}

/** A full stop within markup ends no sentence. */
function firstSentence(children: readonly Child[]): Child[] {
  for (const [index, child] of children.entries()) {
    if (typeof child !== "string") continue;
    const stop = [...child.matchAll(/\.(?=\s)/g)].find((each) => !ABBREVIATION.test(child.slice(0, each.index + 1)));
    if (stop !== undefined) return [...children.slice(0, index), child.slice(0, stop.index + 1)];
  }
  return [...children];
}

/** Notes and named links are defined in the rest of the docstring, which is not on this page. */
function standingAlone(child: Child): Child[] {
  if (!isElement(child)) return [child];
  if (child.tag === "footnote_reference" || child.tag === "citation_reference") return [];
  if (child.tag === "pending_xref") child.attributes.isGuess = true;
  return child.tag === "target" || (child.tag === "reference" && child.attributes.refuri === undefined)
    ? child.children
    : [child];
}
