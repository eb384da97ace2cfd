/** Lines that GitHub Actions shows as notes beside the code of a pull request. */
import { isAbsolute, relative, resolve, sep } from "node:path";
import { printable } from "../render/text/style.ts";
import { realPathOf } from "../storage/disk.ts";

export interface Annotation {
  level: "error" | "warning" | "notice";
  title: string;
  message: string;
  file?: string;
  /** 0 for the file as a whole. */
  line?: number;
}

export function workflowCommand(
  { level, title, message, file, line = 0 }: Annotation,
  workspace: string | undefined,
): string {
  const encoded = (text: string, special: RegExp): string => printable(text).replace(special, encodeURIComponent);
  const properties = [
    ...(file === undefined ? [] : [`file=${encoded(pathInWorkspace(file, workspace), /[%\n:,]/g)}`]),
    ...(file !== undefined && line > 0 ? [`line=${line}`] : []),
    `title=${title}`,
  ];
  return `::${level} ${properties.join(",")}::${encoded(message, /[%\n]/g)}`;
}

/** GitHub finds a file by its path from the workspace, whichever folder the step ran in. */
export function pathInWorkspace(file: string, workspace: string | undefined): string {
  if (!workspace) return file.replaceAll(sep, "/");
  // The current folder is always a real path, while the variable may lead through a link.
  const paths = [workspace, realPathOf(workspace)].map((top) => relative(top, resolve(file)));
  return (paths.find((path) => !isAbsolute(path) && path.split(sep)[0] !== "..") ?? resolve(file)).replaceAll(sep, "/");
}
