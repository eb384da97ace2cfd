/** What `convert` writes, with the extension of its files. */
export const FORMATS = {
  html: ".html",
  pdf: ".pdf",
  latex: ".tex",
  markdown: ".md",
  man: ".7",
  text: ".txt",
  pep: ".txt",
  tree: ".json",
  epytext: ".epytext",
};
