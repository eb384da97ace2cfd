/** The YAML settings that site generators put above a Markdown page. */
import { createRequire } from "node:module";
import { type MarkdownOptions, MYST_EXTENSIONS } from "../markup/markdown/options.ts";
import type { MarkupError } from "../markup/tree.ts";

/** Every scalar is a string, so that `title: 3.10` keeps its zero. Tags are ignored. */
export type FrontMatter = Record<string, unknown>;

/** A text may also start with a rule, so the first line that is no comment must set a key. */
const FRONT_MATTER =
  /^-{3,} *\n(?=(?: *(?:#.*)?\n)*(?:[\w.-]+|"[^"\n]+"|'[^'\n]+') *:)((?:[^\n]*\n)*?)(?:-{3,}|\.{3}) *(?=\n|$)/;

/** Blank lines take its place in `prose`, so that line numbers stay true. */
export function splitFrontMatter(text: string): { prose: string; frontMatter: FrontMatter; errors: MarkupError[] } {
  const [whole, settings] = FRONT_MATTER.exec(text) ?? [];
  if (whole === undefined || settings === undefined) return { prose: text, frontMatter: {}, errors: [] };
  const prose = "\n".repeat(whole.split("\n").length - 1) + text.slice(whole.length);
  const yaml = createRequire(import.meta.url)("yaml") as typeof import("yaml");
  try {
    const value: unknown = yaml.parse(settings, { schema: "failsafe", logLevel: "error", uniqueKeys: false });
    return { prose, frontMatter: mappingOf(value), errors: [] };
  } catch (error) {
    const line = 1 + ((error instanceof yaml.YAMLError && error.linePos?.[0].line) || 0);
    const cause = (error instanceof Error ? error.message : "").split(/ at line \d|\n/, 1)[0];
    return {
      prose,
      frontMatter: {},
      errors: [{ message: `the front matter is not valid YAML: ${cause}`, line, fatal: false }],
    };
  }
}

function mappingOf(value: unknown): FrontMatter {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as FrontMatter) : {};
}

export function statedTitle({ title }: FrontMatter): string | undefined {
  return (typeof title === "string" && title.trim()) || undefined;
}

/** Applies the settings under `myst:`, by which a document overrides those of its project. */
export function withOwnSettings(options: MarkdownOptions, frontMatter: FrontMatter): MarkdownOptions {
  const {
    enable_extensions: enabled,
    heading_anchors: anchors,
    substitutions = frontMatter.substitutions,
  } = mappingOf(frontMatter.myst);
  const texts = Object.entries(mappingOf(substitutions)).filter(
    (entry): entry is [string, string] => typeof entry[1] === "string",
  );
  const own = { ...options, substitutions: { ...options.substitutions, ...Object.fromEntries(texts) } };
  if (typeof anchors === "string") own.headingAnchors = Number(anchors) || 0;
  if (Array.isArray(enabled)) {
    const others = options.extensions.filter((name) => !MYST_EXTENSIONS.some((each) => each === name));
    own.extensions = [...others, ...MYST_EXTENSIONS.filter((name) => enabled.includes(name))];
  }
  return own;
}
