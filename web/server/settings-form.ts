/** The control page's fields, as settings. */
import type { BuildSettings } from "../../src/server/build-status.ts";
import { element } from "../element.ts";

const STORAGE_KEY = "pyglass-form";

type Field = HTMLInputElement | HTMLSelectElement;

export class SettingsForm {
  private readonly fields: Field[];
  private readonly list: HTMLElement;
  /** The server's defaults, as JSON. */
  private readonly defaults: string;
  private targets: string[] = [];

  constructor(form: HTMLElement, list: HTMLElement) {
    this.fields = [...form.querySelectorAll<Field>("[data-kind]")];
    this.list = list;
    this.defaults = form.dataset.settings ?? "{}";
    this.show(this.restored() ?? JSON.parse(this.defaults));
    form.addEventListener("input", () => this.store());
  }

  /** An empty field is left out, so that its default holds. */
  read(): BuildSettings {
    const settings: BuildSettings = this.targets.length > 0 ? { targets: this.targets } : {};
    for (const { name, value, dataset } of this.fields) {
      const text = value.trim();
      if (text === "") continue;
      if (dataset.kind === "list") settings[name] = text.split(/[\s,]+/).filter(Boolean);
      else settings[name] = dataset.kind === "flag" ? text === "yes" : text;
    }
    return settings;
  }

  show(settings: BuildSettings): void {
    for (const field of this.fields) {
      const value = settings[field.name] ?? "";
      field.value = typeof value === "boolean" ? (value ? "yes" : "no") : [value].flat().join(", ");
    }
    this.showTargets(Array.isArray(settings.targets) ? settings.targets : []);
  }

  addTarget(target: string): void {
    if (target !== "") this.showTargets([...new Set([...this.targets, target])]);
  }

  private showTargets(targets: string[]): void {
    this.targets = targets;
    const rows = targets.map((target) => {
      const remove = element("button", { type: "button", "aria-label": `Remove ${target}` }, "×");
      remove.addEventListener("click", () => this.showTargets(targets.filter((other) => other !== target)));
      return element("li", {}, element("code", {}, target), remove);
    });
    const none = element("li", { class: "none" }, "With nothing added, the project in this folder is built.");
    this.list.replaceChildren(...(rows.length > 0 ? rows : [none]));
    this.store();
  }

  /** What this tab held before a reload, unless the server has other defaults now. */
  private restored(): BuildSettings | undefined {
    try {
      const stored = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "{}");
      return stored.defaults === this.defaults ? stored.settings : undefined;
    } catch {
      return undefined;
    }
  }

  private store(): void {
    try {
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ defaults: this.defaults, settings: this.read() }));
    } catch {
      // With storage blocked, a reload resets the form.
    }
  }
}
