// The switches in the Views menus of XLE's windows.
import { byWords } from '../../views/index.js';
import type { Command, Commands } from '../state/editor.js';
import { onResult } from './parse.js';

function switching(help: string, option: 'nodeNumbers' | 'partials' | 'constraints', what: string): Command {
  return {
    help,
    unless: ({ session }) =>
      option === 'nodeNumbers' || session.display[option] || session.grammar?.formalism === 'lfg'
        ? undefined
        : `Only an LFG grammar has ${what}`,
    async run(editor) {
      const { display, results } = editor.session;
      const hadDetails = display.needsDetails;
      display[option] = !display[option];
      if (display.needsDetails && !hadDetails) for (const result of results) await result.fetchDetails();
      display.refresh();
      editor.show(`The ${what} are ${display[option] ? 'shown' : 'hidden'}`);
    },
  };
}

export const xleViewCommands: Commands = {
  'toggle-node-numbers': switching(
    "Show or hide each node's number, in trees and in the node's f-structure",
    'nodeNumbers',
    'node numbers',
  ),
  'toggle-partials': switching(
    "Show or hide the partial constituents that hold a rule's first daughters",
    'partials',
    'partial constituents',
  ),
  'toggle-constraints': switching(
    'Show or hide the constraining, existential and negative constraints in f-structures',
    'constraints',
    'constraining and negative constraints',
  ),
  'toggle-linear': onResult(
    'Show the words in a line, each above its f-structure, or one matrix again',
    ({ structure }, editor) => {
      structure.isLinear = !structure.isLinear;
      structure.refresh();
      editor.popTo(structure);
    },
    ({ solution, structure }) =>
      structure.isLinear || (solution && byWords(solution)) ? undefined : 'No word has an f-structure of its own here',
  ),
};
