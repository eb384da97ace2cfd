/// <reference types="node" preserve="true" />
/** pyglass as a library. What is exported here is kept in every later release. */
export { type BuildOptions, type BuildResult, build, type Progress } from "./build/build.ts";
export { type CheckOptions, type CheckResult, check, checkDocs } from "./check/check.ts";
export type { Finding } from "./check/finding.ts";
export { type Converted, type ConvertOptions, convert } from "./convert/convert.ts";
export { type ParsedDocstring, parseDocstring } from "./convert/docstring.ts";
export type { Change, ChangeKind } from "./diff/change.ts";
export { type ApiDiff, diff, diffAgainst } from "./diff/diff.ts";
export { dump } from "./dump/dump.ts";
export { type ShowOptions, show } from "./help/show.ts";
export {
  type DirectiveHandler,
  type DirectiveInput,
  type RoleHandler,
  type RoleInput,
  registerDirective,
  registerRole,
} from "./markup/directives/added.ts";
export {
  type EpytextError,
  type EpytextNode,
  parseAsLiteral,
  parseAsPara,
  parseEpytextTree,
  toDebug,
  toEpytext,
  toPlaintext,
} from "./markup/epytext/index.ts";
export type {
  Block,
  CrossReference,
  Document,
  Field,
  Inline,
  LinkResolver,
  MarkupParser,
} from "./markup/public-tree.ts";
export { registerMarkup } from "./markup/registry.ts";
export type { MarkupError } from "./markup/tree.ts";
export { type Diagnostic, PyglassError } from "./model/diagnostic.ts";
export type {
  Dump,
  DumpedClass,
  DumpedFunction,
  DumpedModule,
  DumpedObject,
  DumpedProperty,
  DumpedTypeAlias,
  DumpedVariable,
} from "./model/dump.ts";
export { type PackageKind, type PackageOptions, packageProject } from "./packaging/index.ts";
export type { LoadOptions } from "./project/project.ts";
export { apropos, type ModuleSynopsis } from "./search/catalogue.ts";
export { type SearchHit, type SearchOptions, type SearchResult, search } from "./search/search.ts";
export type { ServeOptions } from "./server/options.ts";
export { type RunningServer, serve } from "./server/server.ts";
