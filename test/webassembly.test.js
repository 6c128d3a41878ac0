import { expect, test } from 'vitest';
import { compileModule } from '../scripts/webassembly.mjs';

const ARRAYS = `enum Capacity { wide = 8, narrow = 1 << 2 } enum Kind { A = -1, B, C, D = C + 4 }
  let wide: Int32Array; let narrow: Int16Array; let host: (() => void) | undefined;`;

function compiled(source) {
  const { binary, addresses } = compileModule(new Map([['test.ts', `${ARRAYS}\n${source}`]]));
  const memory = new WebAssembly.Memory({ initial: 1 });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { kernel: { memory } });
  return { ...exports, wide: new Int32Array(memory.buffer, addresses.wide, 8) };
}

test('loops, labels, switches and inlined returns do what they do in JavaScript', () => {
  const { sum, factorial } = compiled(`
    function weight(kind: number): number {
      let total = 0;
      switch (kind) {
        case Kind.B: total += 1;
        case Kind.C: total += 10; break;
        case Kind.D: return -7;
        default: total = 100;
      }
      return total;
    }
    function sum(most: number): number {
      let total = 0;
      outer: for (let i = 0; ; i++) {
        if (i > most) break;
        while (total < 1000 || i === 0) {
          total += weight(i);
          if (i !== 3 && !(i === 4)) continue outer;
          else break outer;
        }
      }
      return total + weight(5);
    }
    function factorial(n: number): number { return n <= 1 ? 1 : Math.imul(n, factorial(n - 1)); }`);
  expect([0, 1, 2, 9].map((most) => sum(most))).toEqual([4, 14, 114, 214]);
  expect(factorial(10)).toBe(3628800);
});

test('arrays have their element types and lengths, and what only JavaScript has is left out', () => {
  const { fill, wide } = compiled(`function fill(): void {
    let at = 0;
    narrow[3] = 65535;
    wide[at++] = narrow[narrow.length - 1];
    wide[at] = wide[2] = ~Kind.D >> 1;
    wide[2] -= 200;
    if (host) host([at]);
  }`);
  fill();
  expect([...wide.subarray(0, 4)]).toEqual([-1, -3, -203, 0]);
});

test('conditions stop early, and constants in an index count, as in JavaScript', () => {
  const source = `function mark(a, b, c) {
    wide[0] = 0;
    if (!(a === 1 || b === 1) || (c === 1 && (wide[0] += 1) === 1)) wide[a + 1 + b + 2] += 2 + wide[0];
    else if (!(a === 1 && (b === 1 || (wide[0] += 4) === 0))) wide[1 + c] += wide[0];
  }`;
  const { mark, wide } = compiled(source.replace('c) {', 'c): void {'));
  const expected = new Int32Array(8);
  const plain = new Function('wide', `return ${source}`)(expected);
  for (let bits = 0; bits < 8; bits++) {
    for (const run of [mark, plain]) run(bits & 1, (bits >> 1) & 1, bits >> 2);
    expect([...wide]).toEqual([...expected]);
  }
});

test('anything else stops the build, with its line', () => {
  expect(() => compiled('function half(n: number): number {\n  return n / 2;\n}')).toThrow(/^test.ts:4: .*n \/ 2$/);
});
