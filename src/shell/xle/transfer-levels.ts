// The levels of a regression suite that rest on transfer rules. Each passes its closest analysis on to the next.
import { existsSync } from 'node:fs';
import {
  compareWithGold,
  type GoldMatch,
  type GoldOptions,
  type Parse,
  readParse,
  writeParse,
} from '../../../engine/index.js';
import { loadTransfer, type Xfr } from '../../../engine/internal.js';
import { FACTS_FORMATS } from '../../tasks/index.js';
import type { Shell } from './shell.js';
import type { Comparison, SuiteItem } from './suite-levels.js';

type Input = Parse | Xfr.PackedFacts;

function goldOptions(shell: Shell): GoldOptions {
  const { timeout, interrupted } = shell.optionsFor();
  return { timeout, interrupted, firstOnly: shell.suite.firstOnly, partial: shell.suite.partial };
}

/** Throws a RangeError where the rules stop, or there is nothing to rewrite. */
async function rewritten(
  shell: Shell,
  input: Input,
  sequence: Xfr.RuleSet[],
  solution?: number | bigint,
): Promise<Xfr.PackedFacts> {
  const { output, message } = await shell.ruleSets.run(
    input,
    sequence,
    solution === undefined ? solution : BigInt(solution),
  );
  if (!output) throw new RangeError(message);
  return output;
}

/** By the user's `fs_triples`, if there are any. */
async function compareStructures(shell: Shell, parse: Parse, path: string): Promise<GoldMatch> {
  const [triples, options] = [shell.ruleSets.find('fs_triples'), goldOptions(shell)];
  if (!triples) return compareWithGold(parse, path, options);
  return (await loadTransfer()).closestTo(await readParse(path, options), parse, triples, options);
}

async function compareFacts(
  shell: Shell,
  item: SuiteItem,
  kind: Xfr.FactsKind,
  facts: Xfr.PackedFacts,
): Promise<GoldMatch> {
  const { closestTo, readFacts, writeFacts } = await loadTransfer();
  const [{ ruleSets }, options] = [shell, goldOptions(shell)];
  shell.save(item.output(kind), writeFacts({ kind, number: item.number, facts }));
  const triples = ruleSets.find(`${kind}_triples`) ?? (kind === 'xfr' ? ruleSets.find('fs_triples') : undefined);
  return closestTo(readFacts(item.gold(kind), options).facts, facts, triples, options);
}

/** Where there is no gold f-structure to choose by, all the solutions go on. */
async function fromClosest(
  shell: Shell,
  item: SuiteItem,
  parse: Parse,
  sequence: Xfr.RuleSet[],
): Promise<Xfr.PackedFacts> {
  const closest = existsSync(item.gold('fs')) ? await compareStructures(shell, parse, item.gold('fs')) : undefined;
  return rewritten(shell, parse, sequence, closest?.solution ?? (shell.suite.firstOnly ? 0 : undefined));
}

export const compareByTriples: Comparison = async (shell, item, parse) => {
  if (parse.solutions > 0n)
    shell.save(item.output('fs'), await writeParse(parse, { ...goldOptions(shell), format: 'prolog' }));
  return compareStructures(shell, parse, item.gold('fs'));
};

export const compareTransfer: Comparison = async (shell, item, parse) =>
  compareFacts(shell, item, 'xfr', await fromClosest(shell, item, parse, [shell.ruleSets.active]));

export const compareSequence: Comparison = async (shell, item, parse) =>
  compareFacts(shell, item, 'xfr', await fromClosest(shell, item, parse, await shell.ruleSets.sequence()));

export const compareTransferredStructure: Comparison = async (shell, item, parse) => {
  const facts = await fromClosest(shell, item, parse, [shell.ruleSets.active]);
  const { text, remark } = await FACTS_FORMATS.prolog(facts, item.number, goldOptions(shell));
  if (remark) shell.warn(remark);
  shell.save(item.output('xfs'), text);
  return compareStructures(shell, await readParse(item.output('xfs'), goldOptions(shell)), item.gold('xfs'));
};

export const compareSemantics: Comparison = async (shell, item, parse) =>
  compareFacts(shell, item, 'sem', await fromClosest(shell, item, parse, [shell.ruleSets.neededFor('sem')]));

export const compareKnowledge: Comparison = async (shell, item, parse) => {
  const [semantic, knowledge] = [shell.ruleSets.neededFor('sem'), shell.ruleSets.neededFor('kr')];
  const semantics = await fromClosest(shell, item, parse, [semantic]);
  const closest = existsSync(item.gold('sem')) ? await compareFacts(shell, item, 'sem', semantics) : undefined;
  return compareFacts(shell, item, 'kr', await rewritten(shell, semantics, [knowledge], closest?.solution));
};

/** From the gold semantics. */
export async function compareKnowledgeOfGold(shell: Shell, item: SuiteItem): Promise<GoldMatch> {
  const rules = shell.ruleSets.neededFor('kr');
  const { facts } = (await loadTransfer()).readFacts(item.gold('sem'), goldOptions(shell));
  return compareFacts(shell, item, 'kr', await rewritten(shell, facts, [rules]));
}

/** What the rules give the chosen solution, by the kind of gold file. `xfr` and `xfs` are by the last transfer's. */
export async function transferredGold(shell: Shell, number: number): Promise<Map<string, string>> {
  const [{ parse, index }, { ruleSets }] = [shell.selection(), shell];
  const [semantic, knowledge] = [ruleSets.ofLevel('sem'), ruleSets.ofLevel('kr')];
  const transferring = ruleSets.last && (await ruleSets.named(ruleSets.last.names));
  const wanted = [
    ['xfr', 'xfr', transferring],
    ['xfs', 'prolog', transferring],
    ['sem', 'sem', semantic && [semantic]],
    ['kr', 'kr', semantic && knowledge && [semantic, knowledge]],
  ] as const;
  const texts = new Map<string, string>();
  for (const [kind, format, sequence] of wanted) {
    if (!sequence) continue;
    try {
      const facts = await rewritten(shell, parse, [...sequence], index);
      const { text, remark } = await FACTS_FORMATS[format](facts, number, goldOptions(shell));
      // Facts that fit no attribute are no f-structure.
      if (!remark) texts.set(kind, text);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      shell.warn(`no ${kind} file is stored: ${error.message}`);
    }
  }
  return texts;
}
