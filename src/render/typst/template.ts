/** How the PDF looks: the Typst definitions that the generated text calls. All fonts named here come with Typst. */
import { CELL_PADDING, INDENT, type Paper, TEXT_WIDTH } from "../manual/measure.ts";

export const CODE_PADDING = 6;
/** DejaVu Sans Mono at the 8 pt of a code block. */
export const CODE_COLUMN = 4.82;

const PAPERS = { a4: { name: "a4", width: 595.28 }, letter: { name: "us-letter", width: 612 } };

export function template(paper: Paper): string {
  return `
#let accent = rgb("#1d4e89")
#let faint = luma(95)
#let hairline = 0.5pt + luma(195)
#let mono = "DejaVu Sans Mono"
#set page(paper: "${PAPERS[paper].name}", margin: (x: ${(PAPERS[paper].width - TEXT_WIDTH) / 2}pt, top: 76pt, bottom: 70pt))
#set text(font: ("Libertinus Serif", "New Computer Modern", mono), size: 10.5pt, hyphenate: false)
#set par(leading: 0.58em, spacing: 1em)
#set list(indent: 0pt, body-indent: 0pt, spacing: 0.7em, marker: box(width: ${INDENT}pt, inset: (left: 5pt), "•"))
#set table(stroke: hairline, inset: (x: ${CELL_PADDING}pt, y: 5pt))
#show link: set text(fill: accent)
#show raw: set text(font: mono, ligatures: false, size: 8pt)
#show heading: set text(fill: accent)
#show heading.where(level: 1): it => block(above: 34pt, below: 14pt, sticky: true, width: 100%,
  stroke: (bottom: 1pt + accent), inset: (bottom: 8pt), text(size: 19pt, it.body))
#show heading.where(level: 2): it => block(above: 22pt, below: 10pt, sticky: true, text(size: 14pt, it.body))
#show heading.where(level: 3): it => block(above: 16pt, below: 8pt, sticky: true, text(size: 12pt, it.body))
#show outline.entry: set block(above: 0.55em)
#show outline.entry.where(level: 1): set block(above: 0.9em)
#show outline.entry.where(level: 1): set text(weight: "bold")

#let br = linebreak()
// A place to break a word that, unlike a zero-width space, is not copied with it. Typst would drop h(0pt).
#let z = h(0.001pt)
#let c = text.with(font: mono, ligatures: false, size: 8.6pt, style: "normal")
#let mark(id) = [#metadata(none)#label(id)]
#let to(id, body) = link(label(id), body)
#let page-of(id) = context link(label(id), str(locate(label(id)).page()))
#let colours = (keyword: "#8a1f7a", builtin: "#1d4e89", string: "#1f6b34", comment: "#66696e", number: "#9a4a00",
  decorator: "#9a4a00", definition: "#1d4e89", prompt: "#66696e", output: "#44474c")
#let (keyword, builtin, string, comment, number, decorator, definition, prompt, output) = {
  colours.values().map(colour => text.with(fill: rgb(colour)))
}
#let continued = text(fill: luma(140), "↪ ")
#let marked(body) = box(width: 100%, fill: rgb("#fff0b8"), outset: (x: ${CODE_PADDING}pt, y: 0.29em), body)
#let code(is-short, body) = block(width: 100%, fill: luma(246), inset: ${CODE_PADDING}pt, radius: 2pt, breakable: not is-short,
  text(font: mono, ligatures: false, size: 8pt, par(leading: 0.55em, body)))
#let inset(body, above: 0.6em) = block(above: above, width: 100%, inset: (left: ${INDENT}pt), body)
#let lead(body, above: 0.85em) = block(above: above, below: 0.6em, sticky: true, body)
#let hung = par.with(hanging-indent: ${INDENT}pt)
#let rubric(body) = lead(above: 1.15em, strong(body))
#let field(body) = lead(above: 1em, strong(body + ":"))
#let group(body) = lead(above: 17pt, text(size: 11.5pt, fill: accent, strong(body)))
#let kind(body) = text(weight: "regular", style: "italic", fill: faint, body)
#let side(colour, body) = block(width: 100%, stroke: (left: 2pt + rgb(colour)), inset: (left: 10pt, y: 3pt), body)
#let rule = block(above: 1.3em, below: 1.3em, line(length: 100%, stroke: hairline))
#let numbered(width, ..cells) = grid(columns: (width, 1fr), row-gutter: 0.7em, ..cells)
#let brief(width, ..cells) = grid(columns: (width + 10pt, 1fr, 36pt), align: (left, left, right),
  inset: (x, _) => (y: 4.5pt, right: if x == 0 { 10pt } else { 0pt }),
  stroke: (y: hairline), ..cells)

#let fitted(room, body, otherwise) = context {
  let size = measure(body)
  let ratio = calc.min(room / calc.max(size.width, 1pt), 580pt / calc.max(size.height, 1pt))
  if ratio < 1 { box(scale(ratio * 100%, reflow: true, box(width: size.width, body))) } else { otherwise }
}
#let formula(room, source) = { let it = eval(source, mode: "math"); fitted(room, it, it) }
#let display(room, source) = {
  let it = math.equation(block: true, eval(source, mode: "math").body)
  block(width: 100%, align(center, fitted(room, it, it)))
}
#let picture(room, source, ..options) = { let it = box(image(source, ..options)); fitted(room, it, it) }
#let scaled(factor, room, source, ..options) = context {
  picture(room, source, width: factor * measure(image(source)).width, ..options)
}
#let diagram(room, svg, caption) = block(width: 100%, breakable: false, above: 1.2em, below: 1.2em, align(center, {
  block(picture(room, bytes(svg), format: "svg"))
  par(kind(caption))
}))

#let bookmark(level, id, title) = {
  show heading: none
  [#heading(level: level, outlined: false, bookmarked: true, title)#label(id)]
}
#let declaration(opening, is-short, is-sticky, badges, ..lines) = block(above: 13pt, below: 0.7em, width: 100%, sticky: is-sticky,
  breakable: not is-short, fill: rgb("#eef3f9"), stroke: (left: 2pt + accent), inset: (x: ${CODE_PADDING}pt, y: 5.5pt), {
  opening
  set text(font: mono, ligatures: false, size: 8.4pt)
  set par(spacing: 0.55em, leading: 0.55em, hanging-indent: 30pt)
  for (index, line) in lines.pos().enumerate() {
    par(line + if index == 0 and badges != "" { "  "; h(1fr); box(kind(text(font: "Libertinus Serif", size: 9.5pt, badges))) })
  }
})
#let titled(level, id, head, body) = [#heading(level: level, body)#label(id)#metadata(head)#label("/head")]

#let running(name) = context {
  let here = here().page()
  let heads = query(label("/head"))
  let (low, high) = (0, heads.len())
  while low < high {
    let middle = calc.quo(low + high, 2)
    if heads.at(middle).location().page() < here { low = middle + 1 } else { high = middle }
  }
  let opens = low < heads.len() and heads.at(low).location().page() == here and heads.at(low).location().position().y < 130pt
  let head = if opens { heads.at(low).value } else if low > 0 { heads.at(low - 1).value }
  block(width: 100%, stroke: (bottom: hairline), inset: (bottom: 5pt), text(size: 9pt, fill: faint, { name; h(1fr); head }))
}
#let folio = context align(center, text(size: 9pt, fill: faint, str(here().page())))
#let title-page(name, subtitle, summary, facts) = page(header: none, footer: none, {
  v(1fr)
  block(text(size: 32pt, weight: "bold", fill: accent, name))
  block(above: 18pt, line(length: 100%, stroke: 1.5pt + accent))
  block(above: 16pt, text(size: 16pt, subtitle))
  block(above: 26pt, text(size: 13pt, style: "italic", summary))
  v(2fr)
  facts
})
#let facts(width, ..cells) = grid(columns: (width, 1fr), column-gutter: 14pt, row-gutter: 0.8em, ..cells)
#let entry(id, name, owner) = par({ name; text(size: 8pt, fill: faint, owner); ",\\u{a0}"; page-of(id) })
#let index(body) = columns(2, gutter: 18pt, {
  set text(size: 9pt)
  set par(spacing: 0.5em, leading: 0.45em, hanging-indent: 12pt)
  body
})
`;
}
