/** What a template may ask of Sphinx's `env`. */
import { posix } from "node:path";
import { fromPlainData, objectWith, type Value } from "../../../python/evaluate/values.ts";
import { at } from "../../../storage/config-files.ts";
import type { SphinxProject } from "../project.ts";

export function environmentOf({ current, sources, settings, configuration }: SphinxProject): Value {
  const setting = (name: string): Value | undefined => {
    const value = at(settings, name) ?? at(configuration.raw, name);
    return value === undefined ? undefined : fromPlainData(value);
  };
  return objectWith("BuildEnvironment", {
    docname: current.name,
    config: { kind: "object", type: "Config", attribute: setting },
    // No absolute path is given out, since a site holds none.
    doc2path: ({ positional: [name, second], keywords }) => {
      const base = keywords.get("base") ?? second;
      return posix.join(typeof base === "string" ? base : "", sources.get(String(name))?.path ?? `${name}.rst`);
    },
  });
}
