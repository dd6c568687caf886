// Runs a WASI module under Node as if it were a native program, with the caller's files and
// environment:  node run.cjs PROGRAM.wasm [ARG...]
'use strict';

const { readFileSync } = require('node:fs');
const { WASI } = require('node:wasi');

// Node 20 can crash if it collects garbage within a fast call to WASI, as a large memory makes it.
require('node:v8').setFlagsFromString('--no-turbo-fast-api-calls');

const args = process.argv.slice(2);
const wasi = new WASI({
  version: 'preview1',
  args,
  env: { ...process.env, PWD: process.cwd() },
  preopens: { '/': '/' },
  returnOnExit: true,
});
const code = new WebAssembly.Module(readFileSync(args[0]));
const instance = new WebAssembly.Instance(code, { wasi_snapshot_preview1: wasi.wasiImport });
process.exitCode = wasi.start(instance);
