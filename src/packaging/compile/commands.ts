/** The command lines that compile and link an extension. */
import { join } from "node:path";
import { type Extension, isCppSource } from "../project/extensions.ts";
import type { BuildFacts } from "./build-facts.ts";

export interface Toolchain {
  compile(extension: Extension, source: string, object: string): string[];
  link(extension: Extension, objects: readonly string[], output: string): string[];
}

const prefixed = (prefix: string, items: readonly string[]): string[] => items.map((item) => prefix + item);

/** Splits the lines into words as a shell would. */
function wordsOf(...lines: (string | undefined)[]): string[] {
  const words = lines.join(" ").match(/(?:"[^"]*"|'[^']*'|\\.|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'|\\(.)/g, "$1$2$3"));
}

export function toolchainOf(facts: BuildFacts, env: NodeJS.ProcessEnv, projectFolder: string): Toolchain {
  return facts.platform.startsWith("win") ? microsoftToolchain(facts) : unixToolchain(facts, env, projectFolder);
}

function unixToolchain({ variables, includes }: BuildFacts, env: NodeJS.ProcessEnv, projectFolder: string): Toolchain {
  const driver = (isCpp: boolean): string =>
    isCpp ? env.CXX || variables.CXX || "c++" : env.CC || variables.CC || "cc";
  const linker = (isCpp: boolean): string => {
    const chosen = isCpp ? env.LDCXXSHARED : env.LDSHARED;
    const [own, ownDriver = ""] = [variables.LDSHARED || `${variables.CC} -shared`, variables.CC];
    if (chosen) return chosen;
    if (own.startsWith(ownDriver)) return `${driver(isCpp)} ${own.slice(ownDriver.length)}`;
    return (isCpp && variables.LDCXXSHARED) || own;
  };
  return {
    compile: (extension, source, object) => [
      ...wordsOf(driver(isCppSource(source)), variables.CFLAGS, isCppSource(source) ? env.CXXFLAGS : env.CFLAGS),
      ...wordsOf(env.CPPFLAGS, env.ARCHFLAGS, variables.CCSHARED),
      // Keeps the checkout's path out of the debugging information, so that the output is reproducible.
      `-fdebug-prefix-map=${projectFolder}=.`,
      ...prefixed("-D", extension.macros),
      ...prefixed("-U", extension.undef_macros),
      ...prefixed("-I", [...extension.include_dirs, ...includes]),
      ...["-c", source.startsWith("-") ? `./${source}` : source, "-o", object],
      ...extension.extra_compile_args,
    ],
    link: (extension, objects, output) => [
      ...wordsOf(linker(extension.isCpp), env.LDFLAGS, env.CFLAGS, env.ARCHFLAGS),
      ...objects,
      ...extension.extra_objects,
      ...prefixed("-L", extension.library_dirs),
      ...prefixed("-Wl,-rpath,", extension.runtime_library_dirs),
      ...prefixed("-l", extension.libraries),
      ...["-o", output],
      ...extension.extra_link_args,
    ],
  };
}

/** Python records no compiler on Windows. These are Visual C++'s options for the same run-time library. */
function microsoftToolchain({ includes, basePrefix, variables }: BuildFacts): Toolchain {
  const threading = variables.Py_GIL_DISABLED ? ["Py_GIL_DISABLED=1"] : [];
  return {
    compile: (extension, source, object) => [
      ...["cl", "/c", "/nologo", "/O2", "/W3", "/MD", "/Brepro", "/DNDEBUG"],
      ...prefixed("/D", [...threading, ...extension.macros]),
      ...prefixed("/U", extension.undef_macros),
      ...prefixed("/I", [...extension.include_dirs, ...includes]),
      ...(isCppSource(source) ? ["/EHsc", `/Tp${source}`] : [`/Tc${source}`]),
      `/Fo${object}`,
      ...extension.extra_compile_args,
    ],
    link: (extension, objects, output) => [
      ...["link", "/nologo", "/DLL", "/Brepro", "/INCREMENTAL:NO"],
      ...prefixed("/LIBPATH:", [...extension.library_dirs, join(basePrefix, "libs")]),
      ...extension.libraries.map((library) => `${library}.lib`),
      ...prefixed("/EXPORT:", extension.export_symbols),
      ...objects,
      ...extension.extra_objects,
      `/OUT:${output}`,
      ...extension.extra_link_args,
    ],
  };
}
