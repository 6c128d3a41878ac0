import { expect, test } from 'vitest';
import { keyDecoder } from '../../src/tui/keys.js';

function decode(...packets) {
  const inputs = [];
  const feed = keyDecoder(
    (input) => inputs.push(input.key ?? input),
    (isLight) => inputs.push({ isLight }),
  );
  for (const packet of packets) feed(Buffer.from(packet));
  return inputs;
}

test('keys in one packet stay apart', () => {
  expect(decode('\x18\x13a\x7f\x1b[3~\x08\r\n\t\0\x1f')).toEqual(
    'C-x C-s a DEL Delete C-h RET C-j TAB C-SPC C-_'.split(' '),
  );
  expect(decode('\x1b<\x1b%\x1b\x06\x1b\x7f\x1bOP\x1b[15~\x1b[1;5C\x1b[1;2A\x1bOH\x1b[4~\x1b[Z')).toEqual(
    'M-< M-% C-M-f M-DEL F1 F5 C-Right Up Home End S-TAB'.split(' '),
  );
});

test('a key may be split between packets', () => {
  expect(decode('\x1b', '[', 'A', [0xc3], [0xa4], '😀')).toEqual(['Up', 'ä', '😀']);
});

test('pasted text is never keys', () => {
  expect(decode('a\x1b[200~q\r\x18', '\x03\x1b[A\x1b[201~b')).toEqual(['a', { paste: 'q\r\x18\x03\x1b[A' }, 'b']);
  expect(decode('\x1b[200~x\x1b\x1b[201~b').at(-1)).toBe('b');
});

const MIXED =
  'a\x1b[<0;3;4Mä\x1b[A\x1b[<32;300;5M\x1b[<0;300;5m\x1b]11;rgb:ffff/ffff/dddd\x1b\\\x1b[<69;1;1M\x1b[M"\xa0!\x1bf';

test('reports are taken out from among the keys, wherever the packets are cut', () => {
  const bytes = Buffer.concat(MIXED.split('ä').flatMap((part) => [Buffer.from('ä'), Buffer.from(part, 'latin1')]));
  const cuts = [...bytes.keys()].map((cut) => [bytes.subarray(0, cut), bytes.subarray(cut)]);
  for (const packets of [...cuts, [...bytes].map((byte) => [byte])]) {
    expect(decode(...packets)).toEqual([
      ...['ä', 'a', { mouse: { x: 2, y: 3, action: 'left' } }, 'ä', 'Up'],
      { mouse: { x: 299, y: 4, action: 'drag' } },
      { mouse: { x: 299, y: 4, action: 'release' } },
      { isLight: true },
      { mouse: { x: 0, y: 0, wheel: 'right' } },
      { mouse: { x: 127, y: 0, action: 'right' } },
      'M-f',
    ]);
  }
});

test('a report that breaks off, or that is of no use, types nothing', () => {
  expect(decode('\x1b[<0;1', '\x07\x1b[<128;1;1M\x1b]11;?\x07\x1b]11;rgb:1/2/3\x07x')).toEqual([
    'C-g',
    { isLight: false },
    'x',
  ]);
  expect(decode('\x1b[200~\x1b[<0;1;1M\x1b', '[201~')).toEqual([{ paste: '\x1b[<0;1;1M' }]);
});

test('ESC and M-] are keys once nothing follows, and a stalled report is still no keys', async () => {
  const inputs = [];
  const feed = keyDecoder((input) => inputs.push(input.key ?? input.mouse.action));
  feed('\x1b]');
  await expect.poll(() => inputs).toEqual(['M-]']);
  feed('\x1b');
  await expect.poll(() => inputs).toEqual(['M-]', 'ESC']);
  feed('[<0;1;1M');
  expect(inputs).toEqual(['M-]', 'ESC', 'left']);
});
