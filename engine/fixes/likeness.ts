// How much an edit makes a passage resemble the rest of the grammar. Every measure is the logarithm of a ratio of
// probabilities, new to old, and leaves the edited place itself out of the counts.
import { addTo, interned } from '../collections/index.js';
import { Frequencies } from './frequencies.js';
import { isCloser, isOpener, nameOf, type Passage, shareStem, type Token } from './passage.js';

/** A token is predicted from so many before it. */
const HISTORY = 3;
/** Stands for any name that only one passage has, such as a predicate or a misspelling. */
const RARE = '·';
const MOST_LIKE = 10;
/** No one measure may outweigh all the others. */
const MOST_GAIN = 7;
const FOR_A_TWIN = 2.5;
/** A name in more passages than this is not taken for the lemma of one word. */
const MOST_FORMS = 6;

const clamped = (gain: number): number => Math.max(-MOST_GAIN, Math.min(MOST_GAIN, gain));
const slotOf = ({ role, setting = [] }: Token): string => `${role} ${setting[0]}`;

export class Likeness {
  private readonly sequences = new Frequencies();
  private readonly settings = new Frequencies();
  private readonly predecessors = new Frequencies();
  /** By role and then by `defined` or `used`. */
  private readonly names = new Frequencies();
  /** In how many passages each text occurs. */
  private readonly spread = new Map<string, number>();
  /** Entries by all that follows their headword. */
  private readonly bodies = new Map<string, Passage[]>();
  /** A trait is a name in its slot, such as `sg` as a value of NUM. */
  private readonly bearers = new Map<string, Passage[]>();
  private readonly traits = new Map<Passage, Set<string>>();
  private readonly like = new Map<Passage, [Passage, number][]>();
  private letters?: Frequencies;

  constructor(readonly passages: Passage[]) {
    for (const { tokens } of passages)
      for (const text of new Set(tokens.map(({ text }) => text))) this.spread.set(text, this.spreadOf(text) + 1);
    for (const passage of passages) this.learn(passage);
  }

  private learn(passage: Passage): void {
    const { tokens, kind } = passage;
    this.count([kind], this.symbols(tokens), 1);
    const named = tokens.filter(({ role }) => role);
    for (const token of named) {
      this.settings.add(this.settingOf(passage, token), this.symbolOf(token));
      this.names.add([token.role as string, token.defines ? 'defined' : 'used'], nameOf(token));
    }
    tokens.forEach(({ role, text }, i) => {
      if (role) this.predecessors.add([role, this.sequelOf(tokens, i)], text);
    });
    const traits = new Set(named.map((token) => `${slotOf(token)} ${token.text}`));
    this.traits.set(passage, traits);
    for (const trait of traits) addTo(this.bearers, trait, passage);
    if (kind === 'entry') addTo(this.bodies, bodyOf(tokens), passage);
  }

  spreadOf(text: string): number {
    return this.spread.get(text) ?? 0;
  }

  /** The names of a role with their counts: all, or those that are defined or used. */
  namesOf(role: string, side?: 'defined' | 'used'): ReadonlyMap<string, number> {
    return this.names.countsIn(side ? [role, side] : [role]);
  }

  /** The names that stand in this token's slot elsewhere, the commonest first. */
  rivalsOf({ role = '', setting = [] }: Token, most: number): string[] {
    return [...this.settings.countsIn([role, ...setting.slice(0, 1)])]
      .filter(([name]) => name !== RARE)
      .sort(([, a], [, b]) => b - a)
      .slice(0, most)
      .map(([name]) => name);
  }

  /** The names of a token's role that stand elsewhere before what follows it here, as `NUM` does before `= sg`. */
  namesBefore({ tokens }: Passage, index: number): string[] {
    return [...this.predecessors.countsIn([tokens[index].role ?? '', this.sequelOf(tokens, index)]).keys()];
  }

  private sequelOf(tokens: Token[], index: number): string {
    return this.symbols(tokens.slice(index + 1, index + 5))
      .slice(0, 2)
      .join(' ');
  }

  /** For each of some texts, what is gained by putting it in place of one token. */
  ofRenaming(passage: Passage, index: number, texts: string[]): number[] {
    const token = passage.tokens[index];
    const renamed = texts.map((text) => ({ ...token, text }));
    const inSequence = this.ofSplicing(
      passage,
      index,
      index + 1,
      renamed.map((other) => [other]),
    );
    const setting = this.settingOf(passage, token);
    this.settings.add(setting, this.symbolOf(token), -1);
    const [old, ...others] = [token, ...renamed].map((each) => {
      const probability = this.settings.probability(setting, this.symbolOf(each));
      return (Math.log(probability) + Math.log(this.amongTheLike(passage, token, each.text, probability))) / 2;
    });
    const most = this.mostGainAt(token);
    this.settings.add(setting, this.symbolOf(token));
    const wasTwin = Number(this.hasTwin(passage, passage.tokens));
    return renamed.map((other, i) => {
      const isTwin = passage.kind === 'entry' && this.hasTwin(passage, passage.tokens.with(index, other));
      return (
        Math.min(most, 0.4 * inSequence[i] + 0.6 * clamped(others[i] - old)) + FOR_A_TWIN * (wasTwin - Number(isTwin))
      );
    });
  }

  /** Where few names have been seen in a slot, a different one is no great surprise, however rare it is elsewhere. */
  private mostGainAt({ role = '', setting = [] }: Token): number {
    const counts = [...this.settings.countsIn([role, ...setting.slice(0, 1)]).values()];
    return 1 + Math.log(1 + counts.reduce((sum, count) => sum + count, 0) / Math.max(1, counts.length));
  }

