/** Reports each setting that has no effect in pyglass, with the reason or an alternative. */
import type { Report } from "../model/diagnostic.ts";
import type { Action, EpydocSettings, Key, Values } from "./settings.ts";

/** Reported unless the setting is a switch that is turned off. */
const ADVICE_FOR_UNSUPPORTED: Partial<Record<Key, string>> = {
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
/** Setting one of these to its default is not reported. */
const DEFAULTS: Partial<Values> = { frames: true, sourcecode: true, "include-log": false, "separate-classes": false };

export function reportIneffectiveSettings(settings: EpydocSettings, report: Report): void {
  const { values } = settings;
  const action = values.output ?? "html";
  for (const key of Object.keys(values) as Key[]) {
    const notice = (message: string): void => report({ ...settings.originOf(key), message, code: "no-effect" });
    const advice = ADVICE_FOR_UNSUPPORTED[key];
    const actions = ONLY_FOR.find(([keys]) => keys.includes(key))?.[1];
    if (advice !== undefined && values[key] !== false) notice(`no effect: ${advice}`);
    if (actions?.includes(action) === false && values[key] !== DEFAULTS[key])
      notice(`no effect with --${action}: it is for ${actions.map((each) => `--${each}`).join(", ")}`);
  }
}
