import { expect, test } from 'vitest';
import { editing } from '../harness.js';

test('the periods in a meaning constructor end no entry, and its last one does', () => {
  const text = `T T LEXICON (1.0)
¦every D * :$ [/P_<e,t>.Ax_e[P(x)]] :
  (AX_t.(s::^_e -o X_t)) || noscope,
  (^ NUM)=sg.
kim N * :$ kim : s::^_e.
lee N * .
`;
  const { syntax } = editing(text, 'words.lfg.glue').editor.buffer;
  const tokens = [...syntax.walk({ line: 1, column: 0 }, 1)];
  expect(tokens.filter(({ starts }) => starts).map(({ line }) => line)).toEqual([1, 4, 5]);
  expect(tokens.filter(({ part }) => part === 'bar')).toEqual([]);
  expect(syntax.partner(syntax.bracketAt({ line: 1, column: 13 }))).toMatchObject({ line: 1, from: 33 });
});
