/** Lays a `.pyi` stub over a module's source: types from the stub, docs and defaults from the source. */
import { addTo } from "../../model/lists.ts";
import {
  type Assignment,
  blocksOf,
  type Docstring,
  type FunctionStatement,
  flattened,
  mapBlocks,
  type Outline,
  type Signature,
  type Statement,
} from "../../model/outline.ts";
import { boundName } from "./scope.ts";

type Decide = (test: string) => boolean | undefined;

export function mergeStub(source: Outline | undefined, stub: Outline, decide: Decide): Outline {
  const declared = withBranchesDecided(stub.body, decide);
  return { docstring: source?.docstring ?? stubDocstring(stub), body: merge(source?.body ?? [], declared), errors: [] };
}

/** A stub's statements without its branches, each marked as the stub's. */
function withBranchesDecided(body: readonly Statement[], decide: Decide): Statement[] {
  return body.flatMap((statement): Statement[] => {
    if (statement.kind === "if") {
      return withBranchesDecided(
        statement.branches.find(({ test }) => test === undefined || decide(test) !== false)?.body ?? [],
        decide,
      );
    }
    const marks = {
      origin: "stub" as const,
      docstring: "docstring" in statement ? stubDocstring(statement) : undefined,
    };
    if (statement.kind === "class")
      return [{ ...statement, ...marks, body: withBranchesDecided(statement.body, decide) }];
    if (statement.kind === "def" || statement.kind === "type") return [{ ...statement, ...marks }];
    if (statement.kind === "assign")
      return [{ ...statement, ...marks, value: statement.value === "..." ? undefined : statement.value }];
    return statement.kind === "try" ? withBranchesDecided(blocksOf(statement)[0] ?? [], decide) : [statement];
  });
}

/** An ordinary comment in a stub is a note among its maintainers, mostly on why a type is as it is. */
function stubDocstring({ docstring }: { docstring?: Docstring }): Docstring | undefined {
  return docstring === undefined || docstring.source === "comment" ? undefined : { ...docstring, origin: "stub" };
}

/** What only the stub declares goes first, so that whatever the source binds wins over it. */
function merge(source: readonly Statement[], stub: readonly Statement[]): Statement[] {
  const declarations = new Map<string | undefined, Statement[]>();
  for (const statement of stub) {
    const name = boundName(statement);
    addTo(declarations, name, statement);
  }
  const defined = new Set(
    flattened(source).flatMap((statement) =>
      statement.kind === "def" || statement.kind === "class" ? statement.name : [],
    ),
  );
  const extra = stub.filter((statement) => !defined.has(boundName(statement) ?? ""));
  const typed = (body: readonly Statement[]): Statement[] =>
    body.flatMap((statement) => {
      const name = boundName(statement);
      return name === undefined ? mapBlocks(statement, typed) : withTypes(statement, declarations.get(name) ?? []);
    });
  return [...extra.map(hideHelper), ...typed(source)];
}

/** A stub's imports, but for `X as X`, and its private names serve its own annotations; the module need not have them. */
function hideHelper(statement: Statement): Statement {
  const name = boundName(statement) ?? "";
  const isImport = statement.kind === "import" || statement.kind === "from";
  const isHelper = isImport
    ? name !== "*" && statement.alias !== (statement.kind === "from" ? statement.name : statement.module)
    : /^_(?!.*__$)/.test(name) || ("decorators" in statement && statement.decorators.includes("type_check_only"));
  return isHelper ? { kind: "if", branches: [{ test: "TYPE_CHECKING", body: [statement] }] } : statement;
}

function withTypes(statement: Statement, declared: readonly Statement[]): Statement[] {
  const [first] = declared;
  if (statement.kind === "class" && first?.kind === "class") {
    const docstring = statement.docstring ?? first.docstring;
    const decorators = withDeclaredDecorators(statement, first);
    const generic = statement.typeParameters === undefined &&
      first.typeParameters !== undefined && { typeParameters: first.typeParameters, isGenericInStub: true };
    return [{ ...statement, ...generic, decorators, docstring, body: merge(statement.body, first.body) }];
  }
  if (statement.kind === "assign") return typedAssignment(statement, declared);
  if (statement.kind !== "def" || first === undefined) return [statement];
  if (first.kind === "assign")
    return [
      { ...statement, signature: { ...statement.signature, returns: statement.signature.returns ?? first.annotation } },
    ];
  if (first.kind !== "def" || statement.decorators.some((text) => /\.(?:setter|deleter)$/.test(text)))
    return [statement];
  const overloads = declared.filter((other) => other.kind === "def" && isOverload(other));
  if (overloads.length > 0) return isOverload(statement) ? [] : [...overloads, statement];
  const signature = typedSignature(statement.signature, first.signature);
  const decorators = withDeclaredDecorators(statement, first);
  const docstring = statement.docstring ?? first.docstring;
  return [{ ...statement, signature, signatureOrigin: "stub", decorators, docstring }];
}

/** Decorators that change nothing at run time, so that often only the stub has them. */
const DECLARING_DECORATOR = /^(?:\w+\.)?(deprecated|final)\b/;

function withDeclaredDecorators(source: { decorators: string[] }, stub: { decorators: string[] }): string[] {
  const kindOf = (text: string): string | undefined => DECLARING_DECORATOR.exec(text)?.[1];
  const added = stub.decorators.filter(
    (text) => kindOf(text) !== undefined && !source.decorators.some((own) => kindOf(own) === kindOf(text)),
  );
  return added.length === 0 ? source.decorators : [...added, ...source.decorators];
}

function typedAssignment(statement: Assignment, declared: readonly Statement[]): Statement[] {
  const [first] = declared;
  if (first?.kind === "assign") return [{ ...statement, annotation: first.annotation ?? statement.annotation }];
  // The source makes it by a call; only the stub says what comes out.
  if ((first?.kind !== "def" && first?.kind !== "class") || !statement.value?.endsWith(")")) return [statement];
  return declared.map((other) =>
    "decorators" in other ? { ...other, docstring: statement.docstring ?? other.docstring } : other,
  );
}

function isOverload(statement: FunctionStatement): boolean {
  return statement.decorators.some((text) => /\boverload$/.test(text));
}

function typedSignature(source: Signature, stub: Signature): Signature {
  const takesAnything = source.parameters.some(({ kind }) => kind.startsWith("var-"));
  const parameters = (takesAnything ? stub : source).parameters.map((parameter, index) => {
    const sameNameIn = (signature: Signature) => signature.parameters.find(({ name }) => name === parameter.name);
    const positional = stub.parameters[index]?.kind === "positional-only" ? stub.parameters[index] : undefined;
    const annotation = (sameNameIn(stub) ?? positional)?.annotation ?? parameter.annotation;
    return { ...parameter, annotation, default: sameNameIn(source)?.default ?? parameter.default };
  });
  return {
    typeParameters: stub.typeParameters ?? source.typeParameters,
    parameters,
    returns: stub.returns ?? source.returns,
  };
}
