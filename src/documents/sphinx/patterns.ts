/** Sphinx's patterns for paths: `*` and `?` stay within a folder, and `**` matches any text. */
export function pathPattern(pattern: string): RegExp {
  const source = pattern.replace(/\*\*+|\[!?\]?[^\]]*\]|[^\w/]/g, (piece) => {
    if (piece.startsWith("**")) return ".*";
    if (piece === "*") return "[^/]*";
    if (piece === "?") return "[^/]";
    if (piece.length === 1) return `\\${piece}`;
    return `[${piece
      .slice(1, -1)
      .replace(/[\\\]^]/g, "\\$&")
      .replace(/^!/, "^/")}]`;
  });
  try {
    return new RegExp(`^${source}$`);
  } catch {
    // A range such as `[z-a]` matches nothing.
    return /(?!)/;
  }
}

export function matchesAny(patterns: readonly string[]): (path: string) => boolean {
  const compiled = patterns.map(pathPattern);
  return (path) => compiled.some((pattern) => pattern.test(path));
}
