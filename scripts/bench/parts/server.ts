/** The browser's server, on loopback: how soon a first page comes, and how it bears many readers. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, get } from "node:http";
import { createInterface } from "node:readline";
import { type Measurement, median, type Part, PYGLASS, type Row } from "../measure.ts";

const FIRST_PAGES = ["requests", "rich.console", "twisted.internet.defer", "numpy"];
const RUNS = 5;
const [CLIENTS, SECONDS] = [50, 30];
/** Far more source than the server keeps at once, so that its caches have to forget. */
const BROWSED = /^(?:twisted|django|sqlalchemy|numpy|pandas|rich|requests|pydantic|docutils)\b(?!.*(?:test|__main__))/;

interface Server {
  /** The status of the answer, once all of it has come. */
  fetch(path: string, onFirstPart?: () => void): Promise<number>;
  megabytes(): number;
}

async function withServer<Result>(
  command: string[],
  cwd: string,
  work: (server: Server) => Promise<Result>,
): Promise<Result> {
  const [program = "", ...args] = command;
  const { NODE_EXTRA_CA_CERTS: _certificates, PYTHONDONTWRITEBYTECODE: _noBytecode, ...env } = process.env;
  const child = spawn(program, args, { cwd, env, stdio: ["pipe", "pipe", "ignore"] });
  const closed = once(child, "close");
  const agent = new Agent({ keepAlive: true });
  try {
    const [line] = await Promise.race([once(createInterface(child.stdout), "line"), closed]);
    const port = /^Server ready at http:\/\/localhost:(\d+)/.exec(String(line))?.[1];
    if (port === undefined) throw new Error(`${command.join(" ")} did not start`);
    return await work({
      fetch: (path, onFirstPart = () => {}) =>
        new Promise((resolve, reject) => {
          const request = get({ host: "127.0.0.1", port, path, agent }, (response) => {
            response
              .once("data", onFirstPart)
              .on("end", () => resolve(response.statusCode ?? 0))
              .on("error", reject)
              .resume();
          });
          request.on("error", reject);
        }),
      megabytes: () => Number(execFileSync("ps", ["-o", "rss=", "-p", String(child.pid)], { encoding: "utf8" })) / 1024,
    });
  } finally {
    agent.destroy();
    child.kill();
    await closed;
  }
}

interface FirstPage extends Measurement {
  firstPartMs: number;
}

/** The median, each time of a server that has just started. */
async function firstPage(command: string[], cwd: string, name: string): Promise<FirstPage> {
  const results: FirstPage[] = [];
  while (results.length < RUNS) {
    const result = await withServer(command, cwd, async (server) => {
      const start = performance.now();
      let firstPartMs = Number.NaN;
      const status = await server.fetch(`/${name}.html`, () => {
        firstPartMs = performance.now() - start;
      });
      if (status !== 200) throw new Error(`${name}.html got status ${status}`);
      return { seconds: (performance.now() - start) / 1000, megabytes: server.megabytes(), firstPartMs };
    });
    results.push(result);
  }
  return median(results);
}

/** Each client reads on from its own place in the list, as fast as it is answered. */
async function underLoad(server: Server, modules: readonly string[], when: string): Promise<Row> {
  const times: number[] = [];
  const memory: number[] = [];
  const sampler = setInterval(() => memory.push(server.megabytes()), 1000);
  const end = performance.now() + SECONDS * 1000;
  const client = async (index: number): Promise<void> => {
    for (let at = Math.floor((index * modules.length) / CLIENTS); performance.now() < end; at++) {
      const path = `/${modules[at % modules.length]}.html`;
      const start = performance.now();
      const status = await server.fetch(path);
      if (status !== 200 && status !== 302) throw new Error(`${path} got status ${status} under load`);
      times.push((performance.now() - start) / 1000);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, (_, index) => client(index))).finally(() => clearInterval(sampler));
  times.sort((a, b) => a - b);
  const peaks = [0, 1, 2].map((third) =>
    Math.round(Math.max(...memory.slice((third * memory.length) / 3, ((third + 1) * memory.length) / 3))),
  );
  const slowest = Math.round(1000 * (times[Math.floor(times.length * 0.99)] ?? 0));
  return {
    work: `The median page, with ${CLIENTS} clients on ${modules.length} modules, in the ${when} ${SECONDS} s`,
    ours: { seconds: times[times.length >> 1] ?? Number.NaN, megabytes: Math.max(...peaks) },
    note: `${times.length} pages, no error, 99% within ${slowest} ms; memory by thirds ${peaks.join(", ")} MB`,
  };
}

export const measure: Part = async ({ python }, scratch) => {
  const ours = [...PYGLASS, "serve", "--python", python];
  const pydoc = [python, "-u", "-m", "pydoc", "-p", "0"];
  const rows: Row[] = [];
  for (const name of FIRST_PAGES) {
    const first = await firstPage(ours, scratch, name);
    rows.push({
      note: `its title and description come after ${Math.round(first.firstPartMs)} ms`,
      work: `A server's first page, \`${name}\``,
      ours: first,
      peer: { name: "`pydoc -p`", ...(await firstPage(pydoc, scratch, name)) },
    });
  }
  const [node = "", ...script] = PYGLASS;
  const listing = execFileSync(node, [...script, "-k", "", "--python", python], {
    cwd: scratch,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  const modules = listing.split("\n").flatMap((line) => /^\S+/.exec(line)?.filter((name) => BROWSED.test(name)) ?? []);
  // The caches fill in the first round, so only the second can tell whether memory is level.
  await withServer(ours, scratch, async (server) => {
    for (const when of ["first", "next"]) rows.push(await underLoad(server, modules, when));
  });
  return rows;
};
