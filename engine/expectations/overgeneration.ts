// Why a sentence that should fail has a solution. Nothing in its own analysis is wrong, so it is compared with the
// nearest tests, and each of its words with its twins: "sleeps" with "sleep".

import {
  type Budget,
  type CandidateReason,
  type Citation,
  type Derivation,
  distinctCitations,
  type Grammar,
  type Parse,
  type ParseOptions,
  pathsIn,
  plainCandidate,
  type Solution,
} from '../model/index.js';
import { nearSpellings } from '../text/index.js';

export interface JudgedSentence {
  sentence: string;
  shouldFail: boolean;
}

/** What a word says by itself: by path, a value and the constraints that give it. */
type Claims = Map<string, { value: string; sources: Citation[] }>;

interface Word {
  text: string;
  index: number;
  node: Derivation;
  mother?: Derivation;
}

const MOST_TESTS = 6;
const MOST_TWINS = 4;
const SHORTEST_STEM = 3;
const PENALTY = { misplaced: 0, failingTest: 0.3, unstated: 1, alike: 1.2, untested: 1.5 };

const wordsOf = (sentence: string): string[] => sentence.match(/[\p{L}\p{M}\d'’_-]+|\S/gu) ?? [];
const isRejected = ({ status, solutions, fragments, ungrammatical }: Parse): boolean =>
  status === 'ok' && (solutions === 0n || fragments === true || ungrammatical);
const lastOf = (path: string): string => path.replace(/.*[ :](?=.)/, '');
/** A constraint without its value, as `(^ SUBJ NUM)`. */
const subjectOf = ({ text }: Citation): string => text.replace(/ =c? \S+$/, '');

/** How many words must be added, dropped or replaced. */
function distance(a: string[], b: string[]): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (const word of a) {
    const next = [row[0] + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(row[j] + Number(word !== b[j]), row[j + 1] + 1, next[j] + 1));
    row = next;
  }
  return row[b.length];
}

function cited({ source }: Derivation, text: string, owner: string): Citation[] {
  return source ? [{ ...source, text, owner, calls: [] }] : [];
}

export class Overgeneration {
  private readonly solution: Solution;
  private readonly nodes: { node: Derivation; mother?: Derivation }[];
  private readonly words: Word[];
  private readonly nearest: (JudgedSentence & { words: string[]; distance: number })[];

  constructor(
    private readonly grammar: Grammar,
    private readonly parse: Parse,
    tests: JudgedSentence[],
    private readonly options: ParseOptions,
    private readonly budget: Budget,
  ) {
    this.solution = parse.trace(0);
    this.nodes = [{ node: this.solution.derivation }];
    for (const { node: mother } of this.nodes) this.nodes.push(...mother.daughters.map((node) => ({ node, mother })));
    this.words = parse.tokens.flatMap(({ text }, index) => {
      const isWord = ({ word, daughters }: Derivation): boolean =>
        word !== undefined || daughters.every((daughter) => daughter.source === undefined);
      const found = this.nodes.find(({ node }) => node.from === index && node.to === index + 1 && isWord(node));
      return found ? { text, index, ...found } : [];
    });
    const own = parse.tokens.map(({ text }) => text);
    this.nearest = tests
      .map((test) => ({ ...test, words: wordsOf(test.sentence), distance: distance(own, wordsOf(test.sentence)) }))
      .filter(
        (test) => test.sentence !== parse.sentence && test.distance > 0 && test.distance <= Math.max(2, own.length / 2),
      )
      .sort((a, b) => a.distance - b.distance);
  }

  *reasons(): Iterable<CandidateReason> {
    for (const test of this.nearest.filter(({ shouldFail }) => shouldFail).slice(0, MOST_TESTS))
      yield* this.unlikeFailing(test);
    const headwords = new Set(this.grammar.definitions().flatMap(({ kind, name }) => (kind === 'word' ? name : [])));
    for (const word of this.words) yield* this.unlikeTwins(word, headwords);
  }

  lastResort(): CandidateReason {
    const phrases = this.nodes.filter(({ node }) => node.to - node.from > 1);
    const sources = phrases.flatMap(({ node }) => cited(node, 'builds a phrase', `the rule ${node.label}`));
    const message = 'no near test and no twin of a word shows what should rule it out; these rules let it in';
    return plainCandidate('overgeneration', message, distinctCitations(sources), { isLastResort: true });
  }

  private parsed(sentence: string, options: ParseOptions = {}): Parse {
    this.budget.check();
    return this.grammar.parse(sentence, { ...this.options, ...options });
  }

  /** The constraint that rules out a near test, where this sentence has nothing like it. */
  private *unlikeFailing(test: Overgeneration['nearest'][number]): Iterable<CandidateReason> {
    const other = this.parsed(test.sentence);
    const [reason] = isRejected(other) ? other.why({ ...this.options, brief: true }).reasons : [];
    if (!reason || reason.kind === 'unknown-word' || reason.kind === 'no-tree') return;
    const held = this.nodes.flatMap(({ node }) => node.constraints ?? []);
    for (const source of reason.sources.filter(({ text }) => !/^(gives no |@|\^ = !$)/.test(text))) {
      if (held.some(({ file, line, owner }) => file === source.file && line === source.line && owner === source.owner))
        continue;
      const index = other.tokens.findIndex(({ text }) => source.owner === `"${text}"`);
      const fromEnd = index + this.parse.tokens.length - other.tokens.length;
      const word =
        index < 0
          ? undefined
          : this.words.find((own) => own.index === (2 * index < other.tokens.length ? index : fromEnd));
      if (word && this.saysAsMuch(word, other.tokens[index].text, source)) continue;
      const lack =
        word && source.owner !== `"${word.text}"` ? `has no counterpart in "${word.text}"` : 'never applies here';
      const own = word ? cited(word.node, `lacks ${subjectOf(source)}`, `"${word.text}"`) : [];
      const message = `${source.text} in ${source.owner}, which rules out "${test.sentence}", ${lack}`;
      yield plainCandidate('overgeneration', message, [...own, source], {
        notes: [`there, ${reason.message}`],
        cause: `${word?.index} ${subjectOf(source)}`,
        penalty: PENALTY.failingTest + test.distance / 10 + (word ? 0 : 0.3),
      });
    }
  }

  /** Whether a word constrains what another word's constraint does, whatever the value. */
  private saysAsMuch(word: Word, other: string, source: Citation): boolean {
    if (word.node.constraints?.some((own) => subjectOf(own) === subjectOf(source))) return true;
    const isIt = ({ line, column }: Citation): boolean => line === source.line && column === source.column;
    const [path] = [...(this.claimsOf(other, word) ?? [])].find(([, { sources }]) => sources.some(isIt)) ?? [];
    return path !== undefined && (this.claimsOf(word.text, word)?.has(path) ?? false);
  }

  /** What a word says where it stands for `place`, if it can be of that category. */
  private claimsOf(text: string, place: Word): Claims | undefined {
    const isLfg = this.grammar.formalism === 'lfg';
    const alone = this.parsed(isLfg ? `${place.node.label}: ${text}` : text, {
      lenient: true,
      fragments: false,
      literal: false,
    });
    if (alone.solutions === 0n) return undefined;
    const { structure } = alone.trace(0);
    const claims: Claims = new Map([['', { value: structure.nodes[structure.roots[0].node].type, sources: [] }]]);
    for (const [node, path] of pathsIn(structure)) {
      for (const { name, value, sources = [], general } of structure.nodes[node].features) {
        const { type, features } = structure.nodes[value];
        if (type !== '' && features.length === 0 && !general)
          claims.set([...path, name].join(isLfg ? ' ' : ':'), { value: type, sources });
      }
    }
    return claims;
  }

  /** The words that stand in its place in near tests, and those that are spelled like it. */
  private twinsOf({ text, index }: Word, headwords: Set<string>): string[] {
    const stem = text.slice(0, Math.max(SHORTEST_STEM, text.length - SHORTEST_STEM));
    const inTests = this.nearest.flatMap(({ words }) =>
      words.length === this.parse.tokens.length ? words[index] : [],
    );
    const alike = [...new Set([...inTests, ...headwords])].filter((other) => other.startsWith(stem));
    const near = [...alike.sort((a, b) => a.length - b.length), ...nearSpellings(text, headwords), ...inTests];
    return [...new Set(near)].filter((other) => other !== text).slice(0, MOST_TWINS);
  }

  private *unlikeTwins(word: Word, headwords: Set<string>): Iterable<CandidateReason> {
    const own = this.claimsOf(word.text, word);
    for (const twin of own ? this.twinsOf(word, headwords) : []) {
      const claims = this.claimsOf(twin, word);
      if (!own || !claims || claims.get('')?.value !== own.get('')?.value) continue;
      // Another lexeme may differ in anything.
      const remoteness = claims.get('PRED')?.value === own.get('PRED')?.value ? 0 : 1;
      for (const reason of this.differences(word, own, twin, claims))
        yield { ...reason, penalty: reason.penalty + remoteness };
    }
  }

  private *differences(word: Word, own: Claims, twin: string, claims: Claims): Iterable<CandidateReason> {
    const name = `"${word.text}"`;
    const reason = (message: string, sources: Citation[], penalty: number, path: string): CandidateReason =>
      plainCandidate('overgeneration', message, distinctCitations(sources), {
        penalty,
        cause: `${word.index} ${path}`,
      });
    const differing = [...claims].filter(([path, { value }]) => own.get(path)?.value !== value);
    if (differing.length === 0 && own.size === claims.size) {
      const sources = [...own.values()].flatMap((claim) => claim.sources);
      yield reason(`nothing tells ${name} from its twin "${twin}"`, sources, PENALTY.alike, '');
    }
    const sentence = this.parse.tokens.map(({ text }, i) => (i === word.index ? twin : text)).join(' ');
    const parsesToo = differing.length > 0 && !isRejected(this.parsed(sentence, { literal: true }));
    const isTest = this.nearest.some((test) => !test.shouldFail && test.words.join(' ') === sentence);
    for (const [path, { value, sources }] of differing.filter(([other]) => other !== 'PRED')) {
      const stated = own.get(path);
      const [instead, misplaced] =
        [...own].find(([other]) => !claims.has(other) && lastOf(other) === lastOf(path)) ?? [];
      if (!stated && misplaced) {
        const message = `nothing tests ${path}: ${name} sets ${instead}, where its twin "${twin}" sets ${path}`;
        yield reason(message, [...misplaced.sources, ...sources], PENALTY.misplaced, path);
      } else if (!stated) {
        const message = `${name} says nothing of ${path}, which its twin "${twin}" sets to ${value}`;
        yield reason(
          message,
          [...cited(word.node, `lacks ${path}`, name), ...sources],
          PENALTY.unstated - (parsesToo ? 0 : 0.5),
          path,
        );
      } else if (parsesToo) {
        const message = `nothing tests ${path} of ${name}: it is ${stated.value}, and ${isTest ? 'the test ' : ''}"${sentence}" parses with ${value}`;
        const above = this.nodes.find(
          ({ node }) =>
            node.to - node.from > 1 && node.daughters.some(({ from, to }) => from === word.index && to === from + 1),
        )?.node;
        const rule = above ? cited(above, `takes ${name} as it is`, `the rule ${above.label}`) : [];
        yield reason(message, [...rule, ...stated.sources], PENALTY.untested - Number(isTest) * 0.6, path);
      }
    }
  }
}
