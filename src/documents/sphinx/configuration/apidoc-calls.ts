/** Hears how conf.py would run `sphinx-apidoc`: by its `main`, or as a program. Nothing is run. */
import { type LibraryFunction, type PlainData, plainData, Unknown } from "../../../python/evaluate/values.ts";

const MAIN_FUNCTIONS = ["sphinx.ext.apidoc.main", "sphinx.apidoc.main", "better_apidoc.main"];
const RUNNERS = [
  "os.system",
  ...["run", "call", "check_call", "check_output", "Popen"].map((name) => `subprocess.${name}`),
];
const PROGRAM = /(?:^|[\\/])sphinx-apidoc$|^sphinx\.ext\.apidoc$/;

/** `onCommand` gets the arguments that follow the program's name. */
export function apidocFunctions(onCommand: (words: string[]) => void): Record<string, LibraryFunction> {
  const listener =
    (isMain: boolean): LibraryFunction =>
    (_, { positional: [command = null] }) => {
      const words = wordsOf(plainData(command, () => {}));
      const start = words.findIndex((word) => PROGRAM.test(word)) + 1;
      if (start === 0 && !isMain) throw new Unknown("runs a program");
      onCommand(words.slice(start));
      return 0;
    };
  return Object.fromEntries(
    [...MAIN_FUNCTIONS, ...RUNNERS].map((name) => [name, listener(MAIN_FUNCTIONS.includes(name))]),
  );
}

function wordsOf(command: PlainData | undefined): string[] {
  if (Array.isArray(command)) return command.filter((word) => typeof word === "string" && word !== "").map(String);
  const words = typeof command === "string" ? command.match(/"[^"]*"|'[^']*'|\S+/g) : null;
  return words?.map((word) => word.replace(/^["']|["']$/g, "")) ?? [];
}
