/** What `--top` puts in the place of the front page. */
import { publicNameOf } from "../../link/names/public-names.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import { nearestName } from "../../model/nearest.ts";
import { type ApiObject, isContainer } from "../../model/objects.ts";
import { html } from "./html.ts";
import type { Site } from "./site.ts";

export function topPage(
  site: Site,
  top: string,
  objects: readonly ApiObject[],
  pages: ReadonlyMap<string, () => string>,
): () => string {
  if (/^https?:\/\//i.test(top)) return () => redirection(site, top);
  const nameOf = (object: ApiObject): string => publicNameOf(site.linker, object);
  const object = objects.find((object) => nameOf(object) === top) ?? objects.find(({ name }) => name === top);
  const page = pages.get(object !== undefined && isContainer(object) ? site.fileOf(object) : top);
  const address = object && site.ownAddressOf(object);
  if (page !== undefined) return page;
  if (address !== undefined) return () => redirection(site, address);
  const nearest = nearestName(top, [...objects.map(nameOf), ...pages.keys()]);
  throw new PyglassError(
    "not-found",
    `--top: '${top}' is no documented name, page or web address.${nearest === undefined ? "" : ` Did you mean '${nearest}'?`}`,
  );
}

function redirection(site: Site, address: string): string {
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>${site.name}</title><meta http-equiv="refresh" content="0; url=${address}"></head>
<body><main id="page-content"><p><a href="${address}">${site.name}</a></p></main></body></html>
`.source;
}
