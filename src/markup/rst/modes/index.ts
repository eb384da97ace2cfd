/** The kinds of whole document. Each is a dialect of the one parser. */

import type { RstDialect } from "../dialect.ts";
import { DOCUTILS } from "../dialects/docutils.ts";
import { SPHINX } from "../dialects/sphinx.ts";
import { BOOK } from "./book.ts";
import { EMAIL } from "./email.ts";
import { HTML } from "./html.ts";
import type { Mode } from "./names.ts";
import { PEP } from "./pep.ts";
import { PYTHON } from "./python.ts";
import { type PageFinder, wiki } from "./wiki.ts";

export function dialectOf(mode: Mode, findPage: PageFinder): RstDialect {
  const dialect =
    mode === "wiki"
      ? wiki(findPage)
      : { plain: DOCUTILS, python: PYTHON, pep: PEP, email: EMAIL, html: HTML, book: BOOK }[mode];
  return dialect.isConfigurable ? dialect : { ...dialect, sphinx: SPHINX };
}
