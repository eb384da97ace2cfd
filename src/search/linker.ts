import { Linker } from "../link/query/linker.ts";
import { type LoadOptions, openForLookup } from "../project/project.ts";

/** Searching may import compiled modules of the standard library, and nothing else. It reports no faults. */
export function linkerFor(code: "stdlib" | "other", options: LoadOptions): Linker {
  const inspect = code === "stdlib" && options.inspect !== "never" ? "auto" : "never";
  const { linker } = openForLookup(["builtins"], { ...options, inspect, exclude: [], onDiagnostic: undefined });
  // Following import-time code in a whole environment would take minutes.
  const host = { ...linker.host, skipsImportTime: () => true };
  if (code === "other") return new Linker(host);
  return new Linker({
    ...host,
    locate(name) {
      const location = host.locate(name);
      return location?.origin === "stdlib" ? location : undefined;
    },
  });
}
