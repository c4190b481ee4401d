name: CI
on: [push, pull_request]
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: shivammathur/setup-php@v2
        with:
          php-version: '8.2'
          coverage: pcov
      - run: composer install --no-interaction
      - run: vendor/bin/qmark check --format github
      - run: composer phpstan
      - run: composer psalm
      - run: composer phpcs
      - run: composer coverage
