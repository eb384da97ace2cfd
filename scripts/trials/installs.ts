/** Installs pyglass outside the checkout, from its tarball and from its git URL, and uses each as a user would. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { inScratchFolder } from "../bench/measure.ts";

const PROGRAM = `import { type Dump, dump } from "pyglass";
const model: Dump = dump(["app.py"]);
export const kind: string | undefined = model.objects[0]?.kind;
`;

function expectIn(text: string, wanted: string): void {
  if (!text.includes(wanted)) throw new Error(`expected '${wanted}' in:\n${text.slice(0, 500)}`);
}

async function tryInstall(source: string, cwd: string): Promise<void> {
  const run = (program: string, ...args: string[]): string => execFileSync(program, args, { cwd, encoding: "utf8" });
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{"type": "module"}');
  writeFileSync(join(cwd, "app.py"), 'def greet():\n    """Says *hello*."""\n');
  writeFileSync(join(cwd, "use.ts"), PROGRAM);
  run("npm", "install", "--no-audit", "--no-fund", source);
  const command = join(cwd, "node_modules", ".bin", "pyglass");
  run(command, "build", "app.py", "-q");
  expectIn(readFileSync(join(cwd, "site", "app.html"), "utf8"), "Says");
  expectIn(run(command, "math.sin", "--no-cache"), "sine");
  run(process.execPath, resolve("node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "use.ts");
  expectIn(run(process.execPath, "-e", 'import("./use.js").then(({ kind }) => console.log(kind))'), "module");
  const server = spawn(command, ["serve", "app.py"], { cwd, stdio: ["pipe", "pipe", "inherit"] });
  try {
    const [line]: string[] = await once(createInterface(server.stdout), "line");
    expectIn(await (await fetch(`${line?.split(" ").at(-1)}app.html`)).text(), "Says");
  } finally {
    server.kill();
  }
  console.log(`${source}: builds, inspects, imports with types, and serves`);
}

await inScratchFolder(async (folder) => {
  const packed = execFileSync("npm", ["pack", "--silent", "--pack-destination", folder], { encoding: "utf8" });
  await tryInstall(join(folder, packed.trim().split("\n").at(-1) ?? ""), join(folder, "from-tarball"));
  await tryInstall(`git+${pathToFileURL(resolve("."))}`, join(folder, "from-git"));
});
