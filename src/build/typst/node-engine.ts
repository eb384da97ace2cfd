/** Typst in this process, from the optional npm dependency. */
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { NodeCompiler } from "@myriaddreamin/typst-ts-node-compiler";
import type { TypstEngine } from "./engine.ts";

export const TYPST_PACKAGE = "@myriaddreamin/typst-ts-node-compiler";
/** Typst's root folder. It is below a file, so nothing on disk can be in it. */
const NOWHERE = join(fileURLToPath(import.meta.url), "typst");

/** Undefined if it is not installed. */
export function nodeEngine(): TypstEngine | undefined {
  const compiler = loadCompiler()?.create({ workspace: NOWHERE });
  if (compiler === undefined) return undefined;
  return {
    addFile: (name, bytes) => compiler.mapShadow(join(NOWHERE, name), Buffer.from(bytes)),
    compiles: (source) => compiler.compile({ mainFileContent: source }).result !== null,
    svg: (source) => compiler.plainSvg({ mainFileContent: source }),
    pdf(source) {
      const compiled = compiler.compile({ mainFileContent: source });
      const document = compiled.result;
      try {
        if (document !== null) return { output: compiler.pdf(document, { pdfTags: false }) };
      } catch (error) {
        return { fault: (error as Error).message };
      }
      const [fault]: { message?: string }[] = compiled.takeError()?.shortDiagnostics ?? [];
      return { fault: String(fault?.message) };
    },
  };
}

function loadCompiler(): typeof NodeCompiler | undefined {
  try {
    return (createRequire(import.meta.url)(TYPST_PACKAGE) as { NodeCompiler: typeof NodeCompiler }).NodeCompiler;
  } catch {
    return undefined;
  }
}
