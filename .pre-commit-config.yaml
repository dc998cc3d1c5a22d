# The tools come from the active environment: see CONTRIBUTING.md.
repos:
  - repo: local
    hooks:
      - id: ruff
        name: ruff
        entry: ruff check --force-exclude
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: ruff format --force-exclude
        language: system
        types: [python]
      - id: typecheck
        name: mypy
        entry: .ci/typecheck
        language: system
        types: [python]
        pass_filenames: false
