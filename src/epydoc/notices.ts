/** Says of each setting that has no effect here why, or what to use instead. */
import type { Report } from "../model/diagnostic.ts";
import type { Action, Key, Settings, Values } from "./settings.ts";

/** A switch that is off asks for nothing. */
const WITHOUT_MEANING: Partial<Record<Key, string>> = {
  dotpath: "Graphviz is built in. Leave this out",
  "graph-font": "graphs are laid out for Helvetica, and another font would not fit their boxes. Leave this out",
  "graph-font-size": "graphs are SVG and scale with the page. Set their size in a style sheet, with --css",
  imports: "pages list no imports. See the source pages, or 'pyglass build --graph importgraph'",
  "redundant-details": "every member has an entry of its own already. Leave this out",
  profile: "to profile pyglass, run it with 'node --cpu-prof'",
};

const TEX: Action[] = ["latex", "dvi", "ps"];
const WRITTEN: Action[] = ["html", "pdf", ...TEX];
const ONLY_FOR: [keys: Key[], actions: Action[]][] = [
  [["css", "link", "top", "help", "frames", "sourcecode", "include-log", "src-code-tab-width"], ["html"]],
  [["separate-classes"], TEX],
  [
    ["graph", "pstat"],
    ["html", "pdf"],
  ],
  [["target", "name", "url", "inheritance", "private"], WRITTEN],
];
/** To give one of these its usual value is to ask for nothing. */
const USUAL: Partial<Values> = { frames: true, sourcecode: true, "include-log": false, "separate-classes": false };

export function reportIdleSettings(settings: Settings, report: Report): void {
  const { values } = settings;
  const action = values.output ?? "html";
  for (const key of Object.keys(values) as Key[]) {
    const notice = (message: string): void => report({ ...settings.originOf(key), message, code: "no-effect" });
    const advice = WITHOUT_MEANING[key];
    const actions = ONLY_FOR.find(([keys]) => keys.includes(key))?.[1];
    if (advice !== undefined && values[key] !== false) notice(`no effect: ${advice}`);
    if (actions?.includes(action) === false && values[key] !== USUAL[key])
      notice(`no effect with --${action}: it is for ${actions.map((each) => `--${each}`).join(", ")}`);
  }
}
