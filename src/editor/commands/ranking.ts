// Ranking the solutions by property weights, and learning those from the saved decisions.
import { existsSync } from 'node:fs';
import { listElement, Refusal, shortPath, treebankBeside, weightsBeside } from '../../tasks/index.js';
import { span } from '../../views/index.js';
import type { Commands, Editor } from '../state/editor.js';
import { askPath } from './ask-path.js';
import { showResult } from './parse.js';
import { runScript } from './prompt.js';

const needsLfg = ({ session }: Editor): string | undefined =>
  session.grammar?.formalism === 'lfg' ? undefined : 'Property weights need an LFG grammar';

/** Runs a command that changes the weights, and then ranks the sentence in view by them. */
async function rerank(editor: Editor, text: string, weights: string): Promise<void> {
  const { session } = editor;
  const { failure } = await runScript(editor, { text });
  if (failure !== undefined) throw new Refusal(failure);
  const parse = session.current?.parse;
  if (parse) showResult(editor, await session.parse(parse), false);
  editor.say([
    span(`Ranking by ${shortPath(weights)}`, 'heading'),
    ...(parse === undefined ? [] : [span(' · '), ...editor.echo]),
  ]);
}

export const rankingCommands: Commands = {
  'use-weights': {
    help: 'Put the most probable solutions first, by a property weights file',
    readsParse: true,
    unless: needsLfg,
    async run(editor) {
      const path = await askPath(editor, 'Weights', weightsBeside(editor.session.path ?? ''));
      if (!existsSync(path)) throw new Refusal(`There is no file ${path}; train-weights makes one`);
      await rerank(editor, `setx property_weights_file ${listElement(path)} $defaultparser`, path);
    },
  },
  'train-weights': {
    help: 'Learn weights from the saved decisions, and rank by them',
    readsParse: true,
    unless: needsLfg,
    async run(editor) {
      const { prompt, path = '' } = editor.session;
      if (!existsSync(treebankBeside(path)))
        throw new Refusal('No decisions are saved yet; N lists the discriminants, and s there saves');
      await rerank(editor, 'train-property-weights', weightsBeside(path));
      editor.popTo(prompt).moveTo(prompt.end);
    },
  },
};
