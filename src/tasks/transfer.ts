// What every front end does with transfer rules: tells their files, writes their results, and translates.
import { statSync } from 'node:fs';
import {
  decodeText,
  type GenerateOptions,
  type Generation,
  type Grammar,
  type Limits,
  readWholeFile,
  writeParse,
} from '../../engine/index.js';
import { loadTransfer, type Xfr } from '../../engine/internal.js';

export function isRulesText(text: string): boolean {
  return /^\s*"\s*PRS\s*\(/.test(text);
}

/** Empty for a pipe, which can be read only once, and for an unreadable file, whose loader says why. */
function openingOf(path: string): string {
  try {
    return statSync(path).isFile() ? decodeText(readWholeFile(path).subarray(0, 8192)).text : '';
  } catch {
    return '';
  }
}

export function isRulesFile(path: string): boolean {
  return isRulesText(openingOf(path));
}

export function isFactsFile(path: string): boolean {
  return /^\s*(xfr|sem|kr)\(/.test(openingOf(path).replace(/%.*/g, ''));
}

type Writer = (facts: Xfr.PackedFacts, number: number, limits: Limits) => Promise<{ text: string; remark?: string }>;

function asFile(kind: Xfr.FactsKind): Writer {
  return async (facts, number) => ({ text: (await loadTransfer()).writeFacts({ kind, number, facts }) });
}

/** Each throws a RangeError that says why the facts cannot be written so. `number` is the sentence's. */
export const FACTS_FORMATS: Record<'xfr' | 'sem' | 'kr' | 'xml' | 'prolog' | 'conllu', Writer> = {
  xfr: asFile('xfr'),
  sem: asFile('sem'),
  kr: asFile('kr'),
  xml: async (facts, number) => ({ text: (await loadTransfer()).factsXml({ kind: 'xfr', number, facts }) }),
  async prolog(facts, _, limits) {
    const { parse, remark } = (await loadTransfer()).asFstructure(facts, limits);
    return { text: await writeParse(parse, { ...limits, format: 'prolog' }), remark };
  },
  async conllu(facts, number) {
    const first = facts.analysis(0n).map(({ term }) => term);
    const remark = facts.solutions > 1n ? `this is the first of ${facts.solutions} analyses` : undefined;
    return { text: (await loadTransfer()).conlluOf(facts.sentence, String(number), first), remark };
  },
};

/** Where transfer gave nothing, the generation says why. */
export async function translation(
  transfer: Xfr.Transfer,
  target: Grammar,
  options: GenerateOptions,
): Promise<Generation> {
  const { output, status, message } = transfer;
  if (output?.solutions) return (await loadTransfer()).generateFrom(output, target, options);
  return { status, message, count: 0n, strings: [], ungrammatical: false, obstacles: [], ms: 0 };
}
