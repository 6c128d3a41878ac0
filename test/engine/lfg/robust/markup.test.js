import { expect, it } from 'vitest';
import { readPattern } from '../../../../engine/fst/pattern.js';
import { writeParse } from '../../../../engine/index.js';
import { load, messages } from '../load.js';

const XML = String.raw`# The manual's settings; a brace holds ";" and spaces.
setx left_markup {"<" \["/"|"<"|">"] \["<"|">"]* ">"}
setx right_markup {"<" "/" \["<"|">"]* ">"}
setx replace_markup {{<}:{&lt;} | {>}:{&gt;} | {&}:{&amp;}}; setx input_position_type chars
`;

const withVariables = (vars, files = {}) =>
  load({
    config: 'PERFORMANCEVARSFILE vars.',
    rules: 'S --> W+.',
    lexicon: '-token W *.',
    files: { vars, ...files },
  });

async function written(grammar, sentence) {
  const prolog = await writeParse(grammar.parse(sentence), { format: 'prolog' });
  const forms = [...prolog.matchAll(/surfaceform\(\d+,'(.*)',(\d+),(\d+)\)/g)].map(([, ...parts]) => parts.join(' '));
  return { plain: /'markup_free_sentence'\('(.*)'\)/.exec(prolog)[1], forms };
}

it('skips and replaces markup in positions, and in the sentence that is stored', async () => {
  const grammar = await withVariables(XML);
  expect(grammar.diagnostics).toEqual([]);
  const { plain, forms } = await written(grammar, 'é <b>Kim</b> &amp; Lee');
  expect(plain).toBe('é Kim & Lee');
  expect(forms).toEqual(expect.arrayContaining(['é 1 2', 'b 3 3', 'Kim 3 6', 'b 5 6', '&amp 7 8', 'Lee 9 12']));
});

it('takes markup from a transducer', async () => {
  const grammar = await withVariables('setx replace_markup and.fst', { 'and.fst': '0\t1\t&\tn\n1\t2\t@0@\td\n2\n' });
  expect(await written(grammar, 'a nd b')).toMatchObject({ plain: 'a & b', forms: expect.arrayContaining(['b 5 6']) });
});

it.each([
  ['a b* | a c', 'abbc', [1, 2, 3]],
  ['(a) ?', 'abc', [1, 2]],
  ['[a | b]+ - [?* b]', 'abab', [1, 3]],
  ['~$c & $b', 'abac', [2, 3]],
  ['%< \\%>* %> ;', '<a>>', [3]],
  ['[[a*]*]* 0', 'aa', [0, 1, 2]],
])('matches %s', (source, text, ends) => {
  expect([...readPattern(source)([...text], 0).keys()].sort()).toEqual(ends);
});

it.each([
  ['setx left_markup {"<" [a}', 'left_markup: expected "]", but found the end'],
  ['setx left_markup {a -> b}', 'the operator ">" is not supported'],
  ['setx left_markup {a "b c}', 'left_markup: expected a symbol or a bracket, but found """'],
  ['setx left_markup gone.fst', 'there is no such file'],
  ['setx left_markup {a', 'never closed'],
  ['setx max_raw_subtrees many', 'max_raw_subtrees must be a whole number'],
  ['set_phrase_confidence +mwe 7', 'a probability from 0 to 1, not "7"'],
])('locates the fault in %s', async (line, message) => {
  const [fault, ...others] = messages((await withVariables(`setx timeout 5\n  ${line}`)).diagnostics);
  expect([fault.slice(0, 10), others]).toEqual(['2:3 error:', []]);
  expect(fault).toContain(message);
});
