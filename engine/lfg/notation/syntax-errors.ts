import { type Diagnostic, didYouMean, nearSpellings, type Source } from '../../text/index.js';
import { MalformedConstructor, readConstructor } from './constructor.js';
import parser from './lfg.generated.js';
import type { MacroItem, RuleItem, SectionType, TemplateItem } from './syntax.js';

interface Failure {
  expected: { type: string; text?: string; description?: string }[];
  location: { start: { offset: number } };
}

export const ITEMS: Record<SectionType, { startRule: string; noun: string }> = {
  CONFIG: { startRule: 'OneField', noun: 'field' },
  RULES: { startRule: 'OneRule', noun: 'rule' },
  TEMPLATES: { startRule: 'OneTemplate', noun: 'template' },
  FEATURES: { startRule: 'OneFeature', noun: 'declaration' },
  LEXICON: { startRule: 'OneEntry', noun: 'entry' },
  MORPHOLOGY: { startRule: 'OneField', noun: 'line' },
};

const OPENERS: Record<string, string> = { ')': '(', ']': '[', '}': '{' };

/** These could stand almost anywhere, so naming them would hide what is missing. */
const UNHELPFUL = new Set(['white space', 'an operator', 'a relation such as =', '[', ',', '$', '#', '::']);

/** Says why the item at `start` could not be read. */
export function explainUnread(source: Source, section: SectionType, start: number): Diagnostic {
  const { startRule, noun } = ITEMS[section];
  const text = source.text.slice(start);
  const failure = failureOf(text, startRule);
  const offset = failure.location.start.offset;
  const error = (at: number, message: string): Diagnostic => source.diagnose('error', start + at, message);
  const where = offset > 0 && /^[^\s("]/.test(text) ? `in ${titleOf(text, section)}: ` : '';
  const fault = text.startsWith(':$', offset) && readConstructor(text, offset);
  if (fault instanceof MalformedConstructor) return error(fault.at, where + fault.message);
  if (text[offset] === '"' || text[0] === '"')
    return error(text[0] === '"' ? 0 : offset, 'this comment has no closing "');

  const curly = text.slice(0, offset + 1).search(/[“”„]/);
  if (curly >= 0) return error(curly, `${text[curly]} is a curly quote; a comment needs straight quotes (")`);

  if (/[‘’]/.test(text[offset] ?? ''))
    return error(offset, "a semantic form needs straight quotes ('), and these are curly");

  const before = text.slice(0, offset);
  const wanted = expectations(failure, before, noun, (at) => source.locate(start + at).line);
  const found = /^(-->|-{4,}|[\p{L}\p{N}_-]+|[\s\S])/u.exec(text.slice(offset, offset + 40))?.[0];
  const seen = found === undefined ? 'the end of the file' : found === '\n' ? 'the end of the line' : `"${found}"`;
  return error(offset, `${where}expected ${wanted}, but found ${seen}`);
}

/** How a message names the item that starts this text: `the entry for dog`. */
export function titleOf(text: string, section: SectionType): string {
  const { noun } = ITEMS[section];
  return `the ${noun} ${noun === 'entry' || noun === 'rule' ? 'for ' : ''}${/^\S[^\s("]*/.exec(text)?.[0] ?? ''}`;
}

export function isOneItem(text: string, section: SectionType): boolean {
  try {
    const [, rest] = parser.parse(text, { startRule: ITEMS[section].startRule, readConstructor }) as [
      unknown,
      string[],
    ];
    return rest.length === 0;
  } catch (error) {
    if (error instanceof Error && 'expected' in error) return false;
    throw error;
  }
}

/** Says why text is in no section: most often, its heading has a slip. */
export function explainStray(source: Source, at: number, text: string): Diagnostic {
  const [, kind = '', version] =
    /^\S+[ \t]+\S+[ \t]+([A-Za-z]+)\s*(\(\s*\d+\.\d+\s*\))?/.exec(text.slice(0, 200)) ?? [];
  const cause =
    Object.hasOwn(ITEMS, kind) && !version
      ? `this heading needs "(1.0)" after ${kind}, so its section is not read`
      : version
        ? `${kind} is no kind of section, so this one is not read${didYouMean(kind, Object.keys(ITEMS))}`
        : 'this text is in no section, so it is not read; a section opens like "MY ENGLISH RULES (1.0)"';
  const isSlip = Object.hasOwn(ITEMS, kind) ? !version : version && nearSpellings(kind, Object.keys(ITEMS)).length > 0;
  return source.diagnose(isSlip ? 'error' : 'warning', at, cause);
}

export function explainRunOn(source: Source, item: RuleItem | MacroItem | TemplateItem, next: number): Diagnostic {
  const end =
    item.at +
    source.text
      .slice(item.at, next)
      .replace(/"[^"]*"/g, (comment) => ' '.repeat(comment.length))
      .trimEnd().length;
  const name = item.kind === 'rule' ? `rule for ${item.mother.name}` : `${item.kind} ${item.name}`;
  return source.diagnose('error', end, `expected "." to end the ${name}`);
}

function failureOf(text: string, startRule: string): Failure {
  try {
    parser.parse(text, { startRule, readConstructor });
  } catch (error) {
    if (error instanceof Error && 'expected' in error) return error as unknown as Failure;
    throw error;
  }
  return { expected: [], location: { start: { offset: 0 } } };
}

function expectations(failure: Failure, before: string, noun: string, lineOf: (at: number) => number): string {
  const afterSign = /(=[cC]?|\$|-->)\s*$/.test(before) && failure.expected.every((e) => e.text !== '.');
  const phrases = failure.expected.flatMap(({ text, description }) => {
    if (UNHELPFUL.has(text ?? description ?? '[')) return [];
    if (description === 'a constraint' && afterSign) return ['a value'];
    if (text === undefined) return description ?? [];
    if (text === '.') return [`"." to end the ${noun}`];
    if (text === "'") return ["a quote (') to end the semantic form"];
    const opened = text in OPENERS ? lastOpen(before, text) : -1;
    return [opened < 0 ? `"${text}"` : `"${text}" to close the "${OPENERS[text]}" on line ${lineOf(opened)}`];
  });
  const unique = [...new Set(phrases)].sort((a, b) => Number(a.startsWith('"')) - Number(b.startsWith('"')));
  return unique.length < 2 ? (unique[0] ?? `a ${noun}`) : `${unique.slice(0, -1).join(', ')} or ${unique.at(-1)}`;
}

function lastOpen(before: string, closer: string): number {
  const open: number[] = [];
  for (const { 0: found, index } of before.matchAll(/`[\s\S]|"[^"]*"|[()[\]{}]/g)) {
    if (found === OPENERS[closer]) open.push(index);
    else if (found === closer) open.pop();
  }
  return open.at(-1) ?? -1;
}
