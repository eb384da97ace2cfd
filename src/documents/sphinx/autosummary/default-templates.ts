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

export const DEFAULT_TEMPLATES: Record<string, string> = {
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
