/** What a title page says about the project. */
import type { ProjectFacts } from "../../pages/data/pages.ts";
import { joined, type Phrase, styled, type Term } from "./content.ts";
import { flowing, linked, outside } from "./phrases.ts";

export function factsOf(project: ProjectFacts, homePage: string | undefined): Term[] {
  const { license, authors, maintainers, links, requirements } = project;
  const addresses =
    homePage === undefined || links.some(({ url }) => url === homePage)
      ? links
      : [{ label: "Home page", url: homePage }, ...links];
  const rows: [string, Phrase[]][] = [
    ["Licence", license ? [flowing(license)] : []],
    ["Authors", authors.map(flowing)],
    ["Maintainers", maintainers.map(flowing)],
    ["Requires", requirements.map((text) => styled("literal", flowing(text)))],
    // On paper a link must show its address.
    ...addresses.map(({ label, url }): [string, Phrase[]] => [
      flowing(label),
      linked(/^https?:/i.test(url) ? outside(url) : undefined, [flowing(url)]),
    ]),
  ];
  return rows.flatMap(([label, values]) =>
    values.length > 0 ? [{ term: [label], children: [{ tag: "paragraph", children: joined(values, ", ") }] }] : [],
  );
}
