/** Semantic versioning: the bump that changes call for, and the one that two version numbers show. */
import { normalVersion } from "../metadata/requirements.ts";
import type { Change } from "./change.ts";

export type Bump = "major" | "minor" | "patch";

export interface VersionBump {
  needed: Bump;
  /** Null where a version does not tell its number. */
  old: string | null;
  new: string | null;
  /** The lowest number that is enough, for a major or minor bump. */
  least: string | null;
  isEnough: boolean | null;
}

export interface VersionNumber {
  /** The epoch, then at least three parts. */
  parts: number[];
  isPrerelease: boolean;
}

export function parseVersion(text: string): VersionNumber | undefined {
  const [, epoch = "0", release, rest = ""] =
    /^(?:(\d+)!)?(\d+(?:\.\d+)*)([^+]*)/.exec(normalVersion(text) ?? "") ?? [];
  if (release === undefined) return undefined;
  const [major = 0, minor = 0, patch = 0, ...more] = release.split(".").map(Number);
  return { parts: [Number(epoch), major, minor, patch, ...more], isPrerelease: /^(?:a|b|rc|\.dev)/.test(rest) };
}

export function compareParts(a: readonly number[], b: readonly number[]): number {
  const length = Math.max(a.length, b.length);
  return Array.from({ length }, (_, index) => (a[index] ?? 0) - (b[index] ?? 0)).find((step) => step !== 0) ?? 0;
}

export function versionBump(changes: readonly Change[], old: string | undefined, now: string | undefined): VersionBump {
  const addsSomething = changes.some(({ kind }) => /^(?:added|parameter-added|deprecated)$/.test(kind));
  const needed = changes.some(({ isBreaking }) => isBreaking) ? "major" : addsSomething ? "minor" : "patch";
  const [before, after] = [parseVersion(old ?? ""), parseVersion(now ?? "")];
  const numbers = { old: (before && old) ?? null, new: (after && now) ?? null };
  if (needed === "patch") return { needed, ...numbers, least: null, isEnough: true };
  if (before === undefined) return { needed, ...numbers, least: null, isEnough: null };
  const least = leastAfter(before, needed);
  const [epoch, ...release] = least;
  const isEnough = after === undefined ? null : compareParts(after.parts, least) >= 0;
  return { needed, ...numbers, least: (epoch ? `${epoch}!` : "") + release.join("."), isEnough };
}

/** Before 1.0, each kind of change moves the next number down. */
function leastAfter({ parts, isPrerelease }: VersionNumber, needed: "major" | "minor"): number[] {
  const place = (needed === "major" ? 1 : 2) + (parts[1] === 0 ? 1 : 0);
  // 2.0.0rc1 has made its major bump already.
  const step = isPrerelease && parts.slice(place + 1).every((part) => part === 0) ? 0 : 1;
  return parts.slice(0, 4).map((part, index) => (index < place ? part : index === place ? part + step : 0));
}
