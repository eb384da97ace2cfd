/** Reads a C or C++ declaration as far as naming it needs. Types are kept only in their mangled form. */
import { FUNDAMENTAL_WORD, fundamentalCode, identifierCode, nestedCode, OPERATOR_CODES } from "./mangling.ts";

export interface NamePart {
  /** With any template arguments. */
  text: string;
  code: string;
}

export interface Declaration {
  name: NamePart[];
  /** Where the name stands in the text. */
  start: number;
  end: number;
  /** Where the text starts after any `template<…>`. */
  afterTemplates: number;
  templateCode: string;
  templateParameters: string[];
  /** Of a variable, or of a function's result. */
  typeCode: string;
  call?: { parameters: Declaration[]; qualifierCode: string };
}

class NotADeclaration {}

const TOKEN = /@?[\p{L}_$][\p{L}\p{N}_$]*|\d[\w.']*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|::|\.\.\.|\S/gu;
const NAME = /^@?[\p{L}_$]/u;
const SPECIFIER =
  /^(?:static|extern|inline|virtual|explicit|friend|constexpr|consteval|constinit|mutable|register|thread_local|_Thread_local|restrict|typedef|typename|struct|class|union|enum|public|protected|private)$/;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const MAX_DEPTH = 32;

/** `isNameFirst` is for what has no type before its name, such as a class. Undefined if the text names nothing. */
export function readDeclaration(
  text: string,
  isNameFirst: boolean,
  attributes: readonly string[],
): Declaration | undefined {
  try {
    const declaration = new DeclarationReader(text, attributes).whole(isNameFirst);
    return declaration.name.length > 0 ? declaration : undefined;
  } catch (thrown) {
    if (thrown instanceof NotADeclaration) return undefined;
    throw thrown;
  }
}

class DeclarationReader {
  readonly #text: string;
  readonly #tokens: RegExpExecArray[];
  /** The project's macros that stand among the specifiers. */
  readonly #attributes: readonly string[];
  #at = 0;
  #depth = 0;

  constructor(text: string, attributes: readonly string[]) {
    this.#text = text;
    this.#tokens = [...text.matchAll(TOKEN)];
    this.#attributes = attributes;
  }

  whole(isNameFirst: boolean): Declaration {
    const templateParameters: string[] = [];
    let templateCode = "";
    for (let code = this.#template(templateParameters); code !== ""; code = this.#template(templateParameters))
      templateCode += code;
    const afterTemplates = this.#offset();
    const declaration = isNameFirst ? this.#declarator("", this.#specifiers()) : this.#typed(true);
    return { ...declaration, afterTemplates, templateCode, templateParameters };
  }

  #peek(ahead = 0): string {
    return this.#tokens[this.#at + ahead]?.[0] ?? "";
  }

  #accept(token: string): boolean {
    if (this.#peek() !== token) return false;
    this.#at++;
    return true;
  }

  #offset(): number {
    return this.#tokens[this.#at]?.index ?? this.#text.length;
  }

  /** Passes tokens and bracketed groups up to one of `ends`. */
  #skipTo(...ends: string[]): void {
    const open: string[] = [];
    while (this.#peek() !== "" && (open.length > 0 || !ends.includes(this.#peek()))) {
      const token = this.#peek();
      if (token === open.at(-1)) open.pop();
      else if (Object.hasOwn(CLOSERS, token) && (token !== "<" || NAME.test(this.#peek(-1))))
        open.push(CLOSERS[token] ?? "");
      this.#at++;
    }
  }

  /** After the opening bracket. What `read` leaves of an item, such as its default, is passed over. */
  #list<Item>(closer: string, read: () => Item): Item[] {
    if (++this.#depth > MAX_DEPTH) throw new NotADeclaration();
    const items: Item[] = [];
    while (!this.#accept(closer)) {
      items.push(read());
      this.#skipTo(",", closer);
      if (!this.#accept(",") && this.#peek() !== closer) throw new NotADeclaration();
    }
    this.#depth--;
    return items;
  }

  /** `template<typename T>`, or a concept's `Sortable{T}`. Empty if neither comes next. */
  #template(names: string[]): string {
    if (this.#accept("template") && this.#accept("<"))
      return `I${this.#list(">", () => this.#templateParameter(names)).join("")}E`;
    const start = this.#at;
    const concept = this.#name();
    if (concept.length === 0 || !this.#accept("{")) {
      this.#at = start;
      return "";
    }
    const introduced = this.#list("}", () => this.#peek(this.#peek() === "..." ? 1 : 0));
    names.push(...introduced);
    return `I${"0".repeat(introduced.length)}EX${nestedCode(concept)}I${introduced.map(identifierCode).join("")}EE`;
  }

  #templateParameter(names: string[]): string {
    const inner = this.#peek() === "template" ? this.#template([]) : "";
    if (/^(?:typename|class)$/.test(this.#peek()) && this.#peek(2) !== "::") {
      this.#at++;
      const code = this.#accept("...") ? "Dp" : "0";
      if (NAME.test(this.#peek())) names.push(this.#peek());
      return inner + code;
    }
    const { name, typeCode } = this.#typed(false);
    names.push(...name.map(({ text }) => text));
    return `_${typeCode}`;
  }

  #name(): NamePart[] {
    const parts: NamePart[] = [];
    this.#accept("::");
    do {
      this.#accept("template");
      const start = this.#offset();
      let code: string;
      if (this.#accept("operator")) code = this.#operator();
      else if (this.#peek() === "~" || NAME.test(this.#peek())) {
        code = this.#accept("~") ? "D0" : identifierCode(this.#peek());
        this.#at++;
      } else break;
      if (this.#accept("<")) code += `I${this.#list(">", () => this.#templateArgument()).join("")}E`;
      parts.push({ text: this.#text.slice(start, this.#offset()).trim(), code });
    } while (this.#accept("::") || this.#accept("."));
    return parts;
  }

  #operator(): string {
    for (const length of [3, 2, 1]) {
      const code = OPERATOR_CODES.get(Array.from({ length }, (_, ahead) => this.#peek(ahead)).join(""));
      if (code === undefined) continue;
      this.#at += length;
      return code;
    }
    if (++this.#depth > MAX_DEPTH) throw new NotADeclaration();
    return `cv${this.#pointers(this.#type())}`;
  }

  #templateArgument(): string {
    const token = this.#peek();
    if (token === "true" || token === "false") return `XL${token === "true" ? 1 : 0}EE`;
    return /^\d/.test(token) ? `XL${token}EE` : this.#typed(false).typeCode;
  }

  /** Gives the code of the `const` and `volatile` among them. */
  #specifiers(): string {
    const words = new Set<string>();
    for (;;) {
      const word = this.#peek();
      const isMacro = word === "__attribute__" || word === "alignas" || this.#attributes.includes(word);
      if (isMacro || word === "const" || word === "volatile" || SPECIFIER.test(word)) this.#at++;
      else if (word !== "[" || this.#peek(1) !== "[") break;
      words.add(word);
      if (isMacro ? this.#accept("(") : word === "[" && this.#accept("[")) this.#list(isMacro ? ")" : "]", () => "");
    }
    return (words.has("volatile") ? "V" : "") + (words.has("const") ? "K" : "");
  }

  #type(): string {
    const before = this.#specifiers();
    const words: string[] = [];
    for (; FUNDAMENTAL_WORD.test(this.#peek()); this.#at++) words.push(this.#peek());
    const code = words.length > 0 ? fundamentalCode(words) : nestedCode(this.#name());
    return (this.#specifiers() || before) + code;
  }

  #pointers(type: string): string {
    let code = type;
    for (;;) {
      if (this.#accept("*")) code = `P${this.#specifiers().replace("K", "C")}${code}`;
      else if (this.#accept("&")) code = `R${code}`;
      else if (this.#accept("...")) code = code === "" ? "z" : `Dp${code}`;
      else return code;
    }
  }

  /** Where a name is needed and only one is there, as with a constructor, it is no type. */
  #typed(needsName: boolean): Declaration {
    const start = this.#at;
    const declaration = this.#declarator(this.#pointers(this.#type()));
    if (!needsName || declaration.name.length > 0) return declaration;
    this.#at = start;
    return this.#declarator("v", this.#specifiers());
  }

  #declarator(type: string, qualifiers = ""): Declaration {
    const isPointer = this.#peek() === "(" && /^[*&]$/.test(this.#peek(1)) && this.#accept("(");
    const pointers = isPointer ? this.#pointers("") : "";
    const start = this.#offset();
    const name = this.#name();
    const end = this.#text.slice(0, this.#offset()).trimEnd().length;
    if (isPointer) this.#list(")", () => "");
    let typeCode = qualifiers + type;
    while (this.#accept("[")) {
      const [size = ""] = this.#list("]", () => this.#peek());
      typeCode = `A${/^\d/.test(size) ? `L${size}E` : size && identifierCode(size)}_${typeCode}`;
    }
    const found = { name, start, end, afterTemplates: 0, templateCode: "", templateParameters: [] };
    if (!this.#accept("(")) return { ...found, typeCode: pointers + typeCode };
    const parameters = this.#list(")", () => this.#typed(false));
    if (isPointer || name.length === 0)
      return { ...found, typeCode: `${pointers}F${typeCode}${parametersCode(parameters)}E` };
    const qualifierCode = this.#specifiers() + (this.#accept("&") ? (this.#accept("&") ? "O" : "R") : "");
    this.#skipTo("-");
    if (this.#accept("-") && this.#accept(">")) typeCode = this.#pointers(this.#type());
    return { ...found, typeCode, call: { parameters, qualifierCode } };
  }
}

export function parametersCode(parameters: readonly Declaration[]): string {
  return parameters.map(({ typeCode }) => typeCode).join("") || "v";
}
