// Repeating a command, cancelling one, and suspending the program.
import { Cancelled } from '../../tasks/index.js';
import { runWithArgument } from '../state/argument.js';
import type { Commands } from '../state/editor.js';

export const controlCommands: Commands = {
  repeat: {
    help: 'Run the last command again',
    unless: ({ previous }) => (previous ? undefined : 'There is no command to repeat'),
    run(editor) {
      const { previous, argument } = editor;
      editor.key = previous?.key ?? '';
      return previous && runWithArgument(editor, previous.name, argument ?? previous.argument);
    },
  },
  cancel: {
    help: 'Cancel the question, or stop the engine; pressed again, end an engine that will not stop',
    async run({ minibuffer, session, buffer }) {
      buffer.markActive = false;
      if (minibuffer) minibuffer.finish();
      else if (session.jobs.length > 0) session.interrupt();
      else if (session.prompt.prompt === '> ') session.prompt.prompt = await session.call('Cancelling', 'cancelLine');
      else throw new Cancelled();
    },
  },
  suspend: { help: 'Go back to the shell, where fg resumes', run: ({ host }) => host.suspend() },
};
