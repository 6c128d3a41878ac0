import { type Confinement, listElement, Refusal, type Script } from '../../tasks/index.js';
import { span } from '../../views/index.js';
import type { InView, PromptReply } from '../../worker/index.js';
import { PromptBuffer } from '../buffers/prompt.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { commonStart } from '../windows/minibuffer.js';
import { commandsIn } from './conditions.js';
import { showResult } from './parse.js';

const inPrompt = commandsIn(PromptBuffer, 'the prompt');

function inView({ session }: Editor): InView | undefined {
  return session.current && { id: session.current.parse.id, index: session.current.indexInParse };
}

/** What a line or a script has compiled or parsed becomes the workbench's grammar and parses. */
async function applyReply(editor: Editor, reply: PromptReply): Promise<PromptReply> {
  const { session } = editor;
  const { output, grammar, parses, quit } = reply;
  for (const piece of output) session.print(piece);
  session.procs = reply.procs;
  if (reply.closesAll) for (const result of session.results) session.forget(result);
  if (grammar) await session.adopt({ grammar, diagnostics: grammar.diagnostics });
  session.prompt.prompt = reply.prompt;
  for (const [index, parse] of parses.entries()) {
    const result = await session.record(parse);
    if (index === parses.length - 1) showResult(editor, result, false);
  }
  // A script that ends with `exit` must not wait for a key, unless there is something to lose.
  if (quit && editor.files.modified.length === 0) editor.host.quit(reply.status);
  else if (quit) await editor.run('quit');
  return reply;
}

export async function runAtPrompt(editor: Editor, line: string, confinement?: Confinement): Promise<PromptReply> {
  const { session, settings } = editor;
  editor.add(session.prompt).enter(line);
  return applyReply(
    editor,
    await session.call('Running', 'run', line, settings.timeout, inView(editor), false, confinement),
  );
}

/** Runs Tcl, whatever the grammar's own prompt is. What it prints is kept at the prompt. */
export async function runScript(editor: Editor, script: Script): Promise<PromptReply> {
  const { session } = editor;
  editor.add(session.prompt);
  const label = `Running ${'file' in script ? script.file : script.text}`;
  return applyReply(editor, await session.call(label, 'script', script, inView(editor)));
}

/** Runs one of the user's procs, and asks for its arguments if it has any. */
export async function runProc(editor: Editor, { name, synopsis }: PromptReply['procs'][number]): Promise<void> {
  const args = synopsis === name ? '' : await editor.ask({ prompt: synopsis });
  const { prompt } = editor.session;
  const text = `${listElement(name)} ${args}`.trim();
  prompt.print([[span(text, 'heading')]], [span('% ', 'key')]);
  editor.layout.display(editor.add(prompt)).moveTo(prompt.end);
  const { failure } = await runScript(editor, { text });
  if (failure !== undefined) throw new Refusal(failure);
}

/** On the last line the arrows recall; above it they move. */
function recalling(help: string, back: 1 | -1): Command {
  return inPrompt(help, (buffer, { window, point }) => {
    if (point.line < buffer.end.line) return window.moveToLine(point.line - back);
    buffer.input = buffer.recall.step(back, buffer.input) ?? buffer.input;
    window.moveTo(buffer.end);
  });
}

export const promptCommands: Commands = {
  'show-prompt': {
    help: 'Go to the prompt',

    run: (editor) => editor.popTo(editor.session.prompt).moveTo(editor.session.prompt.end),
  },
  'send-line': inPrompt('Run the line; on an earlier line, copy it to the prompt', async (buffer, editor) => {
    const { line } = editor.point;
    const isLast = line === buffer.end.line;
    if (!isLast) buffer.input = buffer.text(line);
    editor.window.moveTo(buffer.end);
    for (const text of isLast ? buffer.inputLines : []) {
      const { failure, quit } = await runAtPrompt(editor, text);
      if (quit || failure !== undefined) break;
    }
  }),
  'complete-line': inPrompt('Complete the command, word or type', async (buffer, editor) => {
    const { window, session } = editor;
    const typed = buffer.input;
    const lines = await session.call('Completing', 'complete', typed);
    if (buffer.input !== typed) return;
    if (lines.length === 0) throw new Refusal('No completion');
    const agreed = commonStart(lines);
    if (agreed.length >= typed.length) buffer.input = agreed;
    window.moveTo(buffer.end);
    const start = typed.search(/[^\s[{(,";$]*$/u);
    if (lines.length > 1)
      editor.show(
        lines
          .slice(0, 60)
          .map((line) => line.slice(start).trim())
          .join('  '),
      );
  }),
  'earlier-line': recalling('Recall an earlier line', 1),
  'later-line': recalling('Recall a later line', -1),
};
