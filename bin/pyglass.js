#!/usr/bin/env node
const { existsSync } = require("node:fs");
const { join } = require("node:path");

const [launcher, bundle] = ["launcher.cjs", "cli.cjs"].map((file) => join(__dirname, "..", "dist", file));
if (existsSync(launcher) && existsSync(bundle)) {
  require(launcher).launch(bundle, process.argv.slice(2), require);
} else {
  console.error("pyglass: not built yet. Run 'npm ci && npm run build' in its folder.");
  process.exitCode = 1;
}
