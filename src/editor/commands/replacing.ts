// Replacing text, with a question at each place: in one buffer, or in all the grammar's files.
import { counted } from '../../views/index.js';
import type { Commands, Editor } from '../state/editor.js';
import { compare, type Position } from '../text/buffer.js';
import { linkSteps } from '../text/linked-steps.js';
import { Pattern } from '../text/search.js';
import type { TextBuffer } from '../text/text-buffer.js';
import { needsPath } from './conditions.js';
import { inText } from './editing.js';
import { grammarTexts, matchesIn } from './search.js';

class Replacing {
  count = 0;
  /** The last answer. */
  private key = '';

  private constructor(
    private readonly editor: Editor,
    readonly pattern: Pattern,
    private readonly replacement: string,
  ) {}

  static async ask(editor: Editor, prompt: string): Promise<Replacing> {
    const pattern = new Pattern(await editor.ask({ prompt }));
    return new Replacing(editor, pattern, await editor.ask({ prompt: 'With' }));
  }

  get isOver(): boolean {
    return this.key === '.' || this.key === 'q' || this.key === 'RET';
  }

  /** The buffer must be in the selected window. */
  async between(buffer: TextBuffer, start: Position, bound: Position): Promise<void> {
    const { editor, pattern, replacement } = this;
    const { window } = editor;
    const prompt = `Replace with "${replacement}"? y yes, n no, ! all the rest, . this and stop, q stop `;
    const end = buffer.track(bound);
    buffer.markActive = false;
    try {
      for (let match = pattern.find(buffer, start, 1); match && compare(match.to, end) <= 0 && !this.isOver; ) {
        window.moveTo(match.to);
        editor.search = { pattern, direction: 1, match };
        const { revision } = buffer;
        if (this.key !== '!') this.key = await editor.choose(prompt, ['y', 'SPC', 'n', 'DEL', '!', '.', 'q', 'RET']);
        // The file may have been read again while the question stood.
        if (buffer.revision !== revision) this.key = 'q';
        if (['y', 'SPC', '!', '.'].includes(this.key)) {
          window.moveTo(buffer.replace(match, replacement));
          this.count++;
        }
        match = pattern.find(buffer, window.point, 1);
      }
    } finally {
      editor.search = undefined;
      buffer.markers.delete(end);
    }
  }
}

async function replaceInGrammar(editor: Editor): Promise<void> {
  const replacing = await Replacing.ask(editor, 'Replace in the grammar');
  const changed: TextBuffer[] = [];
  try {
    for (const text of grammarTexts(editor)) {
      if (replacing.isOver || matchesIn(text, replacing.pattern).length === 0) continue;
      const [buffer, { count }] = [editor.files.visit(text.path), replacing];
      editor.popTo(buffer);
      buffer.endStep();
      await replacing.between(buffer, { line: 0, column: 0 }, buffer.end).finally(() => {
        if (replacing.count > count) changed.push(buffer);
      });
    }
  } finally {
    linkSteps(changed);
  }
  editor.say(`Replaced ${counted(replacing.count, 'occurrence')} in ${counted(changed.length, 'file')}`);
}

export const replacingCommands: Commands = {
  'query-replace': inText('Replace text, asking at each place', async (buffer, editor) => {
    const { window } = editor;
    const replacing = await Replacing.ask(editor, 'Replace');
    const [from, to] =
      buffer.markActive && buffer.mark ? [buffer.mark, window.point].sort(compare) : [window.point, buffer.end];
    await replacing.between(buffer, from, to);
    editor.say(`Replaced ${counted(replacing.count, 'occurrence')}`);
  }),
  'replace-in-grammar': {
    help: "Replace text in all the grammar's files, asking at each place",
    unless: needsPath,
    run: replaceInGrammar,
  },
};
