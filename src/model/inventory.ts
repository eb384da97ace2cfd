/** A row of `objects.inv`: where a site documents a name. */
export interface InventoryRow {
  name: string;
  /** Default: `py`. */
  domain?: string;
  /** An object type of the domain, such as `class` or `label`. */
  type: string;
  /** Relative to the inventory, as a rule. */
  address: string;
  /** Its weight in Sphinx's search, which leaves out a row with -1. Default: 1. */
  priority?: number;
  /** The words of a link to it, if they are not its name. */
  label?: string;
}

/** Another project's inventory, whose addresses are ready to link to. */
export interface ExternalInventory {
  /** Its key in `intersphinx_mapping`; empty if it has none. */
  name: string;
  rows: InventoryRow[];
}
