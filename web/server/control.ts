/** The script of the control page, whose HTML comes from src/server/pages/control.ts. */
import type { BuildSettings, BuildStatus } from "../../src/server/build-status.ts";
import { element } from "../element.ts";
import { SettingsForm } from "./settings-form.ts";

const POLL_MS = 250;
const TOKEN_KEY = "pyglass-token";

const part = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

/** The token arrives in the address. It is stored for later visits, and removed from the browser's history. */
function takeToken(): string {
  const given = /^#([\w-]{24})$/.exec(location.hash)?.[1];
  try {
    if (given === undefined) return localStorage.getItem(TOKEN_KEY) ?? "";
    localStorage.setItem(TOKEN_KEY, given);
    history.replaceState(null, "", location.pathname);
  } catch {
    // With storage blocked, the address has to keep it.
  }
  return given ?? "";
}

function say(message: string, isFault = false): void {
  if (part("message").textContent !== message) part("message").textContent = message;
  part("message").classList.toggle("fault", isFault);
}

function showStatus({ state, message, fraction, warnings, warningCount, result }: BuildStatus): void {
  const isRunning = state === "running";
  const count = warningCount === 0 ? "" : ` (${warningCount} warning${warningCount === 1 ? "" : "s"})`;
  say(message + count, state === "failed");
  part<HTMLButtonElement>("start").disabled = isRunning;
  part<HTMLButtonElement>("stop").disabled = !isRunning;
  const bar = document.querySelector("progress");
  bar?.toggleAttribute("hidden", !isRunning);
  if (fraction === undefined) bar?.removeAttribute("value");
  else bar?.setAttribute("value", String(fraction));
  part("result").hidden = result === undefined;
  part("result").setAttribute("href", result ?? "");
  const list = part("warnings");
  if (list.childElementCount > warnings.length) list.replaceChildren();
  list.append(...warnings.slice(list.childElementCount).map((warning) => element("li", {}, warning)));
  list.hidden = warnings.length === 0;
}

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/toml" }));
  element("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}

export function setUpControlPage(): void {
  let token = takeToken();
  const form = new SettingsForm(part("options"), part("targets"));
  const picked = part<HTMLInputElement>("target");

  async function ask<Answer>(action: string, body: unknown = null): Promise<Answer> {
    const request = { method: "POST", headers: { "X-Pyglass-Token": token }, body: JSON.stringify(body) };
    const response = await fetch(`control-page/${action}`, request).catch(() => undefined);
    if (!response?.ok) throw new Error((await response?.text()) ?? "The server has stopped.");
    return response.json();
  }

  async function follow(action: string, settings?: BuildSettings): Promise<void> {
    let status = await ask<BuildStatus>(action, settings);
    showStatus(status);
    try {
      while (status.state === "running") {
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
        status = await ask<BuildStatus>("status");
        showStatus(status);
      }
    } catch (error) {
      // Without the server the build cannot be followed, so it must not look as if it were still running.
      showStatus({ ...status, state: "failed" });
      throw error;
    }
  }

  const attempt = (work: () => unknown): Promise<unknown> =>
    Promise.resolve()
      .then(work)
      .catch((error: Error) =>
        say(
          error.message.trim().replace(/^[a-z]+ /, (word) => word[0]?.toUpperCase() + word.slice(1)),
          true,
        ),
      );
  const on = (id: string, type: string, work: () => unknown): void =>
    part(id).addEventListener(type, (event) => {
      event.preventDefault();
      void attempt(work);
    });
  /** A name that was typed but not added is meant too. */
  const settings = (): BuildSettings => {
    form.addTarget(picked.value.trim());
    picked.value = "";
    return form.read();
  };

  on("pick", "submit", settings);
  on("options", "submit", () => follow("start", settings()));
  on("stop", "click", async () => showStatus(await ask("stop")));
  on("save", "click", async () => download("pyglass.toml", await ask("save", settings())));
  on("load", "click", () => part("file").click());
  on("file", "change", async () => {
    const [file] = part<HTMLInputElement>("file").files ?? [];
    if (file === undefined) return;
    const content = await file.text();
    part<HTMLInputElement>("file").value = "";
    const loaded = await ask<{ settings: BuildSettings; ignored: string[] }>("load", { name: file.name, content });
    form.show(loaded.settings);
    say(`Loaded ${file.name}.${loaded.ignored.length > 0 ? ` Left out: ${loaded.ignored.join(", ")}.` : ""}`);
  });
  addEventListener("hashchange", () => {
    token = takeToken();
    void attempt(() => follow("status"));
  });
  if (token === "") say("To build, open this page by the address that the server printed in its terminal.", true);
  else void attempt(() => follow("status"));
}
