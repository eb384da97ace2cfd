/** What the server adds to every page. */
import { workControlPage } from "./control.ts";
import { followChanges } from "./live-reload.ts";

const { watch, edition = "" } = document.currentScript?.dataset ?? {};
if (document.getElementById("options") instanceof HTMLFormElement) workControlPage();
else if (watch !== undefined) followChanges(watch, edition);
