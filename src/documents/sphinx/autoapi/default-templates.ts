/** AutoAPI's pages. Their names, blocks and headings are those that a project's templates and links rely on. */

const TITLE = `{% if is_own_page %}
{{ obj.id | escape | underline }}

{% endif %}
`;

/** `kinds` are pairs of a type and a heading. Only what has a page of its own is listed, unless `listsAll`. */
function summaries(kinds: string, listsAll: string): string {
  return `{% for type, heading in ${kinds} %}
{% set listed = shown | selectattr("type", "equalto", type) | list %}
{% if listed and (type in own_page_types or ${listsAll}) %}

{{ heading | underline("-") }}

.. autoapisummary::

{% for child in listed %}
   {{ child.id }}
{% endfor %}
{% if type in own_page_types %}

.. toctree::
   :hidden:

{% for child in listed %}
   {{ child.include_path }}
{% endfor %}
{% endif %}
{% endif %}
{% endfor %}
`;
}

const SHOWN = `{% set shown = obj.children | selectattr("display") | list %}
{% set on_this_page = shown | rejectattr("type", "in", own_page_types) | list %}
`;

const OBJECT = `${TITLE}.. autoapi-object:: {{ obj.id }}\n`;

const CLASS = `${SHOWN}${OBJECT}
{% for child in on_this_page %}

   {{ child.render() | indent(3) }}
{% endfor %}
{% if is_own_page %}
${summaries(`[("attribute", "Attributes"), ("property", "Properties"), ("exception", "Exceptions"), ("class", "Classes"), ("method", "Methods")]`, "false")}
{% endif %}
`;

const MODULE = `${SHOWN}${OBJECT}
{% block submodules %}
{% set modules = (obj.subpackages + obj.submodules) | selectattr("display") | sort(attribute="id", case_sensitive=true) %}
{% if modules %}

Submodules
----------

.. toctree::
   :maxdepth: 1

{% for module in modules %}
   {{ module.include_path }}
{% endfor %}
{% endif %}
{% endblock %}
{% block content %}
${summaries(`[("data", "Attributes"), ("exception", "Exceptions"), ("class", "Classes"), ("function", "Functions")]`, `"show-module-summary" in autoapi_options`)}
{% if on_this_page %}

{{ (obj.type | title ~ " Contents") | underline("-") }}
{% for child in on_this_page %}

{{ child.render() }}
{% endfor %}
{% endif %}
{% endblock %}
`;

const INDEX = `API Reference
=============

These pages are generated from the source code.

.. toctree::
   :titlesonly:

{% for page in pages if page.is_top_level_object %}
   {{ page.include_path }}
{% endfor %}
`;

const extending = (type: string): string => `{% extends "python/${type}.rst" %}`;

export const DEFAULT_TEMPLATES: Record<string, string> = {
  "index.rst": INDEX,
  "python/module.rst": MODULE,
  "python/package.rst": extending("module"),
  "python/class.rst": CLASS,
  "python/exception.rst": extending("class"),
  "python/function.rst": OBJECT,
  "python/method.rst": OBJECT,
  "python/property.rst": OBJECT,
  "python/data.rst": OBJECT,
  "python/attribute.rst": extending("data"),
};
