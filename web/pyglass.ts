/** What a page gains from JavaScript. It reads well without any of it. */
import { addCopyButtons, linkLineNumbers } from "./code-blocks.ts";
import { menuButton, showModuleTree } from "./module-tree.ts";
import { applyPreferences, preferenceControls, revealTarget } from "./preferences.ts";

applyPreferences();
Object.assign(window, { pyglassModules: showModuleTree });
addEventListener("hashchange", revealTarget);
addEventListener("DOMContentLoaded", () => {
  const bar = document.querySelector(".bar");
  bar?.prepend(menuButton());
  bar?.append(...preferenceControls());
  addCopyButtons();
  linkLineNumbers();
  revealTarget();
});
