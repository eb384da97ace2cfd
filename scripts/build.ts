/** Builds dist/: the command, the library with its types, and what runs in the browser. */
import { execFileSync } from "node:child_process";
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type BuildOptions, build } from "esbuild";

/** Each file appears whole or not at all, so a command that is running meanwhile is not disturbed. */
async function bundle(options: BuildOptions): Promise<void> {
  const { outputFiles = [] } = await build({ bundle: true, write: false, logLevel: "warning", ...options });
  for (const { path, contents } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
}

const forNode: BuildOptions = { platform: "node", target: "node20" };

await Promise.all([
  // CommonJS starts faster than a module. Heavy dependencies are required on first use, so they stay outside.
  bundle({
    ...forNode,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/cli.cjs",
    format: "cjs",
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: '"use strict";const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
  }),
  bundle({ ...forNode, entryPoints: ["src/index.ts"], outfile: "dist/index.js", format: "esm", packages: "external" }),
  bundle({
    entryPoints: ["web/pyglass.ts", "web/pyglass.css"],
    outdir: "dist/web",
    minify: true,
    target: ["chrome112", "firefox117", "safari16.5"],
  }),
]);

if (!process.argv.includes("--no-types")) {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
}
