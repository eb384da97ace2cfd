/** The answers of the tools that take a name, as Markdown. They run in a worker process. */
import { resolve } from "node:path";
import { metadataOfTargets } from "../../discover/distributions.ts";
import { answer } from "../../help/answer.ts";
import { guessName } from "../../help/guess.ts";
import { type LookUpResult, lookUp } from "../../help/look-up.ts";
import { showSource } from "../../help/source.ts";
import { textOf } from "../../markup/tree.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import { isPrivateName } from "../../model/objects.ts";
import { editorEntry, terminalEntry } from "../../pages/alone.ts";
import { callAsText, type Entry, isRow, type Row } from "../../pages/data/entry.ts";
import type { LoadOptions } from "../../project/project.ts";
import { KEYWORDS } from "../../python/words.ts";
import { fenced } from "../../render/markdown/blocks.ts";
import { entryToMarkdown } from "../../render/markdown/files.ts";
import { checkoutBoundary } from "../../storage/boundary.ts";
import { listItem } from "./lists.ts";
import { nearestNames } from "./nearest-names.ts";

export type View = "summary" | "full" | "members" | "source";

/** A name that is not found is guessed at as in the terminal. Failing that, the error gives the nearest names. */
export async function lookUpForAssistant(typed: string, view: View, options: LoadOptions): Promise<string> {
  requireInProject(typed, options);
  if (KEYWORDS.has(typed) && /^[a-z]/.test(typed)) return fenced((await answer(typed, options)).trimEnd(), "text");
  let name = typed;
  try {
    try {
      return present(name, view, options);
    } catch (error) {
      const guess = isNotFound(error) ? guessName(typed, options) : undefined;
      if (guess === undefined) throw error;
      name = guess.name;
      const others = guess.others.length === 0 ? "" : ` It could also be ${guess.others.join(", ")}.`;
      return `Taking '${typed}' as ${name}.${others}\n\n${present(name, view, options)}`;
    }
  } catch (error) {
    const nearest = isNotFound(error) ? nearestNames(name, options) : [];
    if (!isNotFound(error) || nearest.length === 0) throw error;
    throw new PyglassError("not-found", `${error.message}\nThe nearest names: ${nearest.join(", ")}.`);
  }
}

/** The assistant is not the user: a path that it gives is held to the checkout, as one in a project's file is. */
export function requireInProject(path: string, { allowPath }: LoadOptions): void {
  const refusal = checkoutBoundary(".", { allowPath }).refusalOf(resolve(path));
  if (refusal !== undefined) throw new PyglassError("usage", `'${path}' is not read: ${refusal}`);
}

function isNotFound(error: unknown): error is PyglassError {
  return error instanceof PyglassError && error.reason === "not-found";
}

function present(target: string, view: View, options: LoadOptions): string {
  const found = lookUp(target, options, (result) => result);
  const bodies = view === "source" ? [fenced(showSource(target, options).trimEnd(), "python")] : found.map(VIEWS[view]);
  return [...found.slice(0, 1).map(provenance), ...bodies.map((body) => body.trimEnd())].join("\n\n");
}

/** Which version the answer is true of. */
function provenance({ project }: LookUpResult): string {
  const metadata = metadataOfTargets(project, project.environment);
  const distribution = metadata?.version ? `${metadata.name} ${metadata.version}, in ` : "";
  return `From ${distribution}${project.environment.description}.`;
}

const VIEWS = {
  full: ({ project, object, name }: LookUpResult): string => entryToMarkdown(editorEntry(project.linker, object, name)),

  summary({ project, object, name }: LookUpResult): string {
    const entry = withoutPrivateModules(terminalEntry(project.linker, object, name, "summary"));
    const lists = [...entry.groups.map(({ title, members }) => namesLine(title, members)), ...inheritedLines(entry)];
    return [entryToMarkdown({ ...entry, groups: [], inherited: [], otherAnchors: [] }).trimEnd(), ...lists].join(
      "\n\n",
    );
  },

  members({ project, object, name }: LookUpResult): string {
    const entry = withoutPrivateModules(terminalEntry(project.linker, object, name, "brief"));
    const lists = [
      ...entry.groups.map(({ title, members }) => [`## ${title}\n`, ...members.map(memberLine)].join("\n")),
      ...inheritedLines(entry),
    ];
    return [`# ${entry.fullName}`, ...(lists.length > 0 ? lists : [`This ${entry.kind} has no public members.`])].join(
      "\n\n",
    );
  },
};

/** The terminal lists them as pydoc does. An assistant should not be led to import them. */
function withoutPrivateModules(entry: Entry): Entry {
  const isShown = ({ kind, name }: Entry | Row): boolean =>
    !((kind === "module" || kind === "package") && isPrivateName(name));
  const groups = entry.groups.map((group) => ({ ...group, members: group.members.filter(isShown) }));
  return { ...entry, groups: groups.filter(({ members }) => members.length > 0) };
}

function namesLine(title: string, members: readonly { name: string }[]): string {
  return `${title}: ${members.map(({ name }) => name).join(", ")}`;
}

function inheritedLines({ inherited }: Entry): string[] {
  return inherited.map(({ origin, names }) => namesLine(`Inherited from ${origin.name}`, names));
}

function memberLine(member: Entry | Row): string {
  if (isRow(member)) {
    const { name, meaning, summary } = member;
    return listItem(name, meaning ? `${meaning.relation} ${meaning.target.name}.` : textOf(summary));
  }
  const { keyword, calls, type } = member.declaration;
  const [call] = calls;
  const signature = call ? callAsText(call) : type ? `: ${textOf(type)}` : "";
  const overloads = calls.length > 1 ? `(1 of ${calls.length} overloads) ` : "";
  const prefix = keyword.startsWith("async") ? "async " : "";
  return listItem(prefix + member.name + signature, overloads + textOf(member.summary));
}
