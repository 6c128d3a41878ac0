// Running one item of a test file: parse it, write its structure, and compare that with the gold one.
import { existsSync } from 'node:fs';
import {
  compareWithGold,
  type GoldOptions,
  type Grammar,
  GrammarError,
  outcomeOf,
  type Parse,
  type ParseOptions,
  type TestItem,
  type TestOutcome,
  type WriteOptions,
  writeParse,
} from '../../../engine/index.js';
import { type Glue, loadGlue } from '../../../engine/internal.js';
import { writeFile } from '../atomic-writes.js';
import { madeUp } from '../confinement.js';
import { causeOf } from '../errors.js';
import { sentenceToParse } from './stars.js';

/** The count of a sentence that made the engine itself fail. */
const CRASHED = '-4';

export interface ItemOptions extends ParseOptions, Omit<WriteOptions, 'format'>, GoldOptions {
  /** Where the packed solutions are to be written. */
  output?: string;
  /** The gold structure to compare them with. */
  gold?: string;
  /** Write, and compare, the first solution alone. */
  mostProbable?: boolean;
  /** What the reports give in place of the seconds, and of the subtrees that were unified. */
  showsMegabytes?: boolean;
  showsRawSubtrees?: boolean;
  /** For an item that expects readings. */
  glue?: Glue.GlueSettings;
}

/** As XLE names them: `fs` gives fs7.pl, and `out/` gives out/S7.pl. */
export function numberedFile(prefix: string, number: number | string): string {
  return `${prefix}${prefix.endsWith('/') ? 'S' : ''}${number}.pl`;
}

export function crashOutcome(error: unknown): TestOutcome {
  return { count: CRASHED, seconds: 0, subtrees: 0, remark: causeOf(error) };
}

async function readingsOf(parse: Parse, stages: boolean, { glue, timeout, interrupted }: ItemOptions): Promise<string> {
  const options = { ...glue, stages: stages || glue?.stages, timeout, interrupted };
  const { status, message, count } = (await loadGlue()).semanticsOfParse(parse, options);
  if (status !== 'ok') throw new RangeError(`the readings were not counted: ${message}`);
  return String(count);
}

/** Whatever goes wrong with the sentence is in its outcome. A file that cannot be written is an error. */
export async function testItem(
  grammar: Grammar,
  item: Omit<TestItem, 'line'>,
  options: ItemOptions,
): Promise<{ outcome: TestOutcome; parse?: Parse }> {
  const { literal, id, description } = item;
  const { output, gold, encoding } = options;
  const heapBefore = options.showsMegabytes ? process.memoryUsage().heapUsed : undefined;
  let parse: Parse;
  let sentence: string;
  try {
    // An item with a gold structure is meant to have a solution.
    sentence = gold ? item.sentence : sentenceToParse(grammar, item, options);
    parse = grammar.parse(sentence, { ...options, literal, description });
  } catch (error) {
    return { outcome: crashOutcome(error) };
  }
  const outcome = outcomeOf(parse);
  if (sentence !== item.sentence) outcome.starred = true;
  if (heapBefore !== undefined) outcome.megabytes = Math.max(0, process.memoryUsage().heapUsed - heapBefore) / 2 ** 20;
  if (options.showsRawSubtrees) outcome.subtrees = parse.effort?.rawSubtrees ?? outcome.subtrees;
  // The limits on events and storage are the parser's.
  const given = { ...options, id, events: undefined, megabytes: undefined };
  if (options.mostProbable && parse.solutions > 0n) Object.assign(given, { solution: 0, firstOnly: true });
  try {
    if (output && parse.status !== 'interrupted')
      writeFile(madeUp(output), await writeParse(parse, { ...given, format: 'prolog' }), encoding);
    if (gold && !existsSync(gold)) throw new RangeError(`there is no gold structure ${gold}`);
    if (gold) outcome.gold = await compareWithGold(parse, gold, given);
    if (item.readings && parse.status === 'ok') outcome.readings = await readingsOf(parse, item.readings.stages, given);
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof GrammarError)) throw error;
    const [place] = error instanceof GrammarError ? error.diagnostics : [];
    outcome.fault = (place ? `${place.file}:${place.line}:${place.column}: ` : '') + error.message;
  }
  return { outcome: options.interrupted?.() ? { ...outcome, count: '-3' } : outcome, parse };
}
