/** What a page gains from JavaScript. It reads well without any of it. */

import { dismissAnnotation, makeAnnotations } from "./annotations.ts";
import { addCopyButtons, linkLineNumbers, makeScrollersReachable } from "./code-blocks.ts";
import { unfoldForPrint, unfoldTarget } from "./folds.ts";
import { showGuides } from "./guide-list.ts";
import { linkFoldedNames } from "./inherited.ts";
import { menuButton, showModuleTree } from "./module-tree.ts";
import { showOutline } from "./outline.ts";
import { forwardToPart } from "./parts.ts";
import { keepPlaceOverHistory } from "./place.ts";
import { applyPreferences, preferenceControls, revealTarget } from "./preferences.ts";
import { searchBox } from "./search/box.ts";
import { fillSearchPage } from "./search/page.ts";
import type { Searcher } from "./search/result.ts";
import { fileSearcher, serverSearcher } from "./search/searchers.ts";
import { makeTabs } from "./tabs.ts";
import { showVersions } from "./versions.ts";

applyPreferences();
Object.assign(window, { pyglassModules: showModuleTree, pyglassGuides: showGuides });
addEventListener("hashchange", revealTarget);
addEventListener("hashchange", forwardToPart);
addEventListener("hashchange", unfoldTarget);
addEventListener("beforeprint", unfoldForPrint);
addEventListener("toggle", makeScrollersReachable, true);
for (const type of ["keydown", "pointerdown", "focusin"]) addEventListener(type, dismissAnnotation);
addEventListener("toggle", linkFoldedNames, true);
addEventListener("DOMContentLoaded", () => {
  const server = document.documentElement.dataset.search;
  const bar = document.querySelector(".bar");
  bar?.querySelector(".project")?.before(menuButton());
  let current = server === undefined ? fileSearcher() : serverSearcher(server);
  const search: Searcher = (...request) => current(...request);
  let controls = preferenceControls();
  bar?.append(searchBox(search), ...controls);
  // The server's script sends this when a file has changed: the index is outdated, and private names may have come.
  addEventListener("pyglass-revision", () => {
    if (server === undefined) current = fileSearcher();
    for (const control of controls) control.remove();
    controls = preferenceControls();
    bar?.append(...controls);
  });
  fillSearchPage(search);
  showVersions();
  enhanceContent();
  keepPlaceOverHistory();
});
// The server's script sends this when it has put in a newer version of the page.
addEventListener("pyglass-content", enhanceContent);

function enhanceContent(): void {
  forwardToPart();
  showOutline();
  addCopyButtons();
  linkLineNumbers();
  makeTabs();
  makeAnnotations();
  revealTarget();
  unfoldTarget();
  makeScrollersReachable();
}
