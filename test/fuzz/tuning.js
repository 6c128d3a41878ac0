// Damaged subtree statistics and performance variables files.
import assert from 'node:assert/strict';
import * as xale from '../../engine/index.js';
import { mutateText, writeAnew } from './mutate.js';
import { expectLocated, expectOwnWords, unlessRefused } from './verdicts.js';

const SENTENCE = 'Kim sees Kim with Kim';
const VARIABLES = String.raw`setx max_medial_constituent_weight 2; setx max_raw_subtrees 40
setx start_skimming_when_total_events_exceed 9 # soon
setx skimming_nogoods {A B}
setx left_markup {"<" \["/"|"<"|">"] ~$[">"]* ">"}
setx replace_markup {{K}:{Ki} | 0:(%m) & ?+}
set_phrase_confidence +mwe .7
add-OT-condition A B
`;
const GRAMMAR = `T T CONFIG (1.0)
RULES (T T). LEXENTRIES (T T). OPTIMALITYORDER A B. PERFORMANCEVARSFILE variables.
----
T T RULES (1.0)
S --> { W: A $ o::* | S S: B $ o::* }.
----
T T LEXICON (1.0)
-token W *.
----`;

export async function tuning(own) {
  const grammar = await xale.loadGrammar(own('test/fuzz/seeds/dense.lfg'));
  const gathered = grammar.xle.subtreeStatistics();
  assert.ok(gathered.add(grammar.parse(SENTENCE)));
  const statistics = gathered.text();
  writeAnew('tuned.lfg', GRAMMAR);
  return {
    make: (random) =>
      random.oneIn(4) ? `#variables\n${mutateText(VARIABLES, random)}` : mutateText(statistics, random),
    async read(text) {
      if (text.startsWith('#variables')) {
        writeAnew('variables', text);
        const tuned = await xale.loadGrammar('tuned.lfg');
        expectLocated(tuned.diagnostics);
        const parse = tuned.parse('<b> Kim sees', { timeout: 1 });
        expectOwnWords(parse.message);
        await xale.writeParse(parse, { format: 'prolog' });
        return tuned.diagnostics.length === 0;
      }
      writeAnew('statistics', text);
      const warnings = await unlessRefused(() => grammar.xle.subtreeStatistics().read('statistics'));
      if (!warnings) return false;
      expectLocated(warnings);
      const parse = grammar.parse(SENTENCE, { pruningFile: 'statistics', pruningCutoff: 0.1 });
      assert.equal(parse.status, 'ok');
      for (const { score, bestScore } of parse.pruned()) assert.ok(Number.isFinite(score + bestScore));
      return true;
    },
  };
}
