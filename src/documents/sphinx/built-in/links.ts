/** Roles that make a web address of their text: `sphinx.ext.extlinks`, sphinx-issues and the like. */
import { splitTitle } from "../../../markup/directives/roles/role.ts";
import { unescaped } from "../../../markup/doctree/characters.ts";
import type { Role } from "../../../markup/doctree/dialect.ts";
import { type Child, element } from "../../../markup/doctree/node.ts";
import type { SphinxExtension } from "../extension.ts";

function link(words: string, refuri: string): Child {
  return element("reference", [words], { refuri });
}

/** As Python's `template % value`. */
function filled(template: string, value: string): string {
  return template.replace(/%([s%])/g, (_, letter) => (letter === "s" ? value : "%"));
}

export const extlinks: SphinxExtension = ({ settings }) => {
  const roles = Object.entries(settings.extlinks).map(([name, { url, caption }]): [string, Role] => [
    name.toLowerCase(),
    ({ text }) => {
      const { title, target } = splitTitle(text);
      const part = unescaped(target);
      return [link(title ?? filled(caption ?? url, part), filled(url, part))];
    },
  ]);
  return { roles: Object.fromEntries(roles) };
};

export const issues: SphinxExtension = ({ settings }) => {
  const own = settings.issues_default_group_project ?? settings.issues_github_path ?? "";
  /** Each of `1, group/project#2` is a link. The last field of the address, whatever its name, takes the number. */
  const listRole =
    (template: string, prefix: string, shown = (name: string) => name): Role =>
    ({ text }) => {
      const { title, target } = splitTitle(text);
      return unescaped(target)
        .split(",")
        .flatMap((written, index) => {
          const [, path, name = written.trim()] = /^([\w.-]+\/[\w./-]+)[#@!](\w+)$/.exec(written.trim()) ?? [];
          const [, group = "", project = ""] = /^(.*)\/([^/]*)$/.exec(path ?? own) ?? [];
          const fields: Record<string, string> = { group, project };
          const address = template.replace(/\{(\w+)\}/g, (_, field: string) => fields[field] ?? name);
          if (name === "-" || name === "0") return [];
          return [index === 0 ? "" : ", ", link(title ?? `${path ?? ""}${prefix}${shown(name)}`, address)];
        });
    };
  const pypi: Role = ({ text }) => {
    const { title, target } = splitTitle(text);
    return [link(title ?? target, `https://pypi.org/project/${target}`)];
  };
  return {
    roles: {
      issue: listRole(settings.issues_uri, settings.issues_prefix),
      pr: listRole(settings.issues_pr_uri, settings.issues_pr_prefix),
      commit: listRole(settings.issues_commit_uri, settings.issues_commit_prefix, (hash) => hash.slice(0, 7)),
      user: listRole(settings.issues_user_uri, settings.issues_user_prefix),
      pypi,
    },
  };
};

/** sphinxcontrib-github-alt */
export const githubRoles: SphinxExtension = ({ configuration }) => {
  const home = String(configuration.raw.github_project_url ?? "").replace(/\/$/, "");
  const role =
    (address: string, words: (name: string) => string): Role =>
    ({ text }) => [link(words(unescaped(text)), address + unescaped(text))];
  return {
    roles: {
      ghissue: role(`${home}/issues/`, (number) => `#${number}`),
      ghpull: role(`${home}/pull/`, (number) => `PR #${number}`),
      ghcommit: role(`${home}/commit/`, (hash) => hash.slice(0, 7)),
      ghuser: role("https://github.com/", (name) => `@${name}`),
    },
  };
};
