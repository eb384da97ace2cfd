/** The repository that the settings of the usual themes name. */
import { at, strings } from "../../storage/config-files.ts";
import type { AboutDocs } from "../docs.ts";
import type { SphinxConfiguration } from "./configuration/index.ts";

const FORGES = { github: "github.com", gitlab: "gitlab.com", bitbucket: "bitbucket.org" };

interface Repository {
  url: string;
  branch: string | undefined;
  /** That of the documents. Undefined if the settings do not say, so that no link can be made. */
  folder: string | undefined;
}

export function repositoryLinks({ raw }: SphinxConfiguration): Pick<AboutDocs, "repositoryUrl" | "editUrl"> {
  const option = (name: string): string | undefined => strings(at(raw, "html_theme_options", name))[0];
  const context = (name: string): string | undefined => strings(at(raw, "html_context", name))[0];
  const repository = inThemeOptions(option) ?? inContext(context, option);
  const ownPattern = option("source_edit_link")?.replaceAll("{filename}", "{path}");
  return { repositoryUrl: repository?.url, editUrl: ownPattern ?? (repository && editPattern(repository)) };
}

type Lookup = (name: string) => string | undefined;

/** Furo's names, then the Book theme's. */
function inThemeOptions(option: Lookup): Repository | undefined {
  const [furo, book] = [option("source_repository"), option("repository_url")];
  if (furo) return { url: furo, branch: option("source_branch"), folder: option("source_directory") ?? "docs" };
  return book
    ? { url: book, branch: option("repository_branch") ?? "main", folder: option("path_to_docs") ?? "" }
    : undefined;
}

/** The names of the Read the Docs and PyData themes, then Shibuya's. Alabaster has the first among its options. */
function inContext(context: Lookup, option: Lookup): Repository | undefined {
  for (const [forge, usualHost] of Object.entries(FORGES)) {
    const prefix = context("source_type") === forge ? "source" : forge;
    const [user, name] = ["user", "repo"].map((key) => context(`${prefix}_${key}`) ?? option(`${prefix}_${key}`));
    if (!user || !name) continue;
    const host = context(`${forge}_url`) ?? `https://${context(`${forge}_host`) ?? usualHost}`;
    const isShibuya = prefix === "source";
    return {
      url: `${host.replace(/\/$/, "")}/${user}/${name}`,
      branch: context(`${prefix}_version`) ?? (isShibuya ? "main" : undefined),
      folder:
        context("doc_path") ??
        context("conf_py_path") ??
        context("source_docs_path") ??
        (isShibuya ? "docs" : undefined),
    };
  }
  return undefined;
}

function editPattern({ url, branch, folder }: Repository): string | undefined {
  if (!branch || folder === undefined) return undefined;
  const top = url.replace(/(?:\.git)?\/*$/, "");
  const path = [branch, ...folder.split("/").filter((part) => part !== "" && part !== "."), "{path}"].join("/");
  if (/\/\/[^/]*bitbucket/.test(top)) return `${top}/src/${path}?mode=edit`;
  return `${top}/${/\/\/[^/]*gitlab/.test(top) ? "-/" : ""}edit/${path}`;
}
