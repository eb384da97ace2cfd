/** `npm run bench [PART...]`: pyglass beside its peers, in one run on one machine. */
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { inScratchFolder, type Measurement, type Part, required } from "./measure.ts";

const folder = new URL("parts/", import.meta.url);
const parts = readdirSync(folder).map((file) => file.replace(/\.ts$/, ""));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : parts;
if (!chosen.every((name) => parts.includes(name))) {
  console.error(`The parts are ${parts.join(", ")}.`);
  process.exit(2);
}

function shown({ seconds, megabytes }: Measurement): string {
  const time = seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  return megabytes === undefined ? time : `${time}, ${Math.round(megabytes)} MB`;
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores\n`);
console.log("| Work | pyglass | Peer | Times as fast | Note |\n|---|--:|--:|--:|---|");
for (const name of chosen) {
  const { measure }: { measure: Part } = await import(new URL(`${name}.ts`, folder).href);
  await inScratchFolder(async (scratch) => {
    for (const { work, ours, peer, note = "" } of await measure(required("corpus"), scratch)) {
      const ratio = peer ? (peer.seconds / ours.seconds).toFixed(1) : "";
      console.log(`| ${work} | ${shown(ours)} | ${peer ? `${peer.name}: ${shown(peer)}` : ""} | ${ratio} | ${note} |`);
    }
  });
}
