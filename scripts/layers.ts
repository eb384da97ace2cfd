/** The table of docs/architecture.md: which folder of `src/` may import which. */
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";

const CORE = ["model", "python", "markup", "storage", "metadata", "discover", "inspect", "link", "project"];
const FOUNDATION = [...CORE, "documents", "pages/data", "pages", "render"];
const FEATURES = ["build", "check", "convert", "diff", "dump", "epydoc", "help", "packaging", "search", "server"];

const MAY_IMPORT: Record<string, string[] | undefined> = {
  model: [],
  python: ["model"],
  markup: ["model"],
  storage: ["model"],
  metadata: ["model", "python", "storage"],
  discover: ["model", "python", "storage", "metadata"],
  inspect: ["model", "storage", "discover"],
  link: ["model", "python", "markup"],
  project: CORE,
  documents: CORE,
  "pages/data": ["model", "markup"],
  pages: ["model", "markup", "link", "python", "documents", "pages/data"],
  render: ["model", "markup", "python", "pages/data"],
  ...Object.fromEntries(FEATURES.map((feature) => [feature, [...FOUNDATION, ...FEATURES]])),
  cli: [...FOUNDATION, ...FEATURES],
  "index.ts": [...FOUNDATION, ...FEATURES],
};
const PURE = ["model", "python", "markup", "link", "pages/data", "pages", "render"];

/** One line for each import, print or use of the disk that stands in the wrong layer. */
export function layerFaults(source: string): string[] {
  const layerOf = (path: string): string => {
    const [top = "", second] = relative(source, path).split(sep);
    return top === "pages" && second === "data" ? "pages/data" : top;
  };
  const files = readdirSync(source, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  return files.flatMap((name) => {
    const file = resolve(source, name);
    const [layer, text] = [layerOf(file), readFileSync(file, "utf8")];
    const allowed = MAY_IMPORT[layer];
    const faults = allowed === undefined ? [`${layer} is in no layer`] : [];
    for (const [, path = ""] of text.matchAll(/(?:\bfrom |\bimport\(?\s*)"([^"]+)"/g)) {
      const other = path.startsWith(".") && path.endsWith(".ts") ? layerOf(join(dirname(file), path)) : layer;
      if (other !== layer && allowed?.includes(other) === false) faults.push(`${layer} may not import ${other}`);
      if (PURE.includes(layer) && /^node:(?:fs|child_process|https?|net)\b/.test(path))
        faults.push(`${layer} may not use ${path}`);
    }
    if (layer !== "cli" && /\bconsole\.(?:log|warn|error)\(|\bprocess\.std(?:out|err)\b/.test(text))
      faults.push("only cli prints");
    return faults.map((fault) => `${join("src", name)}: ${fault}`);
  });
}
