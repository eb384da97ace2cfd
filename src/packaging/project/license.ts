/** Licence expressions, as PEP 639 narrows SPDX's: any letter case, `LicenseRef-` names, and no `DocumentRef-`. */
import { createRequire } from "node:module";

const CUSTOM_LICENSE = /^LicenseRef-([a-z\d.-]+)$/i;

/** The identifiers of some SPDX lists, by their lower-case spelling. */
function identifiersIn(...lists: string[]): Map<string, string> {
  const identifiers = lists.flatMap((list): string[] => createRequire(import.meta.url)(list));
  return new Map(identifiers.map((identifier) => [identifier.toLowerCase(), identifier]));
}

/** With SPDX's own letter case and single spaces, as the metadata must have it. Undefined if it is invalid. */
export function normalLicenseExpression(expression: string): string | undefined {
  const licenses = identifiersIn("spdx-license-ids", "spdx-license-ids/deprecated.json");
  const exceptions = identifiersIn("spdx-exceptions", "spdx-exceptions/deprecated.json");
  const normalLicense = (word: string): string | undefined => {
    const custom = CUSTOM_LICENSE.exec(word)?.[1];
    if (custom !== undefined) return `LicenseRef-${custom}`;
    const listed = licenses.get(word.toLowerCase().replace(/\+$/, ""));
    return listed !== undefined && word.endsWith("+") ? `${listed}+` : listed;
  };

  const normal: string[] = [];
  let state: "needs-license" | "needs-exception" | "after-license" | "after-term" = "needs-license";
  let depth = 0;
  for (const word of expression.match(/[()]|[^\s()]+/g) ?? []) {
    let token: string | undefined = word.toUpperCase();
    if (state === "needs-license" && word === "(") {
      depth++;
    } else if (state === "needs-license") {
      token = normalLicense(word);
      state = "after-license";
    } else if (state === "needs-exception") {
      token = exceptions.get(word.toLowerCase());
      state = "after-term";
    } else if (token === "WITH" && state === "after-license") {
      state = "needs-exception";
    } else if (token === "AND" || token === "OR") {
      state = "needs-license";
    } else if (token === ")" && depth > 0) {
      depth--;
      state = "after-term";
    } else {
      return undefined;
    }
    if (token === undefined) return undefined;
    normal.push(token);
  }
  if (depth > 0 || state === "needs-license" || state === "needs-exception") return undefined;
  return normal.join(" ").replaceAll("( ", "(").replaceAll(" )", ")");
}
