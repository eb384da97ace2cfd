/** Finds a Chromium for the tests and the benchmark. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const ON_PATH = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));

/** Undefined on a machine without one, where the tests that need it are skipped. `.ci/run` installs it. */
export const CHROMIUM = [
  process.env.PYGLASS_CHROMIUM ?? "",
  ...ON_PATH,
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
].find((path) => existsSync(path));
