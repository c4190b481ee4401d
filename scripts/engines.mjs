// Runs PHP programs on one real PHP version, compiled to WebAssembly. Started by engines.py.
// usage: node engines.mjs PACKAGES_DIR VERSION run|compile
// Standard input is a JSON array of programs, and standard output one of what each printed, all in base64.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const [packages, version, action] = process.argv.slice(2);
const require = createRequire(`${packages}/`);
const print = process.stdout.write.bind(process.stdout);
for (const level of ['log', 'warn', 'error']) console[level] = () => {};

const SETTINGS = `error_reporting(E_ALL); ini_set('display_errors', '1'); ini_set('html_errors', '0');
  ini_set('ignore_repeated_errors', '0');`;
const DRIVERS = {
  run: "require '/case.php';",
  // PHP closes an included stream after compiling it, and runs nothing if that throws.
  compile: `
    class QmarkCompiled extends Exception {}
    class QmarkStream {
      public $context, $file;
      function stream_open() { return (bool) $this->file = fopen('/case.php', 'r'); }
      function stream_read($count) { return fread($this->file, $count); }
      function stream_eof() { return feof($this->file); }
      function stream_stat() { return fstat($this->file); }
      function stream_set_option() { return false; }
      function stream_close() { if (!empty($GLOBALS['qmark_compiling'])) throw new QmarkCompiled; }
    }
    stream_wrapper_register('compile', 'QmarkStream');
    register_shutdown_function(function () { $GLOBALS['qmark_compiling'] = false; });
    $qmark_compiling = true;
    try {
      include 'compile://case.php';
    } catch (QmarkCompiled $done) {
      echo 'No syntax errors detected';
    }`,
};

// Taken once, since starting an old engine overwrites what its package exports.
const OldPHP = version < '7.4' && require('php-wasm-old').NodePHP;

async function start() {
  if (OldPHP) return OldPHP.load(version);
  const { PHP } = require('@php-wasm/universal');
  const { loadNodeRuntime } = require('@php-wasm/node');
  return new PHP(await loadNodeRuntime(version, { emscriptenOptions: { processId: 1 } }));
}

let php;

async function printedBy(program) {
  php ??= await start();
  php.writeFile('/case.php', program);
  try {
    return (await php.run({ code: `<?php ${SETTINGS} ${DRIVERS[action]}` })).bytes;
  } catch (error) {
    if (error.response) return error.response.bytes; // a fatal error ends the request, not the engine
    php = undefined;
    return `engine failed: ${error.message}`;
  }
}

const outputs = [];
for (const program of JSON.parse(readFileSync(0, 'utf8'))) {
  outputs.push(Buffer.from(await printedBy(Buffer.from(program, 'base64'))).toString('base64'));
}
print(JSON.stringify(outputs), () => process.exit(0));
