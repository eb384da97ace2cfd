import { expect, test } from "vitest";
import { Templates } from "../../../src/documents/sphinx/templates/index.ts";
import { fromPlainData } from "../../../src/python/evaluate/values.ts";

const FILES = {
  base: "<{% block a %}A{% endblock %}|{% block b %}B{% endblock %}>",
  middle: '{% extends "base" %}{% block a %}m{{ super() }}{% endblock %}',
  macros: "{% macro row(x, end='.') %}[{{ x }}{{ end }}]{% endmacro %}",
  part: "{{ name }}!",
  self: '{% include "self" %}',
  circle: '{% extends "circle" %}',
  broken: "one\n{{ 1 + }}",
};

function render(text, options = {}) {
  const templates = new Templates((name) => FILES[name] && { text: FILES[name], file: name }, options);
  const variables = { name: "a_b.c", methods: ["__init__", "run", "_hide"], people: [{ n: "b" }, { n: "A" }] };
  const result = templates.renderText(
    text,
    Object.fromEntries(Object.entries(variables).map(([key, value]) => [key, fromPlainData(value)])),
  );
  return typeof result === "string" ? result : `${result.file ?? "text"}:${result.line}: ${result.message}`;
}

test.each([
  ["{{ name | escape | underline }}", "a\\_b.c\n======"],
  ["{{ name.split('.')[-1] ~ 1 }} {{ name[:3] }} {{ '=' * name|length }}", "c1 a_b ====="],
  ["{% for m in methods if not m.startswith('_') %}{{ m }}{{ loop.last }}{% else %}no{% endfor %}", "runTrue"],
  [
    "{% if '__init__' in methods %}{% set _ = methods.remove('__init__') %}{% endif %}{{ methods }}",
    "['run', '_hide']",
  ],
  ["{{ people|sort(attribute='n')|map(attribute='n')|join(', ') }}", "A, b"],
  ["{{ people|selectattr('n', 'equalto', 'b')|list|length }}", "1"],
  ["{{ missing }}{{ missing|default('d') }}{{ missing is not defined }}{{ 'y' if missing }}", "dTrue"],
  ["{% if 1 > 2 %}a{% elif 1 < 2 < 3 %}b{% else %}c{% endif %}", "b"],
  ["a  {%- if true -%}\n b {#- note #} {% endif %}{% raw %}{{ x }}{% endraw %}", "ab {{ x }}"],
  ["{% set ns = namespace(n=0) %}{% for i in range(3) %}{% set ns.n = ns.n + i %}{% endfor %}{{ ns.n }}", "3"],
  ["{% set x = 1 %}{% for i in [1] %}{% set x = 2 %}{% endfor %}{{ x }}", "1"],
  ["{% for k, v in {'a': {'b': 1}}.items() %}{{ k }}{{ v.b }}{% endfor %}", "a1"],
  ['{% extends "middle" %}lost{% block b %}{{ name }}{% endblock %}', "<mA|a_b.c>"],
  ['{% import "macros" as m %}{% from "macros" import row %}{{ m.row(1) }}{{ row(2, end="") }}', "[1.][2]"],
  ['{% include "part" %}{% include "none" ignore missing %}{% filter upper %}x{% endfilter %}', "a_b.c!X"],
  ["{% set t %}a\nb{% endset %}{{ t|indent(2) }}", "a\n  b"],
])("%j renders as in Jinja", (template, expected) => {
  expect(render(template)).toBe(expected);
});

test("the lines of statements can be trimmed", () => {
  expect(render("a\n  {% if 1 %}\n  b\n  {% endif %}\nc", { trimBlocks: true, lstripBlocks: true })).toBe("a\n  b\nc");
});

test.each([
  ['\n{% include "broken" %}', "broken:2: expected a value, but the tag ends"],
  ["{% if x %}", "text:1: 'endif' is missing"],
  ["\n{{ x|nope }}", "text:2: the filter 'nope' is not known"],
  ['{% include "self" %}', "self:1: the template takes too long or nests too deeply"],
  ['{% extends "circle" %}', "circle:1: the template extends itself"],
  ["{% for a in range(9999) %}{% for b in range(9999) %}{% endfor %}{% endfor %}", "takes too long"],
  ["{{ 'x' * 99999999 }}", "is too large"],
  ["{{ range.constructor('return 1')() }}", "calls code that is outside"],
])("%j is an error with a place", (template, expected) => {
  expect(render(template)).toContain(expected);
});

test("nothing of JavaScript can be reached", () => {
  expect(render("{{ name.constructor }}{{ methods.__proto__ }}{{ people[0].toString }}{{ process }}")).toBe("");
});
