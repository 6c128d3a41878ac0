// TRALE's test items in the text of a file: `t(Number, "sentence", Description, Count, Comment)` and `t(Number, "sentence", Count)`.
import type { TestItem } from '../../../engine/index.js';
import { aleNotation } from './ale.js';

interface Stretch {
  from: number;
  to: number;
}

interface WrittenItem {
  item: TestItem;
  count: Stretch;
  /** Just after its full stop. */
  end: number;
  isShort: boolean;
}

const ESCAPES: Record<string, string> = { n: '\n', t: '\t' };

/** The text in quotes, or the words of a list. */
function sentenceIn(written: string): string {
  const [quote] = written;
  if (quote === '[') return (written.match(/'(?:\\.|''|[^'\\])*'|[^\s,[\]]+/g) ?? []).map(sentenceIn).join(' ');
  if (quote !== '"' && quote !== "'") return written;
  const special = new RegExp(String.raw`\\(.)|${quote}${quote}`, 'g');
  return written
    .slice(1, -1)
    .replace(special, (_, escaped?: string) => (escaped ? (ESCAPES[escaped] ?? escaped) : quote));
}

/** The facts `t(...)`, each with its line and its arguments. */
function* factsIn(text: string): Generator<{ line: number; args: Stretch[]; end: number }> {
  const scanner = aleNotation.scanner();
  let fact: { line: number; args: Stretch[] } | undefined;
  let [start, depth, isNewArgument] = [0, 0, false];
  for (const [index, line] of text.split('\n').entries()) {
    for (const { from, to, part, starts } of scanner.scan(line)) {
      if (starts) [fact, depth] = [line.startsWith('t(', from) ? { line: index + 1, args: [] } : undefined, 0];
      if (!fact || starts || part === 'comment') continue;
      if (part === 'close') depth--;
      if (part === 'end' && depth === 0) yield { ...fact, end: start + to };
      else if (depth === 0 && part !== 'open' && part !== 'close') fact = undefined;
      else if (depth === 0 || (depth === 1 && line[from] === ',')) isNewArgument = true;
      else {
        if (isNewArgument) fact.args.push({ from: start + from, to: 0 });
        fact.args[fact.args.length - 1].to = start + to;
        isNewArgument = false;
      }
      if (part === 'open') depth++;
    }
    start += line.length + 1;
  }
}

function writtenItems(text: string): WrittenItem[] {
  return [...factsIn(text)].flatMap(({ line, args, end }) => {
    const isShort = args.length === 3;
    if (!isShort && args.length !== 5) return [];
    const written = args.map(({ from, to }) => text.slice(from, to));
    const count = isShort ? 2 : 3;
    const item = {
      id: written[0],
      sentence: sentenceIn(written[1]).normalize(),
      description: isShort ? 'bot' : written[2],
      expected: /^\d+$/.test(written[count]) ? written[count] : undefined,
      line,
    };
    return { item, count: args[count], end, isShort };
  });
}

export function ownItemsIn(text: string): TestItem[] {
  return writtenItems(text).map(({ item }) => item);
}

/** With a new item after the last one, in that one's form if it can say as much. */
export function withOwnItem(
  text: string,
  { id, sentence, description = 'bot', expected }: Omit<TestItem, 'line'>,
): string {
  const last = writtenItems(text).at(-1);
  const quoted = `"${sentence.replace(/["\\]/g, '\\$&')}"`;
  const args =
    last?.isShort && description === 'bot' ? [id, quoted, expected] : [id, quoted, description, expected, "''"];
  const fact = `t(${args.join(', ')}).`;
  if (!last) return `${text}${text === '' ? '' : text.endsWith('\n') ? '\n' : '\n\n'}${fact}\n`;
  const at = last.end + (/^[^\S\n]*(?:%.*)?(?=\n|$)/.exec(text.slice(last.end))?.[0].length ?? 0);
  return `${text.slice(0, at)}\n${fact}${text.slice(at)}`;
}

/** By the indices of `ownItemsIn`. */
export function withOwnCounts(text: string, counts: Map<number, string>): string {
  return writtenItems(text).reduceRight((changed, { count: { from, to } }, index) => {
    const count = counts.get(index);
    return count === undefined ? changed : changed.slice(0, from) + count + changed.slice(to);
  }, text);
}
