/** Names, versions and requirements, by the Python packaging specifications. */

const NAME = /^[a-z\d](?:[\w.-]*[a-z\d])?$/i;
const VERSION =
  /^v?(?:(\d+)!)?(\d+(?:\.\d+)*)(?:[-_.]?(alpha|a|beta|b|preview|pre|c|rc)[-_.]?(\d+)?)?(?:-(\d+)|[-_.]?(post|rev|r)[-_.]?(\d+)?)?(?:[-_.]?(dev)[-_.]?(\d+)?)?(?:\+([a-z\d]+(?:[-_.][a-z\d]+)*))?$/;
const MARKER_VALUE =
  /"[^"\\\r\n]*"|'[^'\\\r\n]*'|\b(?:python_(?:full_)?version|os[._]name|sys[._]platform|platform_(?:release|system)|platform[._](?:version|machine|python_implementation)|python_implementation|implementation_(?:name|version)|extra)\b/;
const MARKER_COMPARISON = /===|[=!~<>]=|[<>]|\b(?:not[ \t]+)?in\b/;
const MARKER_TOKEN = new RegExp(`(${MARKER_VALUE.source})|(${MARKER_COMPARISON.source})|\\b(and|or)\\b|[^ \\t]`, "g");
const URL_WITH_SCHEME = /^[a-z][a-z\d+.-]*:\S+$/i;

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

/** The clauses of a range such as `>=1.2, !=1.3.*`, without spaces. Undefined if it is no range. */
export function parseVersionRange(range: string): string[] | undefined {
  const clauses = range.split(",").map((clause) => clause.trim());
  // A comma may end the list.
  if (clauses.at(-1) === "") clauses.pop();
  return clauses.every(isVersionClause) ? clauses.map((clause) => clause.replace(/\s/g, "")) : undefined;
}

function isVersionClause(clause: string): boolean {
  const [, operator, version = ""] = /^(===|[=!~<>]=|[<>])\s*(\S+)$/.exec(clause) ?? [];
  if (operator === "===") return /^[\w.*+!-]+$/.test(version);
  const isEquality = operator === "==" || operator === "!=";
  // Only the release numbers may stand before a wildcard.
  if (version.endsWith(".*")) return isEquality && /^v?(?:\d+!)?(?:\d+\.)+\*$/i.test(version);
  const normal = normalVersion(version);
  if (normal === undefined || (normal.includes("+") && !isEquality)) return false;
  return operator !== "~=" || /^(?:\d+!)?\d+\.\d/.test(normal);
}

/** Reduces each token to one character, so that the grammar is a short pattern and a count of brackets. */
function isMarker(marker: string): boolean {
  let shape = "";
  let depth = 0;
  for (const [token, value, comparison, connective] of marker.matchAll(MARKER_TOKEN)) {
    if (value !== undefined) shape += "v";
    else if (comparison !== undefined) shape += "=";
    else if (connective !== undefined) shape += "&";
    else if (token === "(" || token === ")") shape += token;
    else return false;
    if (token === "(") depth++;
    if (token === ")") depth--;
    if (depth < 0) return false;
  }
  return depth === 0 && shape.split("&").every((part) => /^\(*v=v\)*$/.test(part));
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
  const extraNames = extras.slice(1, -1).trim();
  if (extraNames !== "" && !extraNames.split(",").every((extra) => isDistributionName(extra.trim()))) return undefined;
  const parsed = { name, extras: extraNames && extras.replace(/\s/g, ""), marker };
  if (wanted.startsWith("@")) {
    const url = wanted.slice(1).trim();
    return URL_WITH_SCHEME.test(url) ? { ...parsed, clauses: [], url } : undefined;
  }
  const clauses = parseVersionRange(wanted.replace(/^\((.*)\)$/, "$1"));
  return clauses && { ...parsed, clauses };
}

/** `conditions` are markers that must hold besides its own. */
export function formatRequirement(requirement: ParsedRequirement, ...conditions: string[]): string {
  const { name, extras, clauses, url, marker } = requirement;
  const markers = [marker ?? "", ...conditions].filter((each) => each !== "");
  const joined = markers.map((each) => (markers.length > 1 && /\bor\b/.test(each) ? `(${each})` : each)).join(" and ");
  const wanted = url === undefined ? clauses.join(",") : ` @ ${url}${joined && " "}`;
  return `${name}${extras}${wanted}${joined && `; ${joined}`}`;
}
