/** In a file of its own, so that the command line can list them without loading the parser. */
export const MODES = ["plain", "python", "pep", "email", "wiki", "html", "book"] as const;

export type Mode = (typeof MODES)[number];
