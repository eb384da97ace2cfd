import type { Document } from "../markup/tree.ts";

/** Our own tree in the `[tag, attributes, ...children]` form, for the markups whose parser makes no other. */
export function documentTree({ body, fields }: Document): unknown {
  const node = (value: unknown, tag: string): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return [tag, {}, ...value.map((child) => node(child, "entry"))];
    const entries = Object.entries(value).filter(([key, part]) => key !== "tag" && part !== undefined);
    const attributes = entries.filter(([key, part]) => !Array.isArray(part) && key !== "text");
    const children = entries.flatMap(([key, part]): unknown[] => {
      if (key === "children" || key === "items") return (part as unknown[]).map((child) => node(child, "list_item"));
      return Array.isArray(part) ? [node(part, key)] : key === "text" ? [part] : [];
    });
    return ["tag" in value ? value.tag : tag, Object.fromEntries(attributes), ...children];
  };
  const fieldNodes = fields.map(({ tag, argument, body }) => ({ tag: "field", name: tag, argument, children: body }));
  return node(
    { children: [...body, ...(fields.length > 0 ? [{ tag: "field_list", children: fieldNodes }] : [])] },
    "document",
  );
}
