import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { loadInventories, pythonAddresses } from "../../src/build/inventories.ts";
import { folderWith } from "../support/folder.ts";

const TABLE = "kiln.Oven\toven.html\n";
const basic = (credentials: string) => `Basic ${Buffer.from(credentials).toString("base64")}`;

/** A server on loopback that notes each request. */
async function serve(answer = (_request, response) => response.end(TABLE)) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push({ url: request.url, ...request.headers });
    answer(request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return { host: `127.0.0.1:${server.address().port}`, requests, server };
}

async function load(source: string, env = {}, cache = folderWith()) {
  const warnings = [];
  const report = ({ file, message }) => warnings.push(`${file}: ${message}`);
  const context = { cwd: cache, output: cache, env: { PYGLASS_CACHE_DIR: cache, ...env }, useCache: true, report };
  return { address: pythonAddresses(await loadInventories([source], context)).get("kiln.Oven"), warnings };
}

test("credentials authenticate, and reach neither the links nor the cache", async () => {
  const { host, requests } = await serve();
  const cache = folderWith();
  const loaded = await load(`http://ann:s%40cret@${host}/docs?token=hidden`, {}, cache);
  expect(loaded).toEqual({ address: `http://${host}/docs/oven.html`, warnings: [] });
  expect(requests).toMatchObject([{ url: "/docs/objects.inv?token=hidden", authorization: basic("ann:s@cret") }]);
  const [entry] = readdirSync(join(cache, "inventories"));
  expect(readFileSync(join(cache, "inventories", entry), "latin1")).not.toMatch(/ann:|cret|hidden/);
  expect((await load(`http://${host}/objects.inv=http://ann:secret@${host}/b`)).address).toBe(
    `http://${host}/b/oven.html`,
  );
});

test("no message shows a password, however it is written", async () => {
  const { host } = await serve((_request, response) => response.writeHead(401).end());
  for (const password of ["secret", "se@cret", "se/cret", "se#cret", "se?cret", "se%cret"]) {
    const { warnings } = await load(`http://ann:${password}@${host}/objects.inv`);
    expect(warnings).toEqual([expect.stringContaining(`http://${host}/objects.inv: cannot load it: `)]);
    expect(warnings[0]).not.toMatch(/ann:|cret/);
  }
  await expect(load(`ftp://ann:secret@${host}/objects.inv`)).rejects.toThrow(`inventory ftp://${host}/objects.inv:`);
});

test("links lead to the address after redirects, and credentials stay with their server", async () => {
  const other = await serve();
  const first = await serve(({ url }, response) =>
    response.writeHead(302, { location: url === "/objects.inv" ? "/b" : `http://${other.host}/3/objects.inv` }).end(),
  );
  const cache = folderWith();
  for (const _run of ["fresh", "cached"])
    expect((await load(`http://ann:secret@${first.host}`, {}, cache)).address).toBe(`http://${other.host}/3/oven.html`);
  expect(first.requests.map(({ authorization }) => authorization)).toEqual([basic("ann:secret"), basic("ann:secret")]);
  expect(other.requests.map(({ authorization }) => authorization)).toEqual([undefined]);
});

test("HTTP_PROXY is obeyed, with its own credentials, unless NO_PROXY names the host", async () => {
  const [site, proxy] = [await serve(), await serve()];
  const url = `http://${site.host}/objects.inv`;
  expect((await load(url, { HTTP_PROXY: `bo:word@${proxy.host}` })).address).toBe(`http://${site.host}/oven.html`);
  expect(proxy.requests).toMatchObject([{ url, "proxy-authorization": basic("bo:word") }]);
  expect(site.requests).toEqual([]);
  await load(url, { http_proxy: `http://${proxy.host}`, NO_PROXY: "localhost, 127.0.0.1" });
  await load(url, { HTTPS_PROXY: `http://${proxy.host}` });
  expect([proxy.requests.length, site.requests.length]).toEqual([1, 2]);
});

test("HTTPS_PROXY is asked for a tunnel, and never sees the credentials", async () => {
  const [site, proxy] = [await serve(), await serve()];
  const tunnels = [];
  proxy.server.on("connect", ({ url, headers }, socket) => {
    tunnels.push([url, headers.authorization]);
    socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
  });
  const { warnings } = await load(`https://ann:secret@${site.host}`, { HTTPS_PROXY: `http://${proxy.host}` });
  expect(tunnels).toEqual([[site.host, undefined]]);
  expect(warnings).toEqual([expect.stringContaining("403")]);
});

const HEADER = "# Sphinx inventory version 2\n# Project: a\n# Version: 1\n# zlib\n";
const inflatingTo = (body: Buffer) => (_request, response) =>
  response.end(Buffer.concat([Buffer.from(HEADER), deflateSync(body, { level: 1 })]));

function endless(_request, response) {
  const more = () => response.write(Buffer.alloc(2 ** 20), (error) => error || more());
  more();
}

test.each([
  ["it is larger than 64 MB", () => endless],
  ["it redirects more than 20 times", () => (_, response) => response.writeHead(301, { location: "/" }).end()],
  ["not a web address", () => (_, response) => response.writeHead(301, { location: "file:///a.inv" }).end()],
  ["damaged or too large", () => inflatingTo(Buffer.alloc(65 * 2 ** 20))],
  ["more than 1000000 lines", () => inflatingTo(Buffer.from("a py:obj 1 $ -\n".repeat(1_000_001)))],
])("an answer without bounds costs only a warning: %s", async (cause, answer) => {
  const { host } = await serve(answer());
  expect(await load(`http://${host}`)).toEqual({ address: undefined, warnings: [expect.stringContaining(cause)] });
});
