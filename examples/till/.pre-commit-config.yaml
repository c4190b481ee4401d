repos:
  - repo: local
    hooks:
      - id: qmark-fix
        name: qmark fix
        entry: vendor/bin/qmark fix --force-exclude
        language: system
        types: [php]
        require_serial: true
      - id: qmark-check
        name: qmark check
        entry: vendor/bin/qmark check
        language: system
        types_or: [php, json]
        pass_filenames: false
