// Keyboard macros, and the keys that give the next command a number.
import { Refusal } from '../../tasks/index.js';
import { TypedArgument } from '../state/argument.js';
import type { Command, Commands } from '../state/editor.js';
import type { Condition } from './conditions.js';

const notInMacro: Condition = ({ macro }) => (macro.isPlaying ? 'A macro is playing' : undefined);

function argumentKey(help: string, extend: (argument: TypedArgument, key: string) => void): Command {
  return {
    help,
    run(editor) {
      const argument = editor.typedArgument ?? new TypedArgument();
      extend(argument, editor.key);
      editor.typedArgument = argument;
      editor.show(argument.text, 'key');
    },
  };
}

export const macroCommands: Commands = {
  'universal-argument': argumentKey('Give the next command the number 4, or the one that you type', (argument) =>
    argument.multiply(),
  ),
  'digit-argument': argumentKey('Give the next command this number', (argument, key) => {
    if (!/(^|-)\d$/.test(key)) throw new Refusal('This works only on a key that is a digit');
    argument.add(key.slice(-1));
  }),
  'negative-argument': argumentKey('Make the next command go the other way', (argument) => argument.add('-')),
  'start-macro': {
    help: 'Record the keys that follow; with C-u, add them to the last macro',
    unless: (editor) => notInMacro(editor) ?? (editor.macro.isRecording ? 'A macro is being recorded' : undefined),
    run: ({ macro, argument }) => macro.startRecording(argument !== undefined),
  },
  'end-macro': {
    help: 'Stop recording',
    unless: ({ macro }) => (macro.isRecording ? undefined : 'No macro is being recorded; C-x ( starts one'),
    run(editor) {
      if (!editor.macro.endRecording()) throw new Refusal('No keys were recorded');
      editor.show('The macro is recorded; C-x e plays it');
    },
  },
  'play-macro': {
    help: 'Play the last macro, and again at each further e; with the number 0, until it fails',
    unless: notInMacro,
    run({ macro, count }) {
      macro.endRecording();
      if (!macro.isDefined) throw new Refusal('There is no macro yet; C-x ( records one');
      if (count < 0) throw new Refusal('A macro cannot be played backwards');
      macro.play(count || Number.POSITIVE_INFINITY);
    },
  },
};
