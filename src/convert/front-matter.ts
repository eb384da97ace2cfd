/** The settings that site generators put above a Markdown page. */
const FRONT_MATTER = /^---\n[\w-]+:.*\n(?:.*\n)*?---(?:\n|$)/;

/** Blank lines take their place in `prose`, so that line numbers stay true. */
export function withoutFrontMatter(text: string): { prose: string; title: string | undefined } {
  const [settings = ""] = FRONT_MATTER.exec(text) ?? [];
  return {
    prose: settings.replace(/.+/g, "") + text.slice(settings.length),
    title: /^title: *(["']?)(.+)\1$/m.exec(settings)?.[2],
  };
}
