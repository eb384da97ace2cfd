- id: pyglass-check
  name: pyglass check
  description: Finds faults in the documentation of the Python project.
  entry: python -I -m pyglass._pre_commit check
  language: python
  # A reference may break in one file because of a change in another, so the whole project is checked.
  pass_filenames: false
  # pre-commit matches no deleted file, and a deletion can break references too.
  always_run: true
