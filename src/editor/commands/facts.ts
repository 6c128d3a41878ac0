// Transfer: the facts of the solution in view, where each came from, and why a rule did not apply.
import { Refusal } from '../../tasks/index.js';
import { analysesPhrase, originView } from '../../views/index.js';
import { transferNotation } from '../notation/transfer.js';
import type { Commands, Editor } from '../state/editor.js';
import { FactsBuffer } from '../state/facts.js';
import type { Result } from '../state/result.js';
import { ListBuffer } from '../text/view-buffer.js';
import { askPath } from './ask-path.js';
import { commandsIn } from './conditions.js';
import { onResult } from './parse.js';

const needsSolution = ({ isOneOfParse }: Result): string | undefined =>
  isOneOfParse ? undefined : 'There is no solution in view';

async function loadRules(editor: Editor): Promise<void> {
  await editor.session.call('Loading the rules', 'loadRules', await askPath(editor, 'Transfer rules'));
}

/** Asks for rules if there are none. */
async function update(result: Result, editor: Editor): Promise<FactsBuffer> {
  const { facts } = editor.session;
  await facts.show(result);
  if (!facts.shown) {
    await loadRules(editor);
    await facts.show(result);
  }
  if (facts.shown) editor.say(analysesPhrase(facts.shown));
  return facts;
}

async function showFacts(result: Result, editor: Editor): Promise<void> {
  const facts = await update(result, editor);
  editor.popTo(facts).moveTo(facts.spots[0] ?? { line: 0, column: 0 });
}

export const factCommands: Commands = {
  'show-facts': onResult('Show the facts that transfer rules make of the solution', showFacts, needsSolution),
  'choose-transfer-rules': onResult(
    'Load a file of transfer rules, and show the facts that they make',
    async (result, editor) => {
      await loadRules(editor);
      await showFacts(result, editor);
    },
    needsSolution,
  ),
  'apply-rules-again': onResult(
    'Save the transfer rules, load them again, and apply them',
    async (result, editor) => {
      for (const buffer of editor.files.modified)
        if (buffer.syntax?.notation === transferNotation) await editor.files.save(buffer);
      await update(result, editor);
    },
    needsSolution,
  ),
  'list-transfer-rules': onResult(
    'Say of each transfer rule how often it applied, or which of its patterns found nothing',
    async (result, editor) => {
      const { rules } = await update(result, editor);
      editor.popTo(rules).moveTo(rules.spots[0] ?? { line: 0, column: 0 });
    },
    needsSolution,
  ),
  'fact-origin': commandsIn(FactsBuffer, 'the facts')(
    'Name the rule that made this fact, and the facts that it used',
    (buffer, editor) => {
      const fact = buffer.placedAt(editor.layout.selected.point)?.spot.fact;
      if (!fact) throw new Refusal('There is no fact here');
      const origin = new ListBuffer('*origin*', 'control', (width) => originView(fact, width));
      editor.popTo(origin).moveTo(origin.spots[0] ?? { line: 0, column: 0 });
    },
  ),
};
