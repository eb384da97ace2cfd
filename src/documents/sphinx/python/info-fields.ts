/** In the description of a Python object, fields such as `:param int size:` hold names and types, not markup. */

import type { Dialect, Scope } from "../../../markup/doctree/dialect.ts";
import { docstringFieldList } from "../../../markup/rst/blocks/docstring-fields.ts";
import { fieldList } from "../../../markup/rst/blocks/field-list.ts";
import type { RstDialect } from "../../../markup/rst/dialect.ts";

const variants = new WeakMap<Dialect, RstDialect>();

function isRst(dialect: Dialect): dialect is RstDialect {
  return "blocks" in dialect;
}

export function withInfoFields(scope: Scope): Scope {
  const { dialect } = scope;
  if (!isRst(dialect) || !dialect.blocks.includes(fieldList)) return scope;
  const variant = variants.get(dialect) ?? {
    ...dialect,
    blocks: dialect.blocks.map((rule) => (rule === fieldList ? docstringFieldList : rule)),
  };
  variants.set(dialect, variant);
  return { ...scope, dialect: variant };
}
