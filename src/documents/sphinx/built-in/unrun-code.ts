/** Extensions that show what a program prints or draws. Nothing is run, so the page shows the program. */
import { memo } from "../../../link/query/memo.ts";
import { CODE_OPTIONS, codeWithOptions } from "../../../markup/directives/code.ts";
import { inlineElement } from "../../../markup/directives/directive.ts";
import { notRead } from "../../../markup/directives/include.ts";
import type { Directive, DirectiveCall } from "../../../markup/doctree/dialect.ts";
import { codeElement } from "../../../markup/doctree/highlighting.ts";
import { joinLines } from "../../../markup/doctree/lines.ts";
import type { Element } from "../../../markup/doctree/node.ts";
import type { ExtensionParts, SphinxExtension } from "../extension.ts";
import { type SphinxProject, timesMet, type Warning } from "../project.ts";

/** By the names of one extension's directives. */
const usesOf = memo(
  (_: SphinxProject, _names: string) => new Map<string, Pick<Warning, "document" | "line"> & { count: number }>(),
);

/** Each directive gets one warning, which says how often it was met. */
function withoutOutput(
  project: SphinxProject,
  names: readonly string[],
  loss: string,
  show: (call: DirectiveCall) => Element[],
): ExtensionParts {
  const uses = usesOf(project, names.join());
  const directive: Directive = {
    argument: "optional",
    options: CODE_OPTIONS,
    acceptsAnyOption: true,
    content: "optional",
    isVerbatim: true,
    run(call) {
      const first = uses.get(call.name) ?? { document: project.current, line: call.line, count: 0 };
      uses.set(call.name, { ...first, count: first.count + 1 });
      return show(call);
    },
  };
  return {
    directives: Object.fromEntries(names.map((name) => [name, directive])),
    afterReading() {
      for (const [name, { document, line, count }] of uses) {
        const message = `the directive '${name}' is not run (${timesMet(count)}), so ${loss}`;
        project.warn({ document, line, message, code: "handler-not-run" });
      }
    },
  };
}

/** sphinxcontrib-programoutput */
export const programOutput: SphinxExtension = (project) =>
  withoutOutput(project, ["program-output", "command-output"], "the command stands in place of its output", (call) => {
    const command = [call.argument, call.options.extraargs ?? []]
      .flat()
      .join(" ")
      .replace(/\s*\n\s*/g, " ");
    return codeWithOptions(call, codeElement(`$ ${command}`, "console", call.scope.document));
  });

/** Matplotlib's. With a file for its argument, the content is the caption. */
export const plotDirective: SphinxExtension = (project) =>
  withoutOutput(project, ["plot"], "the code stands in place of its picture", (call) => {
    const { argument, content, line, scope } = call;
    const code = (text: string): Element[] => codeWithOptions(call, codeElement(text, "python", scope.document));
    if (argument === "") return code(joinLines(content));
    const [path = ""] = argument.split(/\s/);
    const { plot_basedir: base } = project.configuration.raw;
    const file = scope.document.host.readFile?.(
      typeof base === "string" ? `/${base}/${path}` : path,
      { code: "" },
      line,
    );
    const shown = file && !("refusal" in file) ? code(file.text.trimEnd()) : notRead(call, path, file?.refusal);
    return content.length === 0 ? shown : [...shown, ...inlineElement(call, "paragraph", joinLines(content))];
  });
