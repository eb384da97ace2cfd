/** Something wrong with one file or docstring. It costs only that item; the work goes on. */
export interface Diagnostic {
  file: string;
  /** Counted from 1; 0 when the whole file is meant. */
  line: number;
  message: string;
  /** A stable name for the kind of fault, such as `syntax-error`. */
  code: string;
}

export type Report = (diagnostic: Diagnostic) => void;

export function formatDiagnostic({ file, line, message, code }: Diagnostic): string {
  return `${file}${line > 0 ? `:${line}` : ""}: ${message} [${code}]`;
}

/** A request that cannot be met. Its message says what happened and what to do next. */
export class PyglassError extends Error {
  override readonly name = "PyglassError";
  /** `usage`: the request itself is wrong. `not-found`: it names nothing. `failed`: it could not be carried out. */
  readonly reason: "usage" | "not-found" | "failed";

  constructor(reason: PyglassError["reason"], message: string) {
    super(message);
    this.reason = reason;
  }
}
