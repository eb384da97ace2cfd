/** Looks names up in other projects' inventories, as intersphinx does. */
import type { ExternalInventory, InventoryRow } from "../../model/inventory.ts";
import { addTo } from "../../model/lists.ts";
import type { SphinxSettings } from "./configuration/settings.ts";

export interface InventoryQuery {
  /** It may start with the name of an inventory and a colon. */
  name: string;
  /** Each is `domain:type`. */
  types: readonly string[];
  /** From `:external+name:`. Empty for `:external:`, which takes any. */
  inventory?: string | undefined;
}

interface Candidate {
  inventory: string;
  row: InventoryRow;
}

const IGNORES_CASE = /^std:(?:label|term)$/;

function keyOf(type: string, name: string): string {
  return `${type} ${IGNORES_CASE.test(type) ? name.toLowerCase() : name}`;
}

export class Inventories {
  readonly all: readonly ExternalInventory[];
  /** Whether one could not be loaded or is not known, so that any name may be its. */
  readonly isIncomplete: boolean;
  private readonly disabled: readonly string[];
  private candidates: Map<string, Candidate[]> | undefined;

  constructor(all: readonly ExternalInventory[], settings: SphinxSettings, mayBeMore: boolean) {
    this.all = all;
    this.isIncomplete = mayBeMore || all.some(({ rows }) => rows.length === 0);
    this.disabled = settings.intersphinx_disabled_reftypes;
  }

  find({ name, types, inventory }: InventoryQuery): InventoryRow | undefined {
    if (inventory !== undefined) return this.rowIn(inventory, name, types);
    const [prefix = "", rest] = name.split(/:(.*)/s);
    const enabled = types.filter((type) => this.isEnabled(type));
    return this.rowIn("", name, enabled) ?? (rest && prefix ? this.rowIn(prefix, rest, types) : undefined);
  }

  /** Whether an inventory that could not be loaded may have the name. */
  mayHave({ name, types, inventory }: InventoryQuery): boolean {
    const missing = this.all.filter(({ rows }) => rows.length === 0);
    if (inventory !== undefined) return missing.some((each) => inventory === "" || each.name === inventory);
    if (missing.some((each) => name.startsWith(`${each.name.toLowerCase()}:`) || name.startsWith(`${each.name}:`)))
      return true;
    return this.isIncomplete && types.some((type) => this.isEnabled(type));
  }

  private isEnabled(type: string): boolean {
    return !this.disabled.some((each) => each === "*" || each === type || each === type.replace(/:.*/, ":*"));
  }

  private rowIn(inventory: string, name: string, types: readonly string[]): InventoryRow | undefined {
    this.candidates ??= this.indexed();
    for (const type of types) {
      const found = this.candidates
        .get(keyOf(type, name))
        ?.filter((each) => inventory === "" || each.inventory.toLowerCase() === inventory.toLowerCase());
      if (found?.length) return (found.find(({ row }) => row.name === name) ?? found[0])?.row;
    }
    return undefined;
  }

  private indexed(): Map<string, Candidate[]> {
    const candidates = new Map<string, Candidate[]>();
    for (const { name: inventory, rows } of this.all)
      for (const row of rows)
        addTo(candidates, keyOf(`${row.domain ?? "py"}:${row.type}`, row.name), { inventory, row });
    return candidates;
  }
}
