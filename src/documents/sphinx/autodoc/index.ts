/** `sphinx.ext.autodoc`: directives that document objects from their source, with none of it run. */

import type { Directive, DirectiveCall, Refusal } from "../../../markup/doctree/dialect.ts";
import type { Element } from "../../../markup/doctree/node.ts";
import { lastPart, parentName } from "../../../model/objects.ts";
import type { SphinxExtension } from "../extension.ts";
import type { SphinxProject } from "../project.ts";
import { CLASS, MODULE } from "../python/context.ts";
import { dotted, type ObjectType } from "../python/objects.ts";
import { readSignature, type WrittenSignature } from "../python/signature.ts";
import { docstringsOf } from "./docstrings.ts";
import { documentSubject } from "./document.ts";
import { followedAtImport } from "./followed.ts";
import { autodocOptions } from "./options.ts";
import { findSubject, type Subject } from "./subject.ts";
import { reportMissing } from "./warnings.ts";

const TYPES: Record<string, ObjectType> = {
  automodule: "module",
  autoclass: "class",
  autoexception: "exception",
  autofunction: "function",
  autodecorator: "function",
  autodata: "data",
  automethod: "method",
  autoattribute: "attribute",
  autoproperty: "property",
  autotype: "type",
};

export const autodoc: SphinxExtension = (project) => ({
  directives: Object.fromEntries(
    Object.entries(TYPES).map(([name, type]): [string, Directive] => [
      name,
      { argument: "required", acceptsAnyOption: true, content: "optional", run: (call) => run(project, call, type) },
    ]),
  ),
});

function run(project: SphinxProject, call: DirectiveCall, type: ObjectType): Element[] | Refusal {
  const { argument, scope, line, content } = call;
  const signature = readSignature(argument.replace(/\\?\n\s*/g, " "));
  if (signature === undefined) return { refusal: "needs the name of a Python object" };
  const subject: Subject = { ...subjectNamed(project, signature, type), type };
  const { target } = subject;
  const isCalled = type === "function" || type === "method" || type === "class";
  const isMade = target === undefined || (target.kind === "variable" && docstringsOf(project, subject).length === 0);
  if (isCalled && isMade) subject.followed = followedAtImport(project.host.project.linker, subject);
  if (!subject.followed && (target === undefined || target.kind === "external")) reportMissing(project, subject, line);
  const { call: written, suffix } = signature;
  return documentSubject(project, {
    subject,
    options: autodocOptions(project.settings, call.options),
    scope,
    line,
    content,
    declared: (written ?? suffix) && { call: written, suffix },
    isDecorator: call.name === "autodecorator",
  });
}

/** A name's path is a module's, or for a member a class's. Without one, the current module and class are meant. */
function subjectNamed(project: SphinxProject, { module, path, name }: WrittenSignature, type: ObjectType): Subject {
  const { linker } = project.host.project;
  const { [MODULE]: current = "", [CLASS]: cls = "" } = project.current.context;
  const isMember = type === "method" || type === "attribute" || type === "property";
  let parts: [module: string, qualifiedName: string];
  if (type === "module") parts = [dotted(module, path, name), ""];
  else if (module !== undefined) parts = [module, dotted(path, name)];
  else if (!isMember) parts = [path || current, name];
  else parts = path === "" ? [current, dotted(cls, name)] : [parentName(path) || current, dotted(lastPart(path), name)];
  const found =
    findSubject(linker, ...parts) ?? (type === "module" ? undefined : findSubject(linker, current, dotted(path, name)));
  return found ?? { type, module: parts[0], qualifiedName: parts[1], target: undefined };
}
