// Holds the order of the folders and their front doors, as docs/architecture.md states them.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { describe, expect, test } from 'vitest';

/**
 * The folders of each place. A folder imports only from those before it, types included. Folders in one inner list
 * stand side by side, and do not import one another. The files that lie in the place itself come after all of them.
 */
const ORDER = {
  engine: [
    'collections',
    'text',
    'model',
    'fst',
    'suite',
    ['fixes', 'names'],
    ['lfg', 'ale', 'glue', 'expectations'],
    'transfer',
  ],
  'engine/glue': ['logic', ['prover', 'meanings', 'structures']],
  'engine/lfg': [
    'notation',
    'grammar',
    'morphology',
    'chart',
    'fstructure',
    'solver',
    'solutions',
    'weights',
    'tuning',
    'stochastic',
    'compiled',
    'parser',
    'check',
    ['explain', 'fixes', 'generator', 'queries', 'formats', 'training'],
    'names',
  ],
  'engine/ale': [
    'reader',
    'signature',
    'kernel',
    'unifier',
    'prolog',
    'clauses',
    'lexicon',
    'parser',
    'compiled',
    'check',
    ['explain', 'fixes', 'generator', 'queries', 'names'],
  ],
  src: ['views', 'tasks', 'shell', 'worker', 'editor', ['tui', 'lsp'], 'cli'],
  'src/shell': ['prompt', 'tcl', ['ale', 'xle']],
  'src/editor': ['settings', 'text', ['notation', 'windows'], 'buffers', 'state', 'commands'],
  'src/cli': ['common'],
};

/** The places whose folders are entered through their `index.ts` alone. */
const WITH_DOORS = ['engine', 'engine/lfg', 'engine/ale', 'src', 'src/shell'];

/** All that the program may import of the engine. */
const ENGINE_ENTRIES = ['engine/index.ts', 'engine/internal.ts'];

const root = new URL('../', import.meta.url);
const SOURCES = Object.fromEntries(
  ['engine', 'src']
    .flatMap((top) => readdirSync(new URL(top, root), { recursive: true }).map((name) => `${top}/${name}`))
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => [file, readFileSync(new URL(file, root), 'utf8')]),
);

