/** What conf.py puts around every document: prolog, epilog, the default role, and three substitutions. */

import { addSource } from "../../../includes/sources.ts";
import { memo } from "../../../link/query/memo.ts";
import { findRole } from "../../../markup/directives/roles/role.ts";
import type { Dialect, Role } from "../../../markup/doctree/dialect.ts";
import { fieldMarker } from "../../../markup/doctree/field-marker.ts";
import { type Line, lineOf } from "../../../markup/doctree/lines.ts";
import { element } from "../../../markup/doctree/node.ts";
import { sourceDateOf } from "../../../model/source-date.ts";
import { statOf } from "../../../storage/disk.ts";
import type { SphinxProject } from "../project.ts";

/** The same files must give the same site, so the day on which the document last changed stands for today. */
function today({ configuration, current, host }: SphinxProject): string {
  const { today: stated, today_fmt: format } = configuration.raw;
  if (stated) return String(stated);
  const date =
    sourceDateOf(host.project.options.env ?? process.env) ??
    statOf(current.sources[0]?.file ?? "")?.mtime ??
    new Date(0);
  const [, day = "", month = "", year = ""] = date.toUTCString().split(" ");
  const fields: Record<string, string> = {
    Y: year,
    y: year.slice(2),
    m: date.toISOString().slice(5, 7),
    d: day,
    b: month,
    B: date.toLocaleString("en", { month: "long", timeZone: "UTC" }),
  };
  return String(format || "%b %d, %Y").replace(/%(\w)/g, (whole, letter: string) => fields[letter] ?? whole);
}

function withPrologAndEpilog(project: SphinxProject, lines: readonly Line[], dialect: Dialect): readonly Line[] {
  const { settings, configuration, current } = project;
  const linesOf = (text: string): Line[] => {
    if (text === "") return [];
    const { firstNumber } = addSource(current.sources, { file: configuration.file, text, line: 1, options: {} });
    return [lineOf("", firstNumber), ...dialect.splitLines(text, firstNumber), lineOf("", firstNumber)];
  };
  // File-wide fields must stay first.
  const start = lines.findIndex(({ text, indent }) => indent > 0 || fieldMarker(text) === undefined);
  const fields = start < 0 ? lines : lines.slice(0, start);
  return [...fields, ...linesOf(settings.rst_prolog), ...lines.slice(fields.length), ...linesOf(settings.rst_epilog)];
}

/** In Sphinx, a role that one document defines is known to those that are read after it. */
const definedRoles = memo((_: SphinxProject) => new Map<string, Role>());

/** `read` takes the place of the dialect's own way to read the whole document. Nested text is read as ever. */
export function surrounded(project: SphinxProject, dialect: Dialect, read = dialect.readBlocks): Dialect {
  const { default_role, version, release } = project.settings;
  return {
    ...dialect,
    readBlocks(root, lines, outer, allowsSections) {
      const scope = { ...outer, dialect };
      const { document } = scope;
      document.roles = definedRoles(project);
      if (default_role) document.defaultRole = findRole(scope, default_role);
      const isRst = dialect === document.host.dialects?.rst;
      read(root, isRst ? withPrologAndEpilog(project, lines, dialect) : lines, scope, allowsSections);
      const usesToday = project.current.sources.some(({ text }) => /[|`]today[|`]/.test(text));
      for (const [name, text] of Object.entries({ version, release, ...(usesToday && { today: today(project) }) }))
        if (!document.substitutions.has(name))
          document.substitutions.set(name, element("substitution_definition", [text]));
    },
  };
}
