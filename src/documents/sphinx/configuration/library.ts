/** What conf.py may ask of the world around it: the project's version, the date, and an empty environment. */
import { canonicalName, normalVersion } from "../../../metadata/requirements.ts";
import type { ScriptOptions } from "../../../metadata/script/script.ts";
import type { Runtime } from "../../../model/location.ts";
import type { ProjectMetadata } from "../../../model/metadata.ts";
import {
  type Arguments,
  argumentsFor,
  asInteger,
  asString,
  dict,
  fail,
  fromPlainData,
  type LibraryFunction,
  objectWith,
  type PlainData,
  type PythonObject,
  sequence,
  Unknown,
  type Value,
} from "../../../python/evaluate/values.ts";

export interface LibraryOptions {
  runtime: Runtime;
  metadata?: ProjectMetadata | undefined;
  /** The value of a dotted name such as `flask.__version__`, for one that the project's own files do not tell. */
  packageValue?: ((name: string) => PlainData | undefined) | undefined;
  /** For the year of the copyright. It is read in UTC. */
  now: Date;
}

/** What a conf.py is told when it chooses between old and new settings. */
const SPHINX_VERSION = [9, 1, 0];

export function libraryOf({
  metadata,
  packageValue,
  now,
}: LibraryOptions): Pick<ScriptOptions, "functions" | "external" | "fallback"> {
  const isOwn = (name: string): boolean =>
    metadata !== undefined && canonicalName(name) === canonicalName(metadata.name);
  const versionOf = ({ positional }: Arguments): string => {
    const version = isOwn(asString(positional[0])) ? metadata?.version : undefined;
    return version ?? fail(new Unknown("asks for a version that the project's metadata does not give"));
  };
  const fallback = (module: string, name: string): Value | undefined => {
    if (!/^__\w+__$|version/i.test(name) || name === "__dict__") return undefined;
    const value =
      packageValue?.(`${module}.${name}`) ?? (name === "__version__" && isOwn(module) ? metadata?.version : undefined);
    return value === undefined ? undefined : fromPlainData(value);
  };
  const distribution: LibraryFunction = (_, given) => objectWith("Distribution", { version: versionOf(given) });
  const environment = dict();
  const date = dateObject(now);
  const functions: Record<string, LibraryFunction> = {
    "pkg_resources.get_distribution": distribution,
    "pallets_sphinx_themes.get_version"(_, given) {
      const [, length = 2, placeholder = "x"] = argumentsFor(given, "name version_length placeholder");
      const release = versionOf(given);
      const parts = release.split(".").slice(0, asInteger(length));
      return fromPlainData([release, (placeholder ? [...parts, asString(placeholder)] : parts).join(".")]);
    },
    "packaging.version.parse": versionObject,
    "packaging.version.Version": versionObject,
    // conf.py looks for programs that only Sphinx would run.
    "shutil.which": () => null,
    "time.time": () => Math.floor(now.getTime() / 1000),
    "datetime.datetime.fromtimestamp": fromTimestamp,
    "datetime.datetime.utcfromtimestamp": fromTimestamp,
    "os.getenv"(_, given) {
      const [name = null, otherwise = null] = argumentsFor(given, "key default");
      return environment.entries.get(asString(name)) ?? otherwise;
    },
    "time.strftime": (_, { positional }) =>
      positional.length === 1 ? formatDate(now, asString(positional[0])) : fail(),
  };
  for (const module of ["importlib.metadata", "importlib_metadata"]) {
    functions[`${module}.version`] = (_, given) => versionOf(given);
    functions[`${module}.distribution`] = distribution;
  }
  for (const name of ["date.today", "datetime.today", "datetime.now", "datetime.utcnow"])
    functions[`datetime.${name}`] = () => date;
  const external = (name: string): Value | undefined => {
    if (name === "sys.argv") return fromPlainData(["sphinx-build"]);
    if (name === "sphinx.version_info") return sequence("tuple", [...SPHINX_VERSION, "final", 0]);
    if (name === "sphinx.__version__") return SPHINX_VERSION.join(".");
    const dot = name.lastIndexOf(".");
    return name === "os.environ"
      ? environment
      : dot > 0
        ? fallback(name.slice(0, dot), name.slice(dot + 1))
        : undefined;
  };
  return { functions, external, fallback };
}

const fromTimestamp: LibraryFunction = (_, { positional }) => {
  const date = new Date(asInteger(positional[0]) * 1000);
  return Number.isNaN(date.getTime()) ? fail() : dateObject(date);
};

/** Only for a version in its normal form. */
const versionObject: LibraryFunction = (_, { positional }) => {
  const text = asString(positional[0]);
  const [, base = ""] = (normalVersion(text) === text && /^(\d+(?:\.\d+)*)(?![\d!])/.exec(text)) || fail();
  const [major = 0, minor = 0, micro = 0] = base.split(".").map(Number);
  return {
    ...objectWith("Version", {
      base_version: base,
      public: text.replace(/\+.*/, ""),
      major,
      minor,
      micro,
      is_devrelease: /^[^+]*dev/.test(text),
      is_prerelease: /^[^+]*(?:a|b|rc|dev)/.test(text),
    }),
    text,
  };
};

function dateObject(date: Date): PythonObject {
  const members = objectWith("date", {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    date: () => dateObject(date),
    strftime: ({ positional }) => formatDate(date, asString(positional[0])),
  });
  return {
    ...members,
    operate: (operator, format) => (operator === "format" ? formatDate(date, asString(format)) : undefined),
  };
}

function formatDate(date: Date, format: string): string {
  const [Y, m, d] = date.toISOString().split(/[-T]/);
  const month = (style: "long" | "short"): string => date.toLocaleString("en-US", { month: style, timeZone: "UTC" });
  return format.replace(/%(.?)/gs, (_, code: string) =>
    code === "B" ? month("long") : code === "b" ? month("short") : ({ Y, m, d, "%": "%" }[code] ?? fail()),
  );
}
