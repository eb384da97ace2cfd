import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { unzipSync } from "fflate";
import { findPython } from "../../scripts/support/pythons.ts";
import { packageProject } from "../../src/packaging/index.ts";
import { folderWith } from "../support/folder.ts";

export const python = findPython("3.13") ?? findPython("3.12");

export function hasProgram(name: string) {
  return spawnSync(name, ["--version"]).status === 0;
}

/** A setup.py for the module `m`, with more keywords. */
export function setupWith(keywords: string) {
  return {
    "setup.py": `from setuptools import *\nsetup(name="m", version="1", py_modules=["m"],\n${keywords})`,
    "m.py": "",
  };
}

export async function build(kind, files, { env = {}, ...options } = {}) {
  const folder = folderWith(files);
  const warnings: string[] = [];
  const fullEnv = { ...process.env, SOURCE_DATE_EPOCH: "", PYGLASS_CACHE_DIR: folderWith(), ...env };
  const onDiagnostic = ({ message }) => warnings.push(message);
  const written = await packageProject(kind, { cwd: folder, python, env: fullEnv, onDiagnostic, ...options });
  return { folder, warnings, written, file: written.at(-1), names: written.map((file) => basename(file)) };
}

export function textsIn(zip: string) {
  return Object.fromEntries(
    Object.entries(unzipSync(readFileSync(zip))).map(([name, bytes]) => [name, Buffer.from(bytes).toString()]),
  );
}
