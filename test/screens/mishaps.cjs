// Loaded into the program before it starts. While there is a file FULL, the current folder's disk is full, and the
// engine's thread dies of a request that holds the word "fatal".
const fs = require('node:fs');
const { resolve } = require('node:path');
const { parentPort } = require('node:worker_threads');

const paths = new Map();
const { openSync, writeFileSync } = fs;

fs.openSync = (path, ...rest) => {
  const file = openSync(path, ...rest);
  paths.set(file, path);
  return file;
};

fs.writeFileSync = (file, data, ...rest) => {
  const isFull = fs.existsSync('FULL') && resolve(paths.get(file) ?? file).startsWith(`${process.cwd()}/`);
  writeFileSync(file, isFull ? data.slice(0, 5) : data, ...rest);
  if (isFull) throw Object.assign(new Error('no space left'), { code: 'ENOSPC' });
};
require('node:module').syncBuiltinESMExports();

if (parentPort) {
  const on = parentPort.on.bind(parentPort);
  const isFatal = ({ args }) =>
    args.flat().some((given) => /fatal/.test(given?.item?.sentence ?? given?.sentence ?? given));
  parentPort.on = (event, listener) => on(event, (request) => (isFatal(request) ? process.exit(1) : listener(request)));
}
