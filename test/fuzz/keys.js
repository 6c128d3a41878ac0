// Damaged bytes from the terminal, and random keys and resizes in the workbench.
import assert from 'node:assert/strict';
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { COMMANDS } from '../../src/editor/commands/index.js';
import { storeUnsavedWork, tick } from '../../src/editor/lifecycle.js';
import { Keymaps } from '../../src/editor/settings/keymaps.js';
import { causeOf } from '../../src/tasks/errors.js';
import { stateFile } from '../../src/tasks/stored-state.js';
import { keyDecoder } from '../../src/tui/keys.js';
import { ScreenWriter } from '../../src/tui/writer.js';
import { Bench } from '../editor/bench.js';
import { mutateBytes } from './mutate.js';
import { expectOwnWords } from './verdicts.js';

const SEQUENCES = [
  ...'[A OP [15~ [1;5C [3;2~ [Z [[A [2$ x \t \x1b[B [12;40R [?62;4c [<0;1;2M ]11;rgb:0/0/0\x07'
    .split(' ')
    .map((rest) => `\x1b${rest}`),
  ...['\x1b[200~pasted\r\x03\x1b[201~', 'é本𝄞', '\r', '\x18\x13', '\x7f'],
];

export function keys() {
  const keymaps = new Keymaps(() => true);
  return {
    make: (random) =>
      mutateBytes(Buffer.from(Array.from({ length: 4 }, () => random.pick(SEQUENCES)).join('')), random),
    read(bytes, { below }) {
      const inputs = [];
      const feed = keyDecoder((input) => inputs.push(input));
      const cut = below(bytes.length + 1);
      for (const packet of [bytes.subarray(0, cut), bytes.subarray(cut), '\x07\x07\x1b[201~', '\x07']) feed(packet);
      // However it was left, the decoder lets C-g through, and names only keys that could be bound.
      assert.deepEqual(inputs.at(-1), { key: 'C-g' });
      for (const { key } of inputs)
        if (key && /^[!-~]+$/.test(key)) assert.equal(keymaps.bind('global', key, null), undefined);
      return inputs.some(({ key }) => key?.length > 1 && key !== 'C-g');
    },
  };
}

const GESTURES = [
  'left release',
  'left release left release',
  'left drag drag release',
  'left',
  'drag',
  'middle',
  'right',
  'wheel-up',
  'wheel-down',
  'wheel-right',
];
const KEYS_A_SESSION = 250;
const SESSIONS = [
  ['english.lfg', 'the girl saw the monkey with the telescope', 'the girl sleep', 'NP', 'sees'],
  ['hpsg.pl', 'kim likes the dog', 'me sleep', 'lex likes', 'likes'],
];

/** An input is a session. Its keys are drawn from those that are bound at the time, so they are made as it goes. */
export function workbench(own) {
  return {
    make: (random) => `a session with ${random.pick(SESSIONS)[0]}:`,
    async read(title, random, note) {
      const [name, ...answers] = SESSIONS.find(([grammar]) => title.includes(grammar));
      const path = resolve(mkdtempSync('session-'));
      for (const file of [name, name.replace(/\w+$/, 'test')]) copyFileSync(own(`grammars/${file}`), join(path, file));
      const bench = new Bench({ path });
      const { editor } = bench;
      const faults = [];
      const attempt = editor.attempt.bind(editor);
      const noted = (error) => {
        if (error instanceof TypeError || error instanceof ReferenceError) faults.push(error);
        else expectOwnWordsOr(faults, error);
        throw error;
      };
      editor.attempt = (action) =>
        attempt(() => {
          try {
            const outcome = action();
            return outcome instanceof Promise ? outcome.catch(noted) : outcome;
          } catch (error) {
            return noted(error);
          }
        });
      editor.settings.timeout = 1;
      await bench.open(name, answers[0]);
      const hasParsed = editor.session.results.length > 0;
      const writer = new ScreenWriter();
      for (let step = 0; step < KEYS_A_SESSION; step++) {
        await play(bench, random, answers, note);
        if (faults.length > 0) throw faults[0];
        if (random.oneIn(2)) expectFrame(bench, writer);
      }
      editor.macro.cancel();
      assert.deepEqual(storeUnsavedWork(editor), []);
      for (const { path: file, content } of editor.files.modified)
        assert.equal(JSON.parse(readFileSync(stateFile(editor.folders, 'recovery', file), 'utf8')).text, content);
      rmSync(path, { recursive: true });
      return hasParsed;
    },
  };
}

function expectOwnWordsOr(faults, error) {
  try {
    expectOwnWords(causeOf(error));
  } catch {
    faults.push(error);
  }
}

async function play(bench, { below, pick, oneIn }, answers, note) {
  const { editor } = bench;
  const press = async (sequence) => {
    note(sequence);
    for (const key of sequence.split(' ')) editor.press(key);
    // Half the keys arrive while the engine still works.
    await (oneIn(2) ? bench.settled() : undefined);
  };
  if (oneIn(15)) {
    bench.size = oneIn(3) ? [1 + below(20), 1 + below(8)] : [20 + below(180), 5 + below(50)];
    return note(bench.size.join('x'));
  }
  if (oneIn(40)) return tick(editor);
  if (oneIn(8)) return useMouse(bench, { below, pick }, note);
  if (editor.keyQuestion) return press(pick(['y', 'n', 'o', 'r', 'C-g', '1']));
  if (editor.minibuffer && oneIn(3)) return press(pick(['RET', 'RET', 'TAB', 'Down', 'C-g']));
  if (oneIn(editor.minibuffer || editor.modes.includes('prompt') ? 3 : 30)) {
    const text = pick([...answers, '2', '本\t\u0301\x1b\n𝄞', pick(Object.keys(COMMANDS))]);
    note(JSON.stringify(text));
    return editor.paste(text);
  }
  if (oneIn(12)) return press(pick([...'aZ(." é本', 'F10', 'F10', 'F10', 'C-M-z']).trim() || 'SPC');
  const bindings = editor.keymaps.bindings(editor.modes);
  const own = bindings.filter(({ mode }) => mode === editor.modes[0]);
  return press(pick(oneIn(2) && own.length > 0 ? own : bindings).sequence);
}

function useMouse({ editor, size }, { below, pick }, note) {
  const cell = () => ({ x: below(size[0] + 2), y: below(size[1] + 2) });
  const start = cell();
  for (const what of pick(GESTURES).split(' ')) {
    const event = what.startsWith('wheel-') ? { wheel: what.slice(6) } : { action: what };
    const at = what === 'drag' ? cell() : start;
    note(`${what}@${at.x},${at.y}`);
    editor.useMouse({ ...at, ...event });
  }
}

function expectFrame(bench, writer) {
  const [width, height] = bench.size;
  const frame = bench.frame();
  const { rows, cursor = { x: 0, y: 0 } } = frame;
  assert.deepEqual([rows.length, rows.every(({ cells }) => cells.length === width)], [height, true]);
  assert.ok(cursor.x >= 0 && cursor.x < width && cursor.y >= 0 && cursor.y < height, 'the cursor is off the screen');
  assert.doesNotMatch(rows.map(({ cells }) => cells.join('')).join(''), /\p{Cc}/u);
  writer.difference(frame, { styling: 'none', ascii: false });
}