  /** How much more one name looks like the grammar's other names than another does, letter by letter. */
  ofRespelling(old: string, name: string): number {
    if (this.spreadOf(name) === 0) return 0;
    this.letters ??= lettersOf(this.spread.keys());
    const { letters } = this;
    const [before, after] = [old, name].map((text) => {
      const pairs = pairsOf(text);
      for (const [context, letter] of [old, name].flatMap(pairsOf)) letters.add(context, letter, -1);
      const sum = pairs.reduce((total, [context, letter]) => total + Math.log(letters.probability(context, letter)), 0);
      for (const [context, letter] of [old, name].flatMap(pairsOf)) letters.add(context, letter);
      return sum / pairs.length;
    });
    return Math.max(-2, Math.min(2, 2 * (after - before)));
  }

  /** For each of some rows of tokens, what is gained by putting it in place of those from one index up to another. */
  ofSplicing({ tokens, kind }: Passage, from: number, to: number, rows: Token[][]): number[] {
    const reach = 4 * HISTORY;
    const before = [kind, ...this.symbols(tokens.slice(Math.max(0, from - reach), from))].slice(-HISTORY);
    const after = this.symbols(tokens.slice(to, to + reach)).slice(0, HISTORY);
    const [old, ...others] = [tokens.slice(from, to), ...rows].map((row) => [...this.symbols(row), ...after]);
    this.count(before, old, -1);
    const base = this.logProbability(before, old);
    const gains = others.map((symbols) => clamped(this.logProbability(before, symbols) - base));
    this.count(before, old, 1);
    return gains;
  }

  private symbolOf({ text, role }: Token): string {
    return role === 'variable' ? role : role && this.spreadOf(text) < 2 ? RARE : text;
  }

  /** Brackets would only push the telling tokens out of the history. */
  private symbols(tokens: Token[]): string[] {
    return tokens.filter((token) => !isOpener(token) && !isCloser(token)).map((token) => this.symbolOf(token));
  }

  private count(before: string[], symbols: string[], times: number): void {
    let history = before.toReversed();
    for (const symbol of symbols) {
      this.sequences.add(history, symbol, times);
      history = [symbol, ...history.slice(0, HISTORY - 1)];
    }
  }

  private logProbability(before: string[], symbols: string[]): number {
    let [history, sum] = [before.toReversed(), 0];
    for (const symbol of symbols) {
      sum += Math.log(this.sequences.probability(history, symbol));
      history = [symbol, ...history.slice(0, HISTORY - 1)];
    }
    return sum;
  }

  /** A word's last letters often tell its inflection. */
  private settingOf({ kind, name }: Passage, { role = '', setting = [] }: Token): string[] {
    return kind === 'entry' ? [role, ...setting, name.slice(-1), name.slice(-2)] : [role, ...setting];
  }

  /** The passages that share the most traits with this one, with the share. A rare trait counts for more. */
  private likeOf(passage: Passage): [Passage, number][] {
    return interned(this.like, passage, () => {
      const weightOf = (trait: string): number => Math.log(1 + this.passages.length / this.bearersOf(trait).length);
      const massOf = (each: Passage): number =>
        [...(this.traits.get(each) ?? [])].reduce((sum, trait) => sum + weightOf(trait), 0);
      const shared = new Map<Passage, number>();
      for (const trait of this.traits.get(passage) ?? []) {
        const weight = weightOf(trait);
        for (const other of this.bearersOf(trait))
          if (other !== passage && other.kind === passage.kind) shared.set(other, (shared.get(other) ?? 0) + weight);
      }
      const own = massOf(passage);
      return [...shared]
        .sort(([, a], [, b]) => b - a)
        .slice(0, MOST_LIKE)
        .map(([other, weight]) => [other, weight / Math.max(own, massOf(other))]);
    });
  }

  private bearersOf(trait: string): Passage[] {
    return this.bearers.get(trait) ?? [];
  }

  /** How probable a text is in a token's slot, if like passages are asked first. */
  private amongTheLike(passage: Passage, token: Token, text: string, otherwise: number): number {
    const trait = `${slotOf(token)} ${text}`;
    let [having, all] = [0, 0];
    for (const [other, share] of this.likeOf(passage)) {
      all += share ** 2;
      if (this.traits.get(other)?.has(trait)) having += share ** 2;
    }
    return (having + 0.5 * otherwise) / (all + 0.5);
  }

  /** Two forms of one word that say just the same are seldom both right. */
  private hasTwin(passage: Passage, tokens: Token[]): boolean {
    const alike = passage.kind === 'entry' ? (this.bodies.get(bodyOf(tokens)) ?? []) : [];
    const hasLemma = tokens
      .slice(1)
      .some(
        ({ role, text }) =>
          role && this.spreadOf(text) <= MOST_FORMS && alike.some(({ name }) => shareStem(name, text)),
      );
    return alike.some((other) => other !== passage && (hasLemma || shareStem(other.name, passage.name)));
  }
}

/** Each letter with the two before it, the nearer first. */
function pairsOf(text: string): [context: string[], letter: string][] {
  const letters = [...`  ${text.toLowerCase()} `];
  return letters.slice(2).map((letter, i) => [[letters[i + 1], letters[i]], letter]);
}

function lettersOf(texts: Iterable<string>): Frequencies {
  const letters = new Frequencies();
  for (const text of texts) for (const [context, letter] of pairsOf(text)) letters.add(context, letter);
  return letters;
}

function bodyOf(tokens: Token[]): string {
  return tokens
    .slice(1)
    .map(({ text }) => text)
    .join(' ');
}
