# The manual. `pyglass build --docs mkdocs.yml --strict` builds it, and the tests do so too.
site_name: pyglass
site_description: Documentation for Python code, without running it
nav:
  - Getting started: index.md
  - Guides:
      - look-up.md
      - publishing.md
      - Check in CI: ci.md
      - Connect an assistant: assistants.md
      - Package with docs: packaging.md
      - from-sphinx.md
      - from-mkdocs.md
      - from-pydoc.md
      - from-epydoc.md
  - Reference:
      - Commands and settings: commands.md
      - pyglass build: build.md
      - pyglass check: check.md
      - pyglass diff: diff.md
      - pyglass search: search.md
      - pyglass serve: server.md
      - code.md
      - markups.md
      - Documents: documents.md
      - python.md
      - library.md
      - limits.md
  - About:
      - performance.md
      - Comparisons: accuracy.md
      - architecture.md
markdown_extensions:
  - pymdownx.superfences
  - toc:
      # The pages are also read on GitHub, whose heading ids these are.
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }
