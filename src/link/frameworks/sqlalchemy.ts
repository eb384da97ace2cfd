import type { Framework } from "./framework.ts";

/** `MappedAsDataclass` needs no rule here: it declares itself with `@dataclass_transform`. */
export const sqlalchemy: Framework = {
  fieldFunctions: ["mapped_column"],
  makesField: (callee) => /column$/i.test(callee),
};
