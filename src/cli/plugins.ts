import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { PyglassError } from "../model/diagnostic.ts";

/** A plugin is a JavaScript module. If its default export is a function, that is called with the `register…` functions. */
export async function loadPlugins(files: readonly string[] = []): Promise<void> {
  for (const file of files) {
    if (!existsSync(file)) throw new PyglassError("usage", `cannot load the plugin ${file}: there is no such file.`);
    const { registerMarkup } = await import("../markup/registry.ts");
    const { registerDirective, registerRole } = await import("../markup/directives/added.ts");
    try {
      const plugin: { default?: unknown } = await import(pathToFileURL(resolve(file)).href);
      if (typeof plugin.default === "function")
        await plugin.default({ registerMarkup, registerDirective, registerRole });
    } catch (error) {
      throw new PyglassError(
        "usage",
        `cannot load the plugin ${file}: ${error instanceof Error ? error.message : error}`,
      );
    }
  }
}
