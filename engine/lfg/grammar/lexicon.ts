import { addTo } from '../../core/maps.js';
import type { Source } from '../../core/source.js';
import type { Section } from '../notation/read.js';
import { originalOf } from '../notation/reuse.js';
import type { EntryItem, Subentry } from '../notation/syntax.js';
import { type Constraint, FALSE } from './constraints.js';
import type { Definitions } from './definitions.js';
import type { Origin, Report } from './report.js';
import { SchemaExpander } from './schemata.js';
import { type Located, topScope } from './scope.js';
import { simplify } from './simplify.js';

/** One subentry, expanded for one stem. */
export interface Reading {
  /** With `_BASE` appended where it matches a morpheme. */
  category: string;
  /** It matches a stem or tag from the analyser, rather than a token. */
  sublexical: boolean;
  constraint: Constraint;
  origin: Origin;
  /** It comes from `-token`, so it says nothing of whether the word is known. */
  anyToken: boolean;
}

const UNKNOWN = ['-unknown', '-Lunknown'];
const ANY_TOKEN = '-token';
const MOST_CACHED_WORDS = 2000;

function categoryOf({ category: { name, parameters } }: Subentry, suffix = ''): string {
  return parameters ? `${name}${suffix}[${parameters.map((parameter) => parameter.name)}]` : name + suffix;
}

/** It leaves the subentries alone until they are asked for, since those of an entry that has moved take work. */
class LocatedEntry implements Located<EntryItem> {
  readonly kind = 'entry';
  readonly at: number;

  constructor(
    private readonly item: EntryItem,
    readonly source: Source,
  ) {
    this.at = item.at;
  }

  get headword(): string {
    return this.item.headword;
  }

  get subentries(): EntryItem['subentries'] {
    return this.item.subentries;
  }
}

/** Entries are expanded when a sentence first uses them. */
export class Lexicon {
  readonly entries = new Map<string, Located<EntryItem>[]>();
  /** Headwords with spaces, as lists of tokens, under their first token. */
  readonly multiwords = new Map<string, string[][]>();
  private readonly cache = new Map<string, Reading[]>();

  constructor(
    sections: Section<'LEXICON'>[],
    private readonly definitions: Definitions,
    private readonly noGood: ReadonlySet<string>,
    private readonly report: Report,
  ) {
    for (const section of sections) this.addSection(section);
    for (const headword of this.entries.keys()) {
      if (!headword.includes(' ')) continue;
      const tokens = headword.split(' ');
      addTo(this.multiwords, tokens[0], tokens);
    }
  }

  private addSection({ items, source }: Section<'LEXICON'>): void {
    const first = items[0]?.at;
    for (const item of items) {
      const { headword, at } = item;
      const known = this.entries.get(headword);
      const earlier = known?.at(-1);
      const isInSection = earlier?.source === source && earlier.at >= first && earlier.at < at;
      if (isInSection && !isEdit(originalOf(item))) {
        const line = source.locate(earlier.at).line;
        this.report.warn(
          { source, at },
          `this replaces the entry for ${headword} on line ${line}; to keep both, join them with ";"`,
        );
      }
      if (known) known.push(new LocatedEntry(item, source));
      else this.entries.set(headword, [new LocatedEntry(item, source)]);
    }
  }

  /** The readings of a token, stem or tag. */
  readings(word: string): Reading[] {
    let readings = this.cache.get(word);
    // A Map keeps the order of insertion, so the word that has gone unused longest comes first.
    if (readings && this.cache.delete(word)) this.cache.set(word, readings);
    if (readings) return readings;
    const unknown = this.effective(UNKNOWN, []);
    readings = [
      ...this.effective([word], unknown).map((subentry) => this.expand(subentry, word, false)),
      ...this.effective([ANY_TOKEN], []).map((subentry) => this.expand(subentry, word, true)),
    ];
    if (this.cache.size >= MOST_CACHED_WORDS) this.cache.delete(this.cache.keys().next().value ?? '');
    this.cache.set(word, readings);
    return readings;
  }

  /** The headwords that stand for themselves. */
  headwords(): string[] {
    return [...this.entries.keys()].filter((headword) => headword !== ANY_TOKEN && !UNKNOWN.includes(headword));
  }

  /** The entries that a headword may inherit from. */
  defaults(): Located<EntryItem>[] {
    return UNKNOWN.flatMap((headword) => this.entries.get(headword) ?? []);
  }

  /** Whether a headword has a subentry of its own that matches a stem. */
  isStem(headword: string): boolean {
    return this.effective([headword], []).some(({ code }) => code !== '*');
  }

  /** Every subentry as written, whether or not a later entry replaces it. */
  *everyReading(): Iterable<Reading> {
    for (const [headword, entries] of this.entries) {
      for (const subentry of entries.flatMap(subentriesOf)) yield this.expand(subentry, headword, false);
    }
  }

  /** Applies the entries for these headwords in order, each replacing or editing what came before. */
  private effective(headwords: string[], start: Located<Subentry>[]): Located<Subentry>[] {
    return headwords.flatMap((headword) => this.entries.get(headword) ?? []).reduce(edit, start);
  }

  private expand(subentry: Located<Subentry>, stem: string, anyToken: boolean): Reading {
    const origin = { source: subentry.source, at: subentry.at };
    const constraint = this.report.attempt(origin, () => {
      const expander = new SchemaExpander(this.definitions, this.report);
      return simplify(expander.annotation(subentry.schemata, topScope(subentry.source, stem)), this.noGood);
    });
    const sublexical = subentry.code !== '*';
    return {
      category: categoryOf(subentry, sublexical ? '_BASE' : ''),
      sublexical,
      constraint: constraint ?? FALSE,
      origin,
      anyToken,
    };
  }
}

function isEdit(entry: EntryItem): boolean {
  return entry.subentries.some((subentry) => subentry.kind !== 'subentry' || subentry.edit !== '');
}

function subentriesOf({ subentries, source }: Located<EntryItem>): Located<Subentry>[] {
  return subentries.flatMap((subentry) => (subentry.kind === 'subentry' ? [{ ...subentry, source }] : []));
}

function edit(earlier: Located<Subentry>[], entry: Located<EntryItem>): Located<Subentry>[] {
  const own = subentriesOf(entry);
  if (!isEdit(entry)) return own;
  const only = entry.subentries.some((subentry) => subentry.kind === 'ONLY');
  const kept = earlier.filter((old) => {
    const edits = own.filter((subentry) => categoryOf(subentry) === categoryOf(old)).map((subentry) => subentry.edit);
    return edits.length === 0 ? !only : edits.every((sign) => sign === '+' || sign === '=');
  });
  return [...kept, ...own.filter((subentry) => subentry.edit !== '-' && subentry.edit !== '=')];
}
