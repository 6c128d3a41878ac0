// Diagnostics as an editor shows them: on a stretch of its text, and with the edits that their messages advise.
import { type Diagnostic, nearSpellings } from '../text/index.js';
import type { Document, Replacement, Stretch } from './documents.js';

export interface QuickFix {
  title: string;
  edits: Replacement[];
}

export interface Remark extends Stretch, Pick<Diagnostic, 'severity' | 'message'> {
  fixes: QuickFix[];
}

const WORD = /[\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_-]*/gu;

/** Advice in a message; how many characters it takes out at the diagnostic's place; what it puts in; and its title. */
const ADVICE: [RegExp, number, string, string][] = [
  [/too early; remove it/, 1, '', 'Remove this period'],
  [/write ";" in its place/, 1, ';', 'Write ";" here'],
  [/write a comma in its place/, 1, ',', 'Write "," here'],
  [/^expected "\." to end the (rule|macro|template) /, 0, '.', 'Add the period'],
  [/to call the template, write @|the macro is called as @|so it is called with @/, 0, '@', 'Call it with @'],
  [/"=" may be missing before it/, 0, '=', 'Add "="'],
];

/** `line` is the rest of the line, from the diagnostic's place. */
function fixesFor(message: string, document: Document, at: number, line: string): QuickFix[] {
  const advised = ADVICE.find(([pattern]) => pattern.test(message));
  if (advised) return [{ title: advised[3], edits: [document.edit(at, at + advised[1], advised[2])] }];
  const [, said = '', meant] = /^(.*); did you mean (.*?)\?/.exec(message) ?? [];
  return (meant?.split(' or ') ?? []).flatMap((each) => {
    const name = each.replace(/\/\d+$/, '');
    const slip = [...line.matchAll(WORD)].find(
      ([word]) => said.includes(word) && nearSpellings(word, [name]).length > 0,
    );
    if (!slip) return [];
    const from = at + slip.index;
    return { title: `Change ${slip[0]} to ${name}`, edits: [document.edit(from, from + slip[0].length, name)] };
  });
}

export function remarkOn(document: Document, { severity, message, ...place }: Diagnostic): Remark {
  const at = document.offsetOf(place);
  const [line] = document.source.text.slice(at, at + 200).split('\n', 1);
  const word = /^(?:@\(?)?[\p{L}\p{M}\p{N}_-]+|^./u.exec(line)?.[0] ?? '';
  return { severity, message, ...document.stretch(at, at + word.length), fixes: fixesFor(message, document, at, line) };
}
