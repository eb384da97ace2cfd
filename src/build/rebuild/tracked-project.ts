/** A project whose linker records all that it reads. */

import type { Host } from "../../link/query/linker.ts";
import { Linker } from "../../link/query/linker.ts";
import type { Input } from "../../link/query/reads.ts";
import { inputNamed, recordRead } from "../../link/query/reads.ts";
import type { Diagnostic, Report } from "../../model/diagnostic.ts";
import type { Project } from "../../project/project.ts";

export interface TrackedProject extends Project {
  /** By its input. A fault counts as read by the work that reports it, so a rebuild repeats it while that work is kept. */
  faults: Map<Input, Diagnostic>;
}

/** The same files with a new linker. */
export function trackedProject(project: Project): TrackedProject {
  const { host } = project;
  const faults = new Map<Input, Diagnostic>();
  const report: Report = (fault) => {
    const input = inputNamed(JSON.stringify(fault));
    faults.set(input, fault);
    recordRead(input);
    host.report(fault);
  };
  const recording: Host = {
    ...host,
    report,
    locate(name) {
      recordRead(inputNamed(answerNamed("located", name)));
      return host.locate(name);
    },
    submodules(name) {
      recordRead(inputNamed(answerNamed("listed", name)));
      return host.submodules(name);
    },
    sourceText(file) {
      recordRead(file);
      return host.sourceText?.(file);
    },
    outline(file) {
      recordRead(file);
      project.files.read(file).diagnostics.forEach(report);
      return host.outline(file);
    },
  };
  return { ...project, linker: new Linker(recording, { isTracked: true }), faults };
}

/** The name of the input for what the host answers about a module. */
export function answerNamed(question: "located" | "listed", module: string): string {
  return `${question} ${module}`;
}
