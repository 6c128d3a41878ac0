import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { Workspace } from '../../../engine/workspace.js';
import { chance } from '../../fuzz/mutate.js';
import { seeds } from '../../seeds.js';

const TYPED = ['', '', ' ', '\n', '.', '(', ')', '"', "'", '@', '%', 'x', '=', ':', ',', '/*', '*/', 'e\u0301'];

function contentOf(index) {
  return index
    .find(() => true)
    .map(({ document, item, mention }) => {
      const { line, column } = document.pointAt(item.at + mention.from);
      return `${line}:${column} ${mention.role} ${mention.kind} ${mention.name}`;
    });
}

test.each(['german.lfg', 'categorial.pl'])('after random edits, the index of %s is what a new one would be', (name) => {
  const path = fileURLToPath(new URL(`../../../grammars/${name}`, import.meta.url));
  const [first, last] = seeds(0);
  for (let seed = first; seed <= last; seed++) {
    const { below, pick } = chance(seed);
    const workspace = new Workspace();
    let text = readFileSync(path, 'utf8');
    for (let edit = 0; edit < 8; edit++) {
      const at = 400 + below(text.length - 400);
      text = text.slice(0, at) + pick(TYPED) + text.slice(at + pick([0, 0, 1, 30]));
      const fresh = new Workspace();
      const [kept, anew] = [workspace, fresh].map((each) => {
        each.documents.set(path, text.split('\n'));
        return each.index(path);
      });
      const point = kept.file(path).pointAt(at);
      expect(contentOf(kept), `seed ${seed}, edit ${edit}`).toEqual(contentOf(anew));
      expect(kept.callAt(path, point)).toEqual(anew.callAt(path, point));
      for (const ask of ['complete', 'describe', 'diagnostics', 'outline'])
        expect(() => kept[ask](path, point)).not.toThrow();
    }
  }
});
