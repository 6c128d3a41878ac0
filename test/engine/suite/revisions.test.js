import { expect, test } from 'vitest';
import { withCounts, withItem } from '../../../engine/suite/index.js';

test.each([
  ['', 'b c (2! 2 0 0)\n'],
  ['a', 'a\n\nb c (2! 2 0 0)\n'],
  ['a\n ', 'a\n \nb c (2! 2 0 0)\n'],
  ['# note\n', '# note\n\nb c (2! 2 0 0)\n'],
  ['a\n\n\n', 'a\n\n\nb c (2! 2 0 0)\n'],
  ['a\n\n# Local Variables:\n# End:\n', 'a\n\nb c (2! 2 0 0)\n\n# Local Variables:\n# End:\n'],
])('an item is added to %j as a block of its own', (before, after) => {
  expect(withItem(before, ' b\tc', '2')).toBe(after);
});

test.each([
  ['a (1!)', 'a (*2+3!)'],
  ['  a\n# 1\n  (b)   (1! 4+1  0.25 17) \n# note (1!)', '  a\n# 1\n  (b)   (*2+3! *2+3  0.25 17) \n# note (1!)'],
  ['a (1 0.25 17)', 'a (*2+3 0.25 17)'],
  ['*a\n# note', '*a (*2+3! *2+3 0 0)\n# note'],
])('only the counts of %j change', (before, after) => {
  const around = (item) => `# top\n\n\nx (1!)\n \n${item}\n\ny (1!)`;
  expect(withCounts(around(before), new Map([[1, { count: '*2+3' }]]))).toBe(around(after));
});

test("the linguist's star gives way to a count", () => {
  expect(withCounts(' * a b\n', new Map([[0, { count: '1', starred: true }]]))).toBe(' a b (1! 1 0 0)\n');
});

test('what would not be read back is refused', () => {
  expect(() => withItem('', '# a', '1')).toThrow('is a comment');
  expect(() => withItem('# LITERAL TEXT (1.0)\n', 'a', '1')).toThrow('literal text');
  expect(() => withCounts('# LITERAL TEXT (1.0)\n\na', new Map([[0, { count: '1' }]]))).toThrow('literal text');
});

test('an item that expects readings gets their new number, and no other item does', () => {
  const text = '# READINGS: 1\n\na (1!)\n\n# READINGS: 2 in stages\n\nb (1!)\n\nc (1!)\n';
  const counts = new Map([1, 2].map((index) => [index, { count: '1', readings: '7' }]));
  expect(withCounts(text, counts)).toBe(text.replace('2 in', '7 in'));
});
