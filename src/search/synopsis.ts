/** The first line of a module's docstring, found without parsing the module. */
import type { Environment } from "../discover/environment.ts";
import { askStandardLibrary } from "../help/standard-library.ts";
import { decodeSource } from "../python/decode.ts";
import { Scanner } from "../python/scanner.ts";
import { docstringOf } from "../python/string-value.ts";
import { tokenize } from "../python/tokens.ts";

const HEAD_BYTES = 2048;
const LINE_FEED = 10;
/** The line above a title, and blank lines. */
const SAYS_NOTHING = /^\s*(?:([=\-~*#^_+])\1{2,})?\s*$/;

export function synopsisOfSource(bytes: Uint8Array): string {
  for (let size = HEAD_BYTES; ; size *= 8) {
    const isWhole = size >= bytes.length;
    const { text } = decodeSource(isWhole ? bytes : bytes.subarray(0, bytes.lastIndexOf(LINE_FEED, size) + 1));
    const scanner = new Scanner(text);
    let kind = scanner.next();
    while (kind === "comment") kind = scanner.next();
    if (kind !== "string" && kind !== "end") return "";
    const literal = text.slice(scanner.start, scanner.end);
    const isClosed = kind === "string" && /^\w*("""|'''|"(?!"")|'(?!''))[\s\S]*\1$/.test(literal);
    if (isClosed) return firstLine(docstringOf(tokenize(literal), 1)?.text ?? "");
    if (isWhole) return "";
  }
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