/** Every import of a text: static or dynamic, of values or of types. */
function importsIn(file, text) {
  const found = text.matchAll(
    /(?:^(?:import|export)( type)?\b(?:[^;']*? from)? |\b(?:import|require)\(\s*)'([^']+)'/gm,
  );
  return [...found].map(([, isType, name]) => {
    const isOwn = name.startsWith('.') && !name.endsWith('.json');
    return { name, isType, target: isOwn ? join(dirname(file), name).replace(/\.js$/, '.ts') : undefined };
  });
}

/** The folder of a place that a file is in; empty for a file of the place itself, and undefined for one outside it. */
function folderIn(place, file) {
  if (!file.startsWith(`${place}/`)) return undefined;
  const [folder, ...rest] = file.slice(place.length + 1).split('/');
  return rest.length > 0 ? folder : '';
}

function rankIn(folders, folder) {
  return folder === '' ? folders.length : folders.findIndex((step) => [step].flat().includes(folder));
}

/** What is wrong with the layout of some sources, which are texts by their paths. */
function breaches(sources, order, withDoors) {
  const found = new Set();
  for (const [place, folders] of Object.entries(order)) {
    const present = new Set(Object.keys(sources).flatMap((file) => folderIn(place, file) || []));
    for (const folder of present) if (rankIn(folders, folder) < 0) found.add(`${place}/${folder} is not in the order`);
    for (const folder of folders.flat()) {
      const door = `${place}/${folder}/index.ts`;
      if (!present.has(folder)) found.add(`${place}/${folder} is in the order, but does not exist`);
      else if (withDoors.includes(place) && !sources[door]?.startsWith('//'))
        found.add(`${door} must exist, and open with a comment on the folder's job`);
    }
  }
  for (const [file, text] of Object.entries(sources)) {
    for (const { target } of importsIn(file, text).filter(({ target }) => target)) {
      for (const [place, folders] of Object.entries(order)) {
        const [from, to] = [folderIn(place, file), folderIn(place, target)];
        if (to === undefined) continue;
        const door = `${place}/${to}/index.ts`;
        if (from === to) {
          if (target === door) found.add(`${file} imports its own front door`);
        } else if (from !== undefined && rankIn(folders, to) >= rankIn(folders, from)) {
          found.add(`${file} imports ${target}, which does not come before it`);
        } else if (to && withDoors.includes(place) && target !== door) {
          // A folder that is a place itself is also entered through its folders' doors, so that each can load alone.
          const isInInnerFolder = withDoors.includes(`${place}/${to}`) && folderIn(`${place}/${to}`, target);
          if (!isInInnerFolder) found.add(`${file} imports ${target}, and not ${door}`);
        }
      }
    }
  }
  return [...found];
}

/** The imports that `isWrong` picks, of the sources under a folder. */
function importsUnder(folder, isWrong) {
  return Object.entries(SOURCES)
    .filter(([file]) => file.startsWith(`${folder}/`))
    .flatMap(([file, text]) =>
      importsIn(file, text).flatMap((each) => (isWrong(each, file) ? `${file}: ${each.name}` : [])),
    );
}

test('each folder imports only from those before it, and through their front doors', () => {
  expect(breaches(SOURCES, ORDER, WITH_DOORS)).toEqual([]);
});

test("the shells run in the engine's thread alone, and the command line alone starts that", () => {
  const usersOf = (door) => importsUnder('src', ({ target, isType }) => target === door && !isType);
  expect(usersOf('src/shell/index.ts').filter((use) => !use.startsWith('src/worker/'))).toEqual([]);
  expect(usersOf('src/worker/index.ts').filter((use) => !use.startsWith('src/cli/'))).toEqual([]);
});

test('the program knows the engine through its entries alone, and the engine does not know the program', () => {
  const isInEngine = (target) => target?.startsWith('engine/');
  expect(importsUnder('src', ({ target }) => isInEngine(target) && !ENGINE_ENTRIES.includes(target))).toEqual([]);
  expect(importsUnder('engine', ({ target }) => target && !isInEngine(target))).toEqual([]);
});

test('only src/tui knows Ink and React', () => {
  const isWrong = ({ name }, file) => /^(ink|react)\b/.test(name) && !file.startsWith('src/tui/');
  expect([...importsUnder('engine', isWrong), ...importsUnder('src', isWrong)]).toEqual([]);
});

test('only src/lsp knows the Language Server Protocol', () => {
  const isWrong = ({ name }, file) => name.startsWith('vscode-') && !file.startsWith('src/lsp/');
  expect([...importsUnder('engine', isWrong), ...importsUnder('src', isWrong)]).toEqual([]);
});

test('the engine leaves the process and its streams alone', () => {
  const meddles = ([file, text]) =>
    file.startsWith('engine/') && /\b(process|console)\.\w|node:(process|tty|readline)/.test(text);
  expect(
    Object.entries(SOURCES)
      .filter(meddles)
      .map(([file]) => file),
  ).toEqual([]);
});

describe('in a made-up tree', () => {
  const order = { top: ['low', 'mid', ['left', 'right']], 'top/mid': ['first', 'second'] };
  const sound = {
    'top/index.ts': "export { a } from './left/index.js';\nawait import('./mid/second/index.js');",
    'top/low/index.ts': "// Low.\nexport { a } from './a.js';",
    'top/low/a.ts': "import { join } from 'node:path';",
    'top/mid/index.ts': "// Mid.\nexport { a } from './a.js';",
    'top/mid/a.ts': "import { a } from './second/index.js';",
    'top/mid/first/index.ts': "// First.\nimport type { A } from '../../low/index.js';",
    'top/mid/second/index.ts': "// Second.\nimport { a } from '../first/index.js';",
    'top/left/index.ts': "// Left.\nimport { a } from '../mid/index.js';",
    'top/right/index.ts': '// Right.',
  };
  const breachesWith = (changes) => breaches({ ...sound, ...changes }, order, Object.keys(order));

  test('imports that keep the order pass', () => expect(breachesWith({})).toEqual([]));

  const BACKWARDS = 'does not come before it';
  test.each([
    ['a circle', 'top/mid/first/b.ts', "import { b } from '../second/index.js';", BACKWARDS],
    ['a backward import', 'top/low/b.ts', "import { b } from '../right/index.js';", BACKWARDS],
    ['one of types', 'top/low/b.ts', "import type {\n  B,\n} from '../mid/index.js';", BACKWARDS],
    ['one inside a type', 'top/low/b.ts', "type B = typeof import('../mid/index.js');", BACKWARDS],
    ['a dynamic one', 'top/low/b.ts', "await import(\n  '../mid/first/index.js'\n);", BACKWARDS],
    ['one for its effects', 'top/low/b.ts', "import '../mid/index.js';", BACKWARDS],
    ['a re-export', 'top/low/b.ts', "export * from '../mid/index.js';", BACKWARDS],
    ['an import from the side', 'top/right/b.ts', "import { b } from '../left/index.js';", BACKWARDS],
    ['an import of a file on top', 'top/mid/second/b.ts', "import { a } from '../a.js';", BACKWARDS],
    ['an import past a door', 'top/left/b.ts', "import { a } from '../low/a.js';", 'and not top/low/index.ts'],
    ['one past the door of a place', 'top/left/b.ts', "import { a } from '../mid/a.js';", 'and not top/mid/index.ts'],
    ['one past an inner door', 'top/b.ts', "import { b } from './mid/first/b.js';", 'and not top/mid/first/index.ts'],
    ['an import of its own door', 'top/low/b.ts', "import { a } from './index.js';", 'its own front door'],
    ['a door that says nothing', 'top/right/index.ts', 'export {};', 'open with a comment'],
    ['an unlisted folder', 'top/mid/third/index.ts', '// Third.', 'top/mid/third is not in the order'],
  ])('%s is seen', (_, file, text, breach) => {
    expect(breachesWith({ [file]: text })).toEqual([expect.stringContaining(breach)]);
  });
});
