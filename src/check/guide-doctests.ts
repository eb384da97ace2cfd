/** Runs the examples of hand-written documents. Those of one document share their variables. */
import type { Docs } from "../documents/docs.ts";
import type { DocumentTree, TreeDocument } from "../documents/model.ts";
import { placeOf } from "../includes/sources.ts";
import { projectModules } from "../link/names/project-modules.ts";
import type { LoadOptions, Project } from "../project/project.ts";
import { type DoctestOptions, failureIn, runUnits } from "./doctest.ts";
import type { DoctestEvent, ExampleEvent, GuidePart } from "./doctest-process.ts";
import type { Fault } from "./finding.ts";
import { guideParts } from "./guide-examples.ts";

/** What Sphinx's doctest builder sets unless it is told otherwise. */
const SPHINX_FLAGS = ["ELLIPSIS", "IGNORE_EXCEPTION_DETAIL", "DONT_ACCEPT_TRUE_FOR_1"];

export function runGuideDoctests(
  project: Project,
  tree: DocumentTree & Partial<Pick<Docs, "doctestSetup">>,
  options: DoctestOptions & LoadOptions,
): { examples: number; faults: Fault[] } {
  const isAsSphinx = tree.doctestSetup !== undefined;
  const setup: GuidePart[] = tree.doctestSetup ? [{ kind: "code", text: tree.doctestSetup, line: 1 }] : [];
  const guides = [...tree.documents.values()]
    .map((document) => ({ document, parts: guideParts(document, isAsSphinx) }))
    .filter(({ parts }) => parts.length > 0);
  // A class shows the name of its module, which Sphinx leaves unset.
  const globals: Record<string, string> = isAsSphinx ? {} : { __name__: "__main__" };
  const units = guides.map(({ document, parts }) => ({ name: document.path, parts: [...setup, ...parts], globals }));
  const doctestOption = [...(isAsSphinx ? SPHINX_FLAGS : []), ...(options.doctestOption ?? [])];
  const events = runUnits(project, projectModules(project.linker), units, { ...options, doctestOption });
  return {
    examples: events.flat().filter(({ event }) => event === "example").length,
    faults: guides.flatMap(({ document }, index) => faultsIn(document, events[index] ?? [])),
  };
}

function faultsIn({ sources }: TreeDocument, events: readonly DoctestEvent[]): Fault[] {
  const faults: Fault[] = [];
  let running: ExampleEvent | undefined;
  for (const event of events) {
    const failure = failureIn(event);
    const here = { ...placeOf(sources, running?.line ?? 1), subject: running?.source };
    if (event.event === "example") running = event;
    else if (failure !== undefined) faults.push({ ...here, code: "doctest-failure", message: failure });
    else if (event.event === "stopped")
      faults.push({ ...here, code: "doctest-error", message: `the example did not finish: ${event.cause}` });
    else if (event.event === "unusable")
      faults.push({ ...placeOf(sources, event.line), code: "doctest-error", message: `the example ${event.cause}` });
  }
  return faults;
}
