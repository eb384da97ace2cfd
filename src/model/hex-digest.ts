import { createRequire } from "node:module";

/** Loads node:crypto on first use: that takes 5 ms, and most builds never need it. */
export function hexDigest(algorithm: "md5" | "sha256", content: string | Uint8Array): string {
  // Any path will do for a built-in module, and the bundle of the writer thread has no `import.meta`.
  const { createHash } = createRequire(process.execPath)("node:crypto") as typeof import("node:crypto");
  return createHash(algorithm).update(content).digest("hex");
}
