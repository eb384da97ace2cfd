/** How a work is labelled, cited and listed. */
import type { Inline } from "../../../markup/tree.ts";
import { linkTo } from "../links.ts";
import { type BibEntry, peopleOf, withoutTex } from "./database.ts";

export function fieldOf({ fields }: BibEntry, name: string): string {
  return withoutTex(fields.get(name) ?? "");
}

export function sortKeyOf(entry: BibEntry): string {
  return [...peopleOf(entry).map(({ last }) => last), fieldOf(entry, "year"), fieldOf(entry, "title")]
    .join(" ")
    .toLowerCase();
}

/** BibTeX's `alpha`: `Jia13` for one author, `RSL16` for a few, `ABC+20` for many. */
export function alphaLabel(entry: BibEntry): string {
  const names = peopleOf(entry).map(({ last }) => last);
  const initials = names.map((name) => name.charAt(0)).join("");
  const stem =
    names.length < 2 ? (names[0] ?? entry.key).slice(0, 3) : names.length > 4 ? `${initials.slice(0, 3)}+` : initials;
  return stem + fieldOf(entry, "year").slice(-2);
}

export function shortAuthors(entry: BibEntry): string {
  const names = peopleOf(entry).map(({ last }) => last);
  return names.length > 2 ? `${names[0]} et al.` : names.join(" and ") || entry.key;
}

export function listing(entry: BibEntry): Inline[] {
  const field = (name: string): string => fieldOf(entry, name);
  const names = peopleOf(entry).map(({ first, last }) => `${first} ${last}`.trim());
  const venue = field("journal") || field("booktitle");
  const details = [
    field("volume") + (field("number") && `(${field("number")})`),
    ...["pages", "series", "publisher", "school", "institution", "howpublished", "address"]
      .filter((name) => name !== "publisher" || entry.type !== "article")
      .map(field),
    `${field("month")} ${field("year")}`.trim(),
  ].filter(Boolean);
  const emphasised = (text: string): Inline => ({ tag: "emphasis", children: [text] });
  const [url, doi] = ["url", "doi"].map((name) =>
    entry.fields
      .get(name)
      ?.replace(/[\\{}]/g, "")
      .trim(),
  );
  const sentences: Inline[][] = [
    [new Intl.ListFormat("en").format(names).replace(/\.$/, "")],
    [venue === "" ? emphasised(field("title")) : field("title")],
    venue === "" ? [details.join(", ")] : [emphasised(venue), details.map((each) => `, ${each}`).join("")],
    [field("note")],
    url && /^https?:/.test(url) ? linkTo(url, [url]) : [],
    doi ? linkTo(`https://doi.org/${doi.replace(/^https?:\/\/[^/]+\//, "")}`, [`doi:${doi}`]) : [],
  ];
  return sentences.filter((words) => words.some(Boolean)).flatMap((words) => [...words, ". "]);
}
