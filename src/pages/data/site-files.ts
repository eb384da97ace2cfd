/** The files that have the same name on every site. */

export const FRONT_FILE = "index.html";
export const MODULE_TREE_FILE = "module-tree.html";
export const CLASS_TREE_FILE = "class-tree.html";
export const NAME_INDEX_FILE = "name-index.html";
export const INVENTORY_FILE = "objects.inv";
export const STYLE_FILE = "pyglass.css";
export const CUSTOM_STYLE_FILE = "pyglass-custom.css";
export const SCRIPT_FILE = "pyglass.js";
export const NAVIGATION_FILE = "pyglass-modules.js";

/** A name as part of an address. A string in Python source may hold half a surrogate pair, which no address can. */
export function addressPart(name: string): string {
  return /[^\w.-]/.test(name) ? encodeURIComponent(name.toWellFormed()) : name;
}
