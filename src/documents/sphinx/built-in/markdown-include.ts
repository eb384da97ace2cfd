/** The `mdinclude` of m2r2 and sphinx-mdinclude: a Markdown file within reStructuredText. */
import { include } from "../../../markup/directives/include.ts";
import type { SphinxExtension } from "../extension.ts";

export const markdownInclude: SphinxExtension = () => ({
  directives: {
    mdinclude: {
      ...include,
      run: (call) => include.run({ ...call, options: { ...call.options, parser: "markdown" } }),
    },
  },
});
