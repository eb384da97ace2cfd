/** The worker process: it answers the server's requests until the server disconnects. */

import { dirname } from "node:path";
import { build, type Progress } from "../../build/build.ts";
import { writtenFiles } from "../../build/output-folder.ts";
import { liveFactsOf, modulesOnPath } from "../../link/names/modules.ts";
import { projectModules } from "../../link/names/project-modules.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import { lookUpWithin, openProject } from "../../project/project.ts";
import { answerQuestion } from "../mcp/questions.ts";
import { LiveIndex } from "./live-index.ts";
import type { WorkerReply, WorkerRequest } from "./messages.ts";

/** A build reports each file; the progress bar needs only this many updates. */
const STEPS = 100;

export function work(): void {
  const send = process.send?.bind(process);
  if (send === undefined) throw new PyglassError("usage", "--worker is for the server's own use.");
  const tell = (answer: WorkerReply): void => void send(answer, undefined, undefined, () => {});
  const onProgress = (progress: Progress): void => {
    if (progress.done % Math.ceil(progress.total / STEPS) === 0) tell({ kind: "progress", progress });
  };
  let index: LiveIndex | undefined;
  const answer = async (request: WorkerRequest): Promise<WorkerReply> => {
    if (request.kind === "question")
      return { kind: "answered", markdown: await answerQuestion(request.question, request.options, onProgress) };
    if (request.kind === "search") {
      index ??= new LiveIndex(request.targets, request.options);
      return { kind: "found", id: request.id, found: await index.find(request) };
    }
    if (request.kind === "read") {
      const project = openProject(request.targets, request.options);
      const { linker } = request.name === undefined ? project : lookUpWithin(project, request.name);
      const modules = request.name === undefined ? projectModules(linker) : modulesOnPath(linker, request.name);
      for (const module of modules) liveFactsOf(linker, module);
      return { kind: "read" };
    }
    const { entry, modules } = await build(request.targets, {
      ...request.options,
      onDiagnostic: (diagnostic) => tell({ kind: "warning", diagnostic }),
      onProgress,
    });
    return { kind: "built", entry, modules, files: writtenFiles(dirname(entry), request.options.format ?? "html") };
  };
  process.on("disconnect", () => process.exit());
  process.on("message", (request: WorkerRequest) =>
    answer(request).then(tell, (error: unknown) =>
      tell({ kind: "failed", message: error instanceof Error ? error.message : String(error) }),
    ),
  );
}
