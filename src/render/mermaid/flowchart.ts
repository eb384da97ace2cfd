/** Puts a flowchart's source into the narrow form that the library reads rightly. */

const LABEL = /("[^"]*"|\|[^|]*\||\[[^\]]*\]+|\([^)]*\)+|\{[^}]*\}+)/;
const SETTING = /^(?:subgraph|end|direction|style|classDef|class|linkStyle)\b/;
const NODE = /\w[\w-]*(?:>[^\]]*\]|\0+[\])]?)?(?::::[\w-]+)?/.source;
const NODES = `${NODE}(?: *& *${NODE})*`;
const ARROW = /(?:<?(?:-->|-\.->|==>|---|-\.-|===)\0?|<?(?:--|-\.|==) [^>]+? (?:-->|---|\.->|==>|===))/.source;
const STEP = new RegExp(`${NODES} +${ARROW} *`, "y");
const LAST_STEP = new RegExp(`${NODES}$`, "y");

/**
 * The library takes `A-->B` for a node named `A--`, and drops in silence what it cannot read. So statements are
 * put in the form that it knows, and a flowchart with any other statement is not drawn.
 */
export function flowchartSource(text: string): string | undefined {
  const [header = "", ...statements] = mapParts(text, (part) => part.replaceAll(";", "\n"), plainLabel)
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !/^(?:click|accTitle|accDescr)\b/.test(line))
    .map((line) => (SETTING.test(line) ? line : mapParts(line, withPlainArrows).replace(/(>|---) +\|/g, "$1|")));
  const isReadable = statements.every((line) => SETTING.test(line) || isChain(mapParts(line, String, () => "\0")));
  return isReadable
    ? [header.includes(" ") ? header : `${header} TD`, ...withLabelsFirst(statements)].join("\n")
    : undefined;
}

const NODE_NAME = /(?<=^ ?|& ?|> |--- |=== |-\.- )\w[\w-]*/g;

/** The library keeps a node as it is first mentioned, so a label that comes later is copied there. */
function withLabelsFirst(statements: readonly string[]): string[] {
  const labels = new Map<string, string>();
  for (const parts of statements.filter((line) => !SETTING.test(line)).map((line) => line.split(LABEL))) {
    for (let at = 1; at < parts.length; at += 2) {
      const name = parts[at - 1]?.split(/[ &]/).at(-1);
      if (name && /^[[({]/.test(parts[at] ?? "")) labels.set(name, parts[at] ?? "");
    }
  }
  const labelled = (name: string, at: number, part: string, isLastPart: boolean): string => {
    const label = labels.get(name) ?? "";
    labels.delete(name);
    const hasOwn = !isLastPart && at + name.length === part.length;
    return hasOwn ? name : name + label;
  };
  return statements.map((line) => {
    if (SETTING.test(line)) return line;
    const parts = line.split(LABEL);
    const changed = parts.map((part, index) =>
      index % 2 === 1
        ? part
        : part.replace(NODE_NAME, (name, at) => labelled(name, at, part, index === parts.length - 1)),
    );
    return changed.join("");
  });
}

function mapParts(text: string, syntax: (part: string) => string, label = (part: string) => part): string {
  return text
    .split(LABEL)
    .map((part, at) => (at % 2 === 0 ? syntax(part) : label(part)))
    .join("");
}

/** A label may run over lines, and Mermaid writes an entity as `#quot;` or `#35;`. */
function plainLabel(label: string): string {
  return label
    .replaceAll("\n", "<br>")
    .replace(/(?<!&)#(\d+);/g, "&#$1;")
    .replace(/#(quot|amp|lt|gt|apos);/g, "&$1;");
}

/** A longer arrow only asks for more room. */
function withPlainArrows(text: string): string {
  return text
    .replace(/-{2,}>/g, "-->")
    .replace(/={2,}>/g, "==>")
    .replace(/-\.+->/g, "-.->")
    .replace(/ *(<?(?:-->|-\.->|==>|-\.-|-{3}|={3}))[-=]* */g, " $1 ");
}

/** Nodes joined by arrows. A NUL stands for each label. */
function isChain(statement: string): boolean {
  let at = 0;
  for (STEP.lastIndex = 0; STEP.test(statement); ) at = STEP.lastIndex;
  LAST_STEP.lastIndex = at;
  return LAST_STEP.test(statement);
}
