// The levels at which a regression suite is run. Each takes a numbered sentence, and compares with its gold file.
import { existsSync } from 'node:fs';
import {
  type GoldMatch,
  GrammarError,
  outcomeOf,
  type Parse,
  readParse,
  type TestItem,
  type TestOutcome,
} from '../../../engine/index.js';
import { type Glue, loadGlue } from '../../../engine/internal.js';
import { testItem } from '../../tasks/index.js';
import { goldScores } from '../../views/index.js';
import { readText } from '../tcl/index.js';
import { glueOptions } from './glue-settings.js';
import { whyNoRules } from './rule-sets.js';
import type { Shell } from './shell.js';
import {
  compareByTriples,
  compareKnowledge,
  compareKnowledgeOfGold,
  compareSemantics,
  compareSequence,
  compareTransfer,
  compareTransferredStructure,
} from './transfer-levels.js';

/** One sentence of a suite. A `kind` of file is also the name of its folder: `fs` is fs/fs7.pl. */
export interface SuiteItem {
  item: TestItem;
  number: number;
  gold(kind: string): string;
  /** Where this run's own result is to be written. */
  output(kind: string): string;
}

/** What goes wrong with one sentence is in its outcome. */
export type Level = (shell: Shell, item: SuiteItem) => Promise<TestOutcome>;

/** What the later levels do with a parse. A RangeError says why that is impossible. */
export type Comparison = (shell: Shell, item: SuiteItem, parse: Parse) => Promise<GoldMatch>;

const MOST_SOLUTIONS = 1000n;
const MOST_READINGS = 10_000;
const SEM_HEADING = '% xale readings, version 1';

async function compared(
  compare: Comparison,
  shell: Shell,
  item: SuiteItem,
  parse: () => Promise<Parse>,
): Promise<TestOutcome> {
  const outcome: TestOutcome = { count: '0', seconds: 0, subtrees: 0 };
  return withGold(outcome, async () => {
    const parsed = await parse();
    Object.assign(outcome, outcomeOf(parsed));
    return compare(shell, item, parsed);
  });
}

async function withGold(outcome: TestOutcome, compare: () => Promise<GoldMatch>): Promise<TestOutcome> {
  try {
    const gold = await compare();
    return { ...outcome, gold };
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof GrammarError)) throw error;
    return { ...outcome, fault: error.message };
  }
}

/** A level that starts from the sentence. */
function fromText(compare: Comparison): Level {
  return (shell, own) => {
    const [parser, { sentence, literal }] = [shell.parser(), own.item];
    return compared(compare, shell, own, async () =>
      parser.grammar.parse(sentence, { ...shell.optionsFor(parser), literal }),
    );
  };
}

/** A level that starts from the gold f-structure, and so needs no grammar. */
function fromStructure(compare: Comparison): Level {
  return (shell, own) => compared(compare, shell, own, () => readParse(own.gold('fs'), shell.optionsFor()));
}

/** Nothing for a solution without premises. Throws a RangeError where the readings cannot all be listed. */
export async function readingsOf(shell: Shell, parse: Parse, index: bigint): Promise<Glue.Semantics | undefined> {
  const { premisesIn, semanticsOf } = await loadGlue();
  const set = premisesIn(parse.solution(index));
  if (set.premises.length === 0) return undefined;
  const semantics = semanticsOf(set, glueOptions(shell, MOST_READINGS));
  if (semantics.status !== 'ok') throw new RangeError(semantics.message);
  if (semantics.count > MOST_READINGS) throw new RangeError(`there are more than ${MOST_READINGS} readings`);
  return semantics;
}

/** In the shape of XLE's sem files, with a fact for each reading. */
export function semFileText(number: number, sentence: string, readings: Glue.Reading[]): string {
  const quoted = (text: string): string => `'${text.replace(/\s+/g, ' ').replace(/['\\]/g, '\\$&')}'`;
  const facts = readings.map(({ text }) => `\n  cf(1,reading(${quoted(text)}))`);
  return `${SEM_HEADING}\nsem(${number},${quoted(sentence)},[],[],[${facts.join(',')}\n]).\n`;
}

