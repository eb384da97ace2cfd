import type { Environment } from "../discover/environment/environment.ts";
import { askStandardLibrary } from "../inspect/standard-library.ts";
import { decodeSource } from "../python/decode.ts";
import { Scanner } from "../python/scanner.ts";
import { docstringOf } from "../python/string-value.ts";
import { tokenize } from "../python/tokens.ts";
import type { FileTree } from "../storage/file-tree.ts";
import { readStart } from "../storage/read-file.ts";

const HEAD_BYTES = 4096;
const LINE_FEED = 10;
/** The line above a title, and blank lines. */
const SAYS_NOTHING = /^\s*(?:([=\-~*#^_+])\1{2,}\s*)?$/;

/** Most docstrings end within the head of their file, so only that is read. */
export function synopsisOfFile(file: string, tree: FileTree): string {
  return synopsisIn(wholeLinesOfHead(file, tree)) ?? synopsisIn(tree.read(file)) ?? "";
}

function wholeLinesOfHead(file: string, { boundary }: FileTree): Uint8Array {
  try {
    const head = readStart(file, HEAD_BYTES, boundary);
    return head.subarray(0, head.lastIndexOf(LINE_FEED) + 1);
  } catch {
    // It may be in an archive.
    return new Uint8Array();
  }
}

/** Undefined if the bytes end before the docstring does. */
function synopsisIn(bytes: Uint8Array): string | undefined {
  const { text } = decodeSource(bytes);
  const scanner = new Scanner(text);
  let kind = scanner.next();
  while (kind === "comment") kind = scanner.next();
  if (kind !== "string") return kind === "end" ? undefined : "";
  const literal = text.slice(scanner.start, scanner.end);
  const isClosed = /^\w*("""|'''|"(?!"")|'(?!''))[\s\S]*\1$/.test(literal);
  return isClosed ? firstLine(docstringOf(tokenize(literal), 1)?.text ?? "") : undefined;
}

function firstLine(docstring: string): string {
  return (
    docstring
      .split("\n", 8)
      .find((line) => !SAYS_NOTHING.test(line))
      ?.trim() ?? ""
  );
}

const PROGRAM = `
answer = {}
for name in sys.argv[1:]:
    try:
        __import__(name)
        answer[name] = str(sys.modules[name].__doc__ or "")
    except BaseException:
        pass
`;

/** Imports compiled modules of the standard library, all in one child process. */
export function synopsesOfCompiled(
  names: readonly string[],
  environment: Environment,
  env: NodeJS.ProcessEnv,
): Map<string, string> {
  const answer = names.length === 0 ? undefined : askStandardLibrary(environment, env, PROGRAM, names);
  return new Map(Object.entries(answer ?? {}).map(([name, docstring]) => [name, firstLine(String(docstring))]));
}
