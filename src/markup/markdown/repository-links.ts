/** The short forms of `pymdownx.magiclink` for issues, commits and people. */
import { type Child, element } from "../doctree/node.ts";
import type { RepositorySettings } from "./options.ts";

const HOSTS = new Map([
  ["github", { site: "https://github.com", "#": "issues", "!": "pull", "@": "commit" }],
  ["gitlab", { site: "https://gitlab.com", "#": "-/issues", "!": "-/merge_requests", "@": "-/commit" }],
  ["bitbucket", { site: "https://bitbucket.org", "#": "issues", "!": "pull-requests", "@": "commits" }],
]);

const SHORTHAND =
  /(?<![\w/@&.-])(?:(?:(?:([\w-]{1,39})\/)?([\w.-]{1,100}))?(?:([#!])(\d{1,9})|@([\da-f]{40}))|([\da-f]{40})|@([\w-]{1,39}(?:\/[\w.-]{0,99}\w)?))(?![\w@])/g;
const ADDRESS =
  /^https:\/\/(?:github\.com|gitlab\.com|bitbucket\.org)\/([\w-]+)\/([\w.-]+)\/(?:-\/)?(?:(issues|pull|merge_requests|pull-requests)\/(\d+)|commits?\/([\da-f]{7,40}))\/?$/;
const SHORT_HASH = 7;

export function withRepositoryLinks(text: string, settings: RepositorySettings | undefined): Child[] {
  const host = HOSTS.get(settings?.provider ?? "");
  if (!settings?.readsShorthand || host === undefined) return [text];
  const nodes: Child[] = [];
  let done = 0;
  for (const match of text.matchAll(SHORTHAND)) {
    const [whole, user = settings.user, repo = settings.repo, sign = "@", number, named, bare, mention] = match;
    if (mention === undefined && (user === "" || repo === "")) continue;
    const hash = named ?? bare;
    const path = mention ?? `${user}/${repo}/${host[sign as "#" | "!" | "@"]}/${number ?? hash}`;
    const label = hash === undefined ? whole.replace(/^@(?=.*\/)/, "") : whole.slice(0, SHORT_HASH - hash.length);
    nodes.push(text.slice(done, match.index), element("reference", [label], { refuri: `${host.site}/${path}` }));
    done = match.index + whole.length;
  }
  return [...nodes, text.slice(done)];
}

/** Undefined where the address is to be shown as it is. */
export function shortAddress(address: string, settings: RepositorySettings | undefined): string | undefined {
  const [, user, repo, kind, number, hash] = (settings?.shortensAddresses && ADDRESS.exec(address)) || [];
  if (user === undefined) return undefined;
  const project = user !== settings?.user ? `${user}/${repo}` : repo === settings.repo ? "" : repo;
  if (hash !== undefined) return `${project}${project && "@"}${hash.slice(0, SHORT_HASH)}`;
  return `${project}${kind === "issues" || kind === "pull" ? "#" : "!"}${number}`;
}
