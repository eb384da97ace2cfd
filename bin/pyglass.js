#!/usr/bin/env node
const { existsSync } = require("node:fs");
const { join } = require("node:path");

const bundle = join(__dirname, "..", "dist", "cli.cjs");
if (existsSync(bundle)) {
  require(bundle).main(process.argv.slice(2));
} else {
  console.error("pyglass: not built yet. Run 'npm ci && npm run build' in its folder.");
  process.exitCode = 1;
}
