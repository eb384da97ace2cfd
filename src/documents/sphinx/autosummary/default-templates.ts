/** The pages of a project that has no templates. Their names and blocks are those that its templates may extend. */

const TITLE = "{{ fullname | escape | underline }}\n\n";
const OBJECT = `${TITLE}.. currentmodule:: {{ module }}\n\n.. auto{{ objtype }}:: {{ objname }}\n`;

function listing(variable: string, title: string, prefix = ""): string {
  return `{% if ${variable} %}
   .. rubric:: ${title}

   .. autosummary::
{% for item in ${variable} %}
      ${prefix}{{ item }}
{%- endfor %}
{% endif %}`;
}

function block(name: string, text: string): string {
  return `\n{% block ${name} %}${text}{% endblock %}\n`;
}

const SUBMODULES = `{% if modules %}
.. rubric:: Modules

.. autosummary::
   :toctree:
   :recursive:
{% for item in modules %}
   {{ item }}
{%- endfor %}
{% endif %}`;

/** A class's page as automodapi has it. `condition` chooses among the members. */
function describedClass(condition: string): string {
  const described = (variable: string, title: string, directive: string): string => `{% if ${variable} %}
   .. rubric:: ${title} Documentation
{% for item in ${variable} %}
   .. ${directive}:: {{ item }}
{% endfor %}
{% endif %}`;
  return `{% set shown = [] %}{% for item in all_attributes + all_methods if ${condition} %}
{%- if item == "__call__" or not item.startswith("_") %}{% do shown.append(item) %}{% endif %}{% endfor %}
{%- set attributes = all_attributes | select("in", shown) %}{% set methods = all_methods | select("in", shown) -%}
{{ objname | escape | underline }}

.. currentmodule:: {{ module }}

.. autoclass:: {{ objname }}
   :show-inheritance:
${listing("attributes", "Attributes Summary", "~{{ name }}.")}
${listing("methods", "Methods Summary", "~{{ name }}.")}
${described("attributes", "Attributes", "autoattribute")}
${described("methods", "Methods", "automethod")}
`;
}

export const DEFAULT_TEMPLATES: Record<string, string> = {
  "automodapi/all-members.rst": describedClass("true"),
  "automodapi/own-members.rst": describedClass("item not in inherited_members"),
  "automodapi/other.rst": OBJECT.replace("fullname", "objname"),
  "autosummary/base.rst": OBJECT,
  "autosummary/class.rst":
    OBJECT +
    block("methods", `\n   .. automethod:: __init__\n${listing("methods", "Methods", "~{{ name }}.")}`) +
    block("attributes", listing("attributes", "Attributes", "~{{ name }}.")),
  "autosummary/module.rst":
    `${TITLE}.. automodule:: {{ fullname }}\n` +
    block("attributes", listing("attributes", "Module Attributes")) +
    block("functions", listing("functions", "Functions")) +
    block("classes", listing("classes", "Classes")) +
    block("exceptions", listing("exceptions", "Exceptions")) +
    block("modules", SUBMODULES),
};
