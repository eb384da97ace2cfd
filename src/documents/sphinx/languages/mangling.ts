/** Sphinx's ids for C++ follow the Itanium ABI's name mangling, without its substitutions. */

function table(pairs: string): Map<string, string> {
  const entries = pairs.trim().split(/\s+/);
  return new Map(
    entries.map((entry) => [entry.slice(0, entry.lastIndexOf(":")), entry.slice(entry.lastIndexOf(":") + 1)]),
  );
}

export const OPERATOR_CODES = table(`
  new:nw new[]:na delete:dl delete[]:da ~:co +:pl -:mi *:ml /:dv %:rm &:an |:or ^:eo =:aS +=:pL -=:mI *=:mL /=:dV %=:rM
  &=:aN |=:oR ^=:eO <<:ls >>:rs <<=:lS >>=:rS ==:eq !=:ne <:lt >:gt <=:le >=:ge <=>:ss !:nt &&:aa ||:oo ++:pp --:mm ,:cm
  ->*:pm ->:pt ():cl []:ix`);

const FUNDAMENTAL_CODES = table(`
  void:v bool:b char:c char,signed:a char,unsigned:h wchar_t:w char8_t:Du char16_t:Ds char32_t:Di short:s short,unsigned:t
  :i unsigned:j long:l long,unsigned:m long,long:x long,long,unsigned:y float:f double:d double,long:e auto:Da`);

export const FUNDAMENTAL_WORD =
  /^(?:void|bool|_Bool|char|wchar_t|char(?:8|16|32)_t|short|int|long|signed|unsigned|float|double|auto|_Complex)$/;

export function fundamentalCode(words: readonly string[]): string {
  const telling = words.filter((word) => word !== "int" && (word !== "signed" || words.includes("char")));
  return FUNDAMENTAL_CODES.get(telling.sort().join()) ?? "i";
}

/** `@name` is an anonymous entity. */
export function identifierCode(name: string): string {
  if (name.startsWith("@")) return `Ut${name.length - 1}_${name.slice(1)}`;
  return name === "std" ? "St" : `${name.length}${name}`;
}

export function nestedCode(parts: readonly { code: string }[], qualifiers = ""): string {
  const codes = parts.map(({ code }) => code).join("");
  return parts.length > 1 || qualifiers !== "" ? `N${qualifiers}${codes}E` : codes;
}
