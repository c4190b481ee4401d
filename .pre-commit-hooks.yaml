# The hooks run the qmark that is on the PATH. See docs/ci.md.
- id: qmark-check
  name: qmark check
  description: Finds where null can arrive and is not allowed.
  entry: qmark check
  language: system
  files: (?i)(\.(php|phtml|inc|module|install|theme|ctp)|(^|/)(qmark|qmark-baseline|composer)\.json)$
  # A changed signature can break a file that did not change.
  pass_filenames: false

- id: qmark-fix
  name: qmark fix
  description: Applies qmark's fixes to the staged files.
  entry: qmark fix --force-exclude
  language: system
  types: [php]
  require_serial: true
