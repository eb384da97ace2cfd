/** The words that Python itself gives a meaning. */

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

export const KEYWORDS = words(`False None True and as assert async await break class continue def del elif else except
  finally for from global if import in is lambda nonlocal not or pass raise return try while with yield`);

export const BUILTIN_FUNCTIONS = words(`abs aiter all anext any ascii bin breakpoint callable chr compile delattr dir
  divmod eval exec format getattr globals hasattr hash help hex id input isinstance issubclass iter len locals max min
  next oct open ord pow print repr round setattr sorted sum vars`);

export const BUILTIN_TYPES = words(`bool bytearray bytes classmethod complex dict enumerate filter float frozenset int
  list map memoryview object property range reversed set slice staticmethod str super tuple type zip`);

const NAME = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;
const ASCII_NAME = /^[A-Za-z_]\w*$/;

export function isName(text: string): boolean {
  return ASCII_NAME.test(text) || (/[^\0-~]/.test(text) && NAME.test(text));
}

export function isDottedName(text: string): boolean {
  return /^[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*$/.test(text) || (/[^\0-~]/.test(text) && text.split(".").every(isName));
}
