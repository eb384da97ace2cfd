/** What the `setup(app)` of conf.py and of local extensions declares. */
import type { PlainData } from "../../../python/evaluate/values.ts";

/** One call of a method of `app`. What has no plain form, such as a function, is null. */
export interface ApplicationCall {
  method: string;
  positional: PlainData[];
  keywords: Record<string, PlainData>;
}

/** Stands for a method among the calls, where the code runs that program. */
export const APIDOC_CALL = "sphinx-apidoc";

export interface ObjectType {
  directive: string;
  role: string;
  /** Such as `pair: %s; setting`. */
  indexTemplate: string;
  /** False for `add_crossref_type`, whose directive only makes a target. */
  isDescribed: boolean;
}

export interface Declarations {
  objectTypes: ObjectType[];
  /** With their domain, if they were added to one: `py:custom`. */
  roles: string[];
  directives: string[];
  cssFiles: string[];
  /** From `setup_extension`. */
  extensions: string[];
  /** The events to which code is connected. That code is not run. */
  events: string[];
  /** The arguments with which `sphinx-apidoc` would be run. */
  apidocCommands: string[][];
  /** The defaults from `add_config_value`. */
  configValues: Record<string, PlainData>;
}

export function declarationsOf(calls: readonly ApplicationCall[]): Declarations {
  /** The arguments of each call of these methods, in the order of `parameters`, if the first is a string. */
  const callsOf = (methods: RegExp, ...parameters: string[]): [string, ...PlainData[]][] =>
    calls
      .filter(({ method }) => methods.test(method))
      .map(({ positional, keywords }) => parameters.map((name, index) => positional[index] ?? keywords[name] ?? null))
      .filter((values): values is [string, ...PlainData[]] => typeof values[0] === "string");
  const names = (methods: RegExp, ...parameters: string[]): string[] => [
    ...new Set(callsOf(methods, ...parameters).flatMap((parts) => (parts.includes(null) ? [] : parts.join(":")))),
  ];
  const objectTypes = (method: RegExp, isDescribed: boolean): ObjectType[] =>
    callsOf(method, "directivename", "rolename", "indextemplate").flatMap(([directive, role, template]) =>
      typeof role === "string" ? { directive, role, indexTemplate: String(template ?? ""), isDescribed } : [],
    );
  return {
    objectTypes: [
      ...objectTypes(/^add_(object_type|description_unit)$/, true),
      ...objectTypes(/^add_crossref_type$/, false),
    ],
    roles: [...names(/^add_(generic_)?role$/, "name"), ...names(/^add_role_to_domain$/, "domain", "name")],
    directives: [...names(/^add_directive$/, "name"), ...names(/^add_directive_to_domain$/, "domain", "name")],
    cssFiles: names(/^add_(css_file|stylesheet)$/, "filename"),
    extensions: names(/^setup_extension$/, "extname"),
    events: names(/^connect$/, "event"),
    apidocCommands: calls
      .filter(({ method }) => method === APIDOC_CALL)
      .map(({ positional }) => positional.map(String)),
    configValues: Object.fromEntries(callsOf(/^add_config_value$/, "name", "default")),
  };
}
