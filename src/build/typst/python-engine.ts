/** Typst from PyPI, in one Python process (python/pyglass/_typst.py) that is asked about each formula and glyph. */
import { createRequire } from "node:module";
import { join } from "node:path";
import { PyglassError } from "../../model/diagnostic.ts";
import { packageFolder, pythonFolder } from "../../storage/own-files.ts";
import type { Compiled, TypstEngine } from "./engine.ts";
import type { RelayData, RelayReply } from "./relay-thread.ts";

const MISSING =
  "a PDF needs Typst, which comes with the extra 'pdf'. Install pyglass again as 'pyglass[pdf]', or use --format latex and run pdflatex.";

export function pythonEngine(python: string): TypstEngine {
  // -E, so that PYTHONPATH cannot put a project's own `typst` module first.
  const ask = startRelay(python, ["-E", join(pythonFolder(), "pyglass", "_typst.py")]);
  let unsentFiles: Record<string, string> = {};
  const compile = (source: string, format: "pdf" | "svg"): Compiled<Buffer> => {
    const { line, failure } = ask(JSON.stringify({ source: source.toWellFormed(), format, files: unsentFiles }));
    unsentFiles = {};
    if (line === undefined) throw new PyglassError("failed", `Typst stopped: ${failure}. Try --format latex.`);
    const reply: Compiled<string> & { isMissing?: true } = JSON.parse(line);
    if (reply.isMissing) throw new PyglassError("failed", MISSING);
    return reply.output === undefined ? reply : { output: Buffer.from(reply.output, "base64") };
  };
  return {
    addFile(name, bytes) {
      unsentFiles[name] = Buffer.from(bytes).toString("base64");
    },
    compiles: (source) => compile(source, "svg").fault === undefined,
    svg: (source) => compile(source, "svg").output?.toString(),
    pdf: (source) => compile(source, "pdf"),
  };
}

/** The writers are synchronous, and Node's pipes are not. So a thread talks to the program, while this one waits. */
function startRelay(program: string, args: string[]): (line: string) => RelayReply {
  const threads = createRequire(import.meta.url)("node:worker_threads") as typeof import("node:worker_threads");
  const { port1: ours, port2: port } = new threads.MessageChannel();
  const hasReplied = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const workerData: RelayData = { program, args, port, hasReplied };
  const file = join(packageFolder(), "dist", "typst-relay.cjs");
  new threads.Worker(file, { workerData, transferList: [port], execArgv: [] }).unref();
  return (line) => {
    Atomics.store(hasReplied, 0, 0);
    ours.postMessage(line);
    Atomics.wait(hasReplied, 0, 0);
    return threads.receiveMessageOnPort(ours)?.message;
  };
}
