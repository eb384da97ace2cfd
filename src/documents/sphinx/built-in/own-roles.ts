/** The roles that conf.py or one of the project's own extensions defines. */
import { unescaped } from "../../../markup/doctree/characters.ts";
import type { Role } from "../../../markup/doctree/dialect.ts";
import type { SphinxExtension } from "../extension.ts";

export const ownRoles: SphinxExtension = ({ configuration }) => {
  const roles = [...configuration.roles].map(([name, follow]): [string, Role] => [
    name,
    ({ text }) =>
      follow(unescaped(text)) ?? { refusal: `the function of the role '${name}' cannot be followed for this text` },
  ]);
  return { roles: Object.fromEntries(roles) };
};
