// Quick fixes: what a diagnostic's message advises, and for a failing sentence the edits that `why` has tried.
import {
  type CancellationToken,
  type CodeAction,
  CodeActionKind,
  type Connection,
  LSPErrorCodes,
  ResponseError,
} from 'vscode-languageserver';
import type { QuickFix, Remark, Stretch } from '../../engine/internal.js';
import { causeOf } from '../tasks/index.js';
import { type Compiler, keyOf } from './compiler.js';
import type { Diagnostics } from './diagnostics.js';
import { workspaceEdit } from './names.js';
import type { OpenFile, OpenFiles } from './open-files.js';
import { type Sentence, sentencesOf } from './sentences.js';
import type { Tests } from './tests.js';

/** A search takes a moment, so a range with many failing sentences gets the fixes of the first few. */
const MOST_SENTENCES = 3;

async function fixesOf(
  sentence: Sentence,
  file: OpenFile,
  compiler: Compiler,
  token: CancellationToken,
): Promise<QuickFix[]> {
  const { main = '' } = file;
  const [draft, key] = [compiler.current(main), `${keyOf(sentence.item)} ${file.version}`];
  const known = draft?.fixes.get(key);
  if (!draft || known) return known ?? [];
  const listening = token.onCancellationRequested(() => compiler.interrupt());
  try {
    const fixes = await compiler.thread.call(
      'fixes',
      main,
      sentence.item,
      sentencesOf(file).map(({ item }) => item),
    );
    draft.fixes.set(key, fixes);
    return fixes;
  } catch (error) {
    if (causeOf(error) !== 'interrupted') throw error;
    throw new ResponseError(
      token.isCancellationRequested ? LSPErrorCodes.RequestCancelled : LSPErrorCodes.ContentModified,
      'the search for fixes was stopped',
    );
  } finally {
    listening.dispose();
  }
}

export function answerWithFixes(
  connection: Connection,
  files: OpenFiles,
  compiler: Compiler,
  diagnostics: Diagnostics,
  tests: Tests,
): void {
  connection.onCodeAction(async ({ textDocument: { uri }, range, context }, token) => {
    const file = files.get(uri);
    if (!file || context?.only?.includes(CodeActionKind.QuickFix) === false) return [];
    const isHere = ({ from, to }: Stretch): boolean => from.line <= range.end.line && range.start.line <= to.line;
    const failing = (await tests.counted(uri, token)).filter((sentence) => sentence.fails && isHere(sentence));
    const tried = new Map<number, QuickFix[]>();
    for (const sentence of failing.slice(0, MOST_SENTENCES))
      tried.set(sentence.from.line, await fixesOf(sentence, file, compiler, token));
    const actions = (remark: Remark): CodeAction[] => {
      const fixes = [...remark.fixes, ...(tried.get(remark.from.line) ?? [])];
      tried.delete(remark.from.line);
      return fixes.map(({ title, edits }) => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnostics.diagnostic(remark, file.lines)],
        edit: workspaceEdit(edits, files),
      }));
    };
    return diagnostics.remarksOn(file).filter(isHere).flatMap(actions);
  });
}
