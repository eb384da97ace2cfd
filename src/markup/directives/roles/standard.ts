/** The roles of "reStructuredText Interpreted Text Roles". */
import { unescaped } from "../../doctree/characters.ts";
import type { Role } from "../../doctree/dialect.ts";
import { quoted } from "../../doctree/messages.ts";
import { element } from "../../doctree/node.ts";
import { splitTitle, verbatimIn, wrappingIn } from "./role.ts";

const LAST_PEP = 9999;

function numberedDocument(series: string, isValid: (n: number) => boolean, address: (n: number) => string): Role {
  return ({ text }) => {
    const { title, target } = splitTitle(text);
    const [, digits, fragment = ""] = /^(\d{1,9})(#.*)?$/.exec(unescaped(target)) ?? [];
    const number = Number(digits);
    if (!isValid(number)) return { refusal: `${quoted(unescaped(target))} is not the number of any ${series}` };
    return [element("reference", [title ?? `${series} ${digits}`], { refuri: address(number) + fragment })];
  };
}

export const pepAddress = (number: number): string => `https://peps.python.org/pep-${String(number).padStart(4, "0")}`;
export const rfcAddress = (number: number): string => `https://tools.ietf.org/html/rfc${number}.html`;

const pep = numberedDocument("PEP", (number) => number <= LAST_PEP, pepAddress);
const rfc = numberedDocument("RFC", (number) => number > 0, rfcAddress);

export const titleReference = wrappingIn("title_reference");

export const STANDARD_ROLES: Record<string, Role> = {
  abbreviation: wrappingIn("abbreviation"),
  ab: wrappingIn("abbreviation"),
  acronym: wrappingIn("acronym"),
  ac: wrappingIn("acronym"),
  code: verbatimIn("literal", "code"),
  emphasis: wrappingIn("emphasis"),
  literal: wrappingIn("literal"),
  math: verbatimIn("math"),
  "pep-reference": pep,
  pep,
  raw: () => ({ refusal: "the 'raw' role can only be the base of a role that names a format" }),
  "rfc-reference": rfc,
  rfc,
  strong: wrappingIn("strong"),
  subscript: wrappingIn("subscript"),
  sub: wrappingIn("subscript"),
  superscript: wrappingIn("superscript"),
  sup: wrappingIn("superscript"),
  "title-reference": titleReference,
  title: titleReference,
  t: titleReference,
};
