/** reStructuredText for highlight.js, which has no grammar for it. */
export function rstGrammar(): object {
  return {
    contains: [
      { scope: "section", match: /^(?:={3,}|-{3,}|~{3,}|\^{3,}|\*{3,}|#{3,})$/ },
      { scope: "keyword", match: /^ *\.\. (?:\|[^|\n]+\| )?[\w:-]+::/ },
      { scope: "attr", match: /^ *\.\. (?:_[^:\n]+:|\[[^\]\n]+\])/ },
      { scope: "comment", match: /^ *\.\. .*/ },
      { scope: "attr", match: /^ *:[^:`\n]+:(?= |$)/ },
      { scope: "type", match: /:[\w:+-]{1,40}:(?=`)/ },
      { scope: "string", match: /``[^`\n]+``|`[^`\n]+`_{0,2}/ },
      { scope: "strong", match: /\*\*[^*\n]+\*\*/ },
    ],
  };
}
