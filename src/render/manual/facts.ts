/** What a title page says about the project. */
import type { Person, ProjectMetadata } from "../../model/metadata.ts";
import { joined, type Phrase, styled, type Term } from "./content.ts";
import { flowing, linked, outside } from "./phrases.ts";

export function factsOf(metadata: ProjectMetadata | undefined, homePage: string | undefined): Term[] {
  const { license, authors = [], maintainers = [], links = [], requiresPython, requirements = [] } = metadata ?? {};
  const people = (persons: readonly Person[]): Phrase[] =>
    persons.map(({ name, email }) => flowing(name ?? email ?? ""));
  const needed = [
    ...(requiresPython ? [`Python ${requiresPython}`] : []),
    ...requirements.filter(({ extra }) => !extra).map(({ text }) => text),
  ];
  const addresses =
    homePage === undefined || links.some(({ url }) => url === homePage)
      ? links
      : [{ label: "Home page", url: homePage }, ...links];
  const rows: [string, Phrase[]][] = [
    ["Licence", license ? [flowing(license)] : []],
    ["Authors", people(authors)],
    ["Maintainers", people(maintainers)],
    ["Requires", needed.map((text) => styled("literal", flowing(text)))],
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
