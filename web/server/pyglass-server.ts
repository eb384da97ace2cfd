/** What the server adds to every page. */
import { setUpControlPage } from "./control.ts";
import { followChanges } from "./live-reload.ts";

const { watch, revision = "" } = document.currentScript?.dataset ?? {};
if (document.getElementById("options") instanceof HTMLFormElement) setUpControlPage();
else if (watch !== undefined) followChanges(watch, revision);
