/** The names of the inputs for which files a site has. */

export const ALL_FILES = "all files";

export function presenceOf(file: string): string {
  return `presence of ${file}`;
}