function goldReadings(shell: Shell, path: string): string[] {
  if (!existsSync(path)) throw new RangeError(`there are no gold readings ${path}`);
  const text = readText(shell.tcl, path);
  const facts = [...text.matchAll(/^\s*cf\(1,\s*reading\('(.*)'\)\)/gm)].map(([, own]) => own.replace(/\\(.)/g, '$1'));
  if (!text.startsWith(`${SEM_HEADING}\n`) || facts.length !== text.split(/^\s*cf\(/m).length - 1)
    throw new RangeError(`${path} is not a file of readings such as add-to-testsuite writes; ${whyNoRules('sem')}`);
  return facts;
}

/** The solution whose readings are closest to the gold ones. */
const compareReadings: Comparison = async (shell, { item, number, gold, output }, parse) => {
  const { readingKey } = await loadGlue();
  const { firstOnly, partial } = shell.suite;
  const wanted = goldReadings(shell, gold('sem'));
  const most = firstOnly ? 1n : MOST_SOLUTIONS;
  let best: { match: GoldMatch; readings: Glue.Reading[] } = {
    match: { matched: 0, missing: wanted, extra: [] },
    readings: [],
  };
  const scoreOf = (match: GoldMatch): number =>
    match.missing.length + match.extra.length === 0 ? 100 : goldScores([match]).fScore;
  for (let index = 0n; index < parse.solutions && index < most; index++) {
    shell.tcl.poll();
    const { readings = [], language = 'text' } = (await readingsOf(shell, parse, index)) ?? {};
    const unmatched = new Map<string, string[]>();
    for (const text of wanted) {
      const key = readingKey(text, language);
      unmatched.set(key, [...(unmatched.get(key) ?? []), text]);
    }
    const extra = readings
      .map(({ text }) => text)
      .filter((text) => unmatched.get(readingKey(text, language))?.pop() === undefined);
    const missing = [...unmatched.values()].flat();
    const match = {
      solution: Number(index),
      matched: wanted.length - missing.length,
      missing,
      extra: partial ? [] : extra,
    };
    if (index === 0n || scoreOf(match) > scoreOf(best.match)) best = { match, readings };
    if (scoreOf(match) === 100) break;
  }
  shell.save(output('sem'), semFileText(number, item.sentence, best.readings));
  return { ...best.match, searched: !firstOnly && parse.solutions > most ? Number(most) : undefined };
};

/** By the user's rules for semantics, if there are any. */
const compareMeanings: Comparison = (shell, item, parse) =>
  (shell.ruleSets.ofLevel('sem') ? compareSemantics : compareReadings)(shell, item, parse);

/** The level that starts from the sentences, and the one that starts from their gold structures. */
function fromBoth(names: [string, string], what: string, compare: Comparison): typeof LEVELS {
  return {
    [names[0]]: { help: `compare the ${what} of the suite's sentences with the gold ones`, run: fromText(compare) },
    [names[1]]: {
      help: `compare the ${what} of the suite's gold structures with the gold ones`,
      run: fromStructure(compare),
    },
  };
}

/** By the name in `run-NAME-testsuite`. */
export const LEVELS: Record<string, { help: string; run: Level }> = {
  syn: {
    help: 'compare the suite with its gold structures',
    async run(shell, own) {
      if (shell.ruleSets.find('fs_triples')) return fromText(compareByTriples)(shell, own);
      const { item, gold, output } = own;
      const parser = shell.parser();
      const { firstOnly, partial } = shell.suite;
      const options = { ...shell.optionsFor(parser), output: output('fs'), gold: gold('fs'), firstOnly, partial };
      return (await testItem(parser.grammar, item, options)).outcome;
    },
  },
  ...fromBoth(['sem', 'synsem'], 'readings', compareMeanings),
  ...fromBoth(['xfr', 'synxfr'], 'transfer structures', compareTransfer),
  ...fromBoth(['multi-xfr', 'syn-multi-xfr'], 'structures that the current sequence makes', compareSequence),
  ...fromBoth(['xfs', 'synxfs'], 'transferred f-structures', compareTransferredStructure),
  kr: { help: "compare the KR of the suite's sentences with the gold one", run: fromText(compareKnowledge) },
  semkr: {
    help: "compare the KR of the suite's gold semantics with the gold one",
    run: (shell, own) => withGold({ count: '1', seconds: 0, subtrees: 0 }, () => compareKnowledgeOfGold(shell, own)),
  },
};
