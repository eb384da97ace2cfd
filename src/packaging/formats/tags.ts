/** The compatibility tags of a wheel. */
import { isOn, type Settings } from "../../metadata/settings.ts";
import type { BuildFacts } from "../compile/build-facts.ts";

export interface Tags {
  pythons: string[];
  abi: string;
  platform: string;
}

const asTag = (text: string): string => text.toLowerCase().replace(/\W/g, "_");

export function tagsOf(settings: Settings, facts: BuildFacts | undefined, env: NodeJS.ProcessEnv): Tags {
  const option = (name: string): string | undefined => settings.text(`bdist_wheel.${name}`) || undefined;
  const platform = asTag(option("plat_name") ?? (facts ? platformOf(facts, env) : "any"));
  if (facts === undefined) {
    const pythons = isOn(settings.get("bdist_wheel.universal")) ? "py2.py3" : (option("python_tag") ?? "py3");
    return { pythons: pythons.split(".").map(asTag), abi: "none", platform };
  }
  const limited = option("py_limited_api");
  if (limited !== undefined && !/^cp3\d+$/.test(limited))
    throw settings.fault("bdist_wheel.py_limited_api", "must be a tag such as cp39");
  const { implementation, version, variables } = facts;
  const python =
    (implementation === "cpython" ? "cp" : implementation === "pypy" ? "pp" : implementation) +
    version.replace(".", "");
  const [family = "", build = "", third = ""] = (variables.SOABI ?? "").split("-");
  if (implementation !== "cpython") {
    const parts = implementation === "pypy" ? [family, build] : [family, build, third];
    return { pythons: [python], abi: asTag(parts.join("_")), platform };
  }
  if (limited !== undefined && variables.Py_GIL_DISABLED)
    throw settings.fault("bdist_wheel.py_limited_api", "cannot be used with a free-threaded Python");
  if (limited !== undefined) return { pythons: [limited], abi: "abi3", platform };
  // Windows has `cp313t-win_amd64`, or before 3.13 nothing.
  return { pythons: [python], abi: family === "cpython" ? `cp${build}` : family || python, platform };
}

function platformOf({ platform, is64Bit }: BuildFacts, env: NodeJS.ProcessEnv): string {
  // The kernel's architecture is reported, even by a 32-bit Python.
  if (!is64Bit && platform.startsWith("linux")) return platform.replace("x86_64", "i686").replace("aarch64", "armv7l");
  const [system, release = "", machine] = platform.split("-");
  if (system !== "macosx") return platform;
  const [major = 0, minor = 0] = (env.MACOSX_DEPLOYMENT_TARGET || release).split(".").map(Number);
  const asked = [...(env.ARCHFLAGS ?? "").matchAll(/-arch\s+(\w+)/g)].map((match) => match[1]);
  // From macOS 11 on, pip knows only whole versions.
  return `macosx-${major}.${major >= 11 ? 0 : minor}-${asked.length > 1 ? "universal2" : (asked[0] ?? machine)}`;
}
