# The manual. `pyglass build --docs mkdocs.yml --strict` builds it, and the tests do so too.
site_name: pyglass
site_description: Documentation for Python code, without running it
nav:
  - Getting started: index.md
  - Look things up:
      - terminal.md
      - search.md
      - server.md
      - python.md
      - assistants.md
      - assistants.md
  - Publish:
      - site.md
      - publishing.md
      - outputs.md
      - documents.md
      - packaging.md
  - Move over:
      - from-sphinx.md
      - from-mkdocs.md
      - from-pydoc.md
      - from-epydoc.md
  - Gate CI:
      - check.md
      - diff.md
  - Write:
      - markups.md
      - restructuredtext.md
      - epytext.md
      - fields.md
      - rich-content.md
  - Reference:
      - commands.md
      - configuration.md
      - targets.md
      - code.md
      - inspection.md
      - library.md
      - dump.md
      - limits.md
  - About:
      - architecture.md
      - performance.md
markdown_extensions:
  - pymdownx.superfences
  - toc:
      # The pages are also read on GitHub, whose heading ids these are.
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }
