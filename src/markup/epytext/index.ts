export { parseEpytext } from "./lower.ts";
export type { EpytextError, EpytextNode } from "./nodes.ts";
export { parseAsLiteral, parseAsPara, parseEpytextTree } from "./parse.ts";
export { toDebug, toPlaintext } from "./views.ts";
export { toEpytext } from "./write.ts";
