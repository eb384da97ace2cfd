/** The library's types, flattened to lines such as `BuildOptions.format: "pdf"`, which survive a move or a rename inside. */
import { join } from "node:path";
import { API, type Checker, type Signature, SymbolFlags, type Type } from "typescript/sync";

export function typeFacts(checkout: string): string[] {
  const api = new API({ cwd: checkout });
  try {
    const [project] = api.createSnapshot({ openProjects: [join(checkout, "tsconfig.json")] }).getProjects();
    const entry = project?.program.getSourceFile(join(checkout, "src/index.ts"));
    const library = entry && project?.checker.getSymbolAtLocation(entry);
    if (project === undefined || library === undefined) throw new Error(`${checkout} has no src/index.ts`);
    const { checker } = project;
    const types = new Map<string, Type>();
    const values = new Map<string, Type>();
    for (const alias of checker.getExportsOfModule(library)) {
      const symbol = alias.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      if (symbol.flags & SymbolFlags.Type) types.set(alias.name, checker.getDeclaredTypeOfSymbol(symbol));
      if (symbol.flags & SymbolFlags.Value) values.set(alias.name, checker.getTypeOfSymbol(symbol));
    }
    const flattener = new TypeFlattener(checker, types);
    for (const [name, type] of [...types, ...values]) flattener.expand(name, type, []);
    return flattener.facts;
  } finally {
    api.close();
  }
}

class TypeFlattener {
  readonly facts: string[] = [];
  private readonly checker: Checker;
  private readonly exportedNames: ReadonlyMap<number, string>;

  constructor(checker: Checker, exported: ReadonlyMap<string, Type>) {
    this.checker = checker;
    this.exportedNames = new Map([...exported].map(([name, type]) => [type.id, name]));
  }

  /** `outer` holds the types that are being expanded, so that a recursive one ends. */
  expand(path: string, type: Type, outer: readonly number[]): void {
    const { checker } = this;
    const within = [...outer, type.id];
    if (type.isUnionType()) {
      for (const member of type.getTypes()) this.describe(path + this.variantOf(member), member, within);
    } else if (!(type.isObjectType() || type.isIntersectionType())) {
      this.facts.push(`${path}: ${checker.typeToString(type)}`);
    } else if (type.isTypeReference() && (checker.isArrayLikeType(type) || isBuiltIn(type))) {
      const container = checker.isArrayLikeType(type) ? "" : type.getSymbol()?.name;
      for (const item of checker.getTypeArguments(type)) this.describe(`${path}[${container}]`, item, within);
    } else {
      this.expandMembers(path, type, within);
    }
  }

  private describe(path: string, type: Type, outer: readonly number[]): void {
    const name = this.exportedNames.get(type.getNonNullableType().id);
    if (name !== undefined) this.facts.push(`${path}: ${name}`);
    else if (!outer.includes(type.id)) this.expand(path, type, outer);
  }

  private expandMembers(path: string, type: Type, within: readonly number[]): void {
    for (const signature of type.getCallSignatures()) this.expandCall(path, signature, within);
    for (const signature of type.getConstructSignatures()) this.expandCall(`new ${path}`, signature, within);
    for (const { valueType } of type.getIndexInfos()) this.describe(`${path}[key]`, valueType, within);
    const properties = type.getProperties().filter(({ declarations }) => !declarations.some(isInDependency));
    for (const property of properties)
      this.describe(`${path}.${property.name}`, this.checker.getTypeOfSymbol(property), within);
    // A new required option would break every caller.
    if (properties.length > 0 && properties.every(({ flags }) => flags & SymbolFlags.Optional))
      this.facts.push(`${path} requires no property`);
  }

  private expandCall(path: string, signature: Signature, within: readonly number[]): void {
    for (const [index, parameter] of signature.getParameters().entries())
      this.describe(`${path}(${index})`, this.checker.getTypeOfSymbol(parameter), within);
    this.describe(`${path}()`, signature.getReturnType(), within);
  }

  /** Tells the members of a discriminated union apart, as `<"paragraph">`. */
  private variantOf(type: Type): string {
    const discriminant = type.isObjectType() ? (type.getProperty("tag") ?? type.getProperty("kind")) : undefined;
    const value = discriminant && this.checker.getTypeOfSymbol(discriminant);
    const first = value?.isUnionType() ? value.getTypes()[0] : value;
    return first === undefined ? "" : `<${this.checker.typeToString(first)}>`;
  }
}

function isInDependency({ path }: { path: string }): boolean {
  return /\/node_modules\/|\/lib\.[\w.]*d\.ts$/.test(path);
}

function isBuiltIn(type: Type): boolean {
  return type.getSymbol()?.declarations.some(isInDependency) === true;
}
