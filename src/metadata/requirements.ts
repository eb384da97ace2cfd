/** Names, versions and requirements, by the Python packaging specifications. */

const NAME = /^[a-z\d](?:[\w.-]*[a-z\d])?$/i;
const VERSION =
  /^v?(?:(\d+)!)?(\d+(?:\.\d+)*)(?:[-_.]?(alpha|a|beta|b|preview|pre|c|rc)[-_.]?(\d+)?)?(?:-(\d+)|[-_.]?(post|rev|r)[-_.]?(\d+)?)?(?:[-_.]?(dev)[-_.]?(\d+)?)?(?:\+([a-z\d]+(?:[-_.][a-z\d]+)*))?$/;
const MARKER_VALUE =
  /"[^"]*"|'[^']*'|\b(?:python_(?:full_)?version|os[._]name|sys[._]platform|platform[._](?:release|system|version|machine|python_implementation)|python_implementation|implementation_(?:name|version)|extra)\b/g;

export function isDistributionName(name: string): boolean {
  return NAME.test(name);
}

/** The form in which two names are compared. */
export function canonicalName(name: string): string {
  return name.replace(/[-_.]+/g, "-").toLowerCase();
}

/** Undefined if it is no version. */
export function normalVersion(version: string): string | undefined {
  const match = VERSION.exec(version.trim().toLowerCase());
  if (match === null) return undefined;
  const [, epoch, release = "", stage, stageNumber, barePost, post, postNumber, dev, devNumber, local] = match;
  const number = (digits = "0"): string => (/^\d+$/.test(digits) ? BigInt(digits).toString() : digits);
  return [
    number(epoch) === "0" ? "" : `${number(epoch)}!`,
    release.split(".").map(number).join("."),
    stage ? (/^[ab]/.exec(stage)?.[0] ?? "rc") + number(stageNumber) : "",
    barePost || post ? `.post${number(barePost ?? postNumber)}` : "",
    dev ? `.dev${number(devNumber)}` : "",
    local ? `+${local.split(/[-_.]/).map(number).join(".")}` : "",
  ].join("");
}

/** Such as `>=1.2, !=1.3.*`. */
export function isVersionRange(range: string): boolean {
  return clausesOf(range).every((clause) => {
    const [, operator, version = ""] = /^(===|[=!~<>]=|[<>])\s*(\S+)$/.exec(clause) ?? [];
    if (operator === "===") return true;
    if (operator === "==" || operator === "!=") return normalVersion(version.replace(/(?<=\d)\.\*$/, "")) !== undefined;
    if (operator === "~=" && !/\d\.\d/.test(version)) return false;
    return normalVersion(version)?.includes("+") === false;
  });
}

function clausesOf(range: string): string[] {
  return range
    .split(",")
    .map((clause) => clause.trim())
    .filter((clause) => clause !== "");
}

function isMarker(marker: string): boolean {
  const shape = marker.replace(MARKER_VALUE, "\0").replace(/\s+/g, "");
  let depth = 0;
  for (const character of shape) {
    if (character === "(") depth++;
    else if (character === ")" && --depth < 0) return false;
  }
  const isComparison = (part: string): boolean => /^\(*\0(?:===|[=!~<>]=|[<>]|(?:not)?in)\0\)*$/.test(part);
  return depth === 0 && shape.split(/and|or/).every(isComparison);
}

export interface ParsedRequirement {
  name: string;
  /** `[a,b]`, or empty. */
  extras: string;
  /** Such as `>=1.2`. */
  clauses: string[];
  url?: string;
  marker?: string;
}

/** Undefined if it is no requirement. */
export function parseRequirement(text: string): ParsedRequirement | undefined {
  const [start = "", name = "", extras = ""] = /^\s*([\w.-]+)\s*(\[[\w\s.,-]*\])?\s*/.exec(text) ?? [];
  const rest = text.slice(start.length);
  // An address may hold a semicolon, so its marker needs a space first.
  const split = rest.search(rest.startsWith("@") ? /\s;/ : /;/);
  const wanted = (split < 0 ? rest : rest.slice(0, split)).trim();
  const marker = split < 0 ? undefined : rest.slice(rest.indexOf(";", split) + 1).trim();
  if (!isDistributionName(name) || (marker !== undefined && !isMarker(marker))) return undefined;
  const parsed = { name, extras: extras.replace(/\s/g, ""), marker };
  if (wanted.startsWith("@")) {
    const url = wanted.slice(1).trim();
    return /^\S+$/.test(url) ? { ...parsed, clauses: [], url } : undefined;
  }
  const range = wanted.replace(/^\((.*)\)$/, "$1");
  if (!isVersionRange(range)) return undefined;
  return { ...parsed, clauses: clausesOf(range).map((clause) => clause.replace(/\s/g, "")) };
}

/** `conditions` are markers that must hold besides its own. */
export function formatRequirement(requirement: ParsedRequirement, ...conditions: string[]): string {
  const { name, extras, clauses, url, marker } = requirement;
  const markers = [marker ?? "", ...conditions].filter((each) => each !== "");
  const joined = markers.map((each) => (markers.length > 1 && /\bor\b/.test(each) ? `(${each})` : each)).join(" and ");
  const wanted = url === undefined ? clauses.join(",") : ` @ ${url}${joined && " "}`;
  return `${name}${extras}${wanted}${joined && `; ${joined}`}`;
}
