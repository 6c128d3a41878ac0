// The names in what only lists them: the fields of a CONFIG, FEATURES, and the performance variables.
import { type Mention, type NameKind, type Names, type Role, spelledIn } from '../../names/index.js';
import { isFieldName, isRankKeyword, splitCategory, unsigned } from '../grammar/index.js';
import type { FeatureItem, Field } from '../notation/index.js';
import { endOfName, nextName, withoutComments } from './spelling.js';

export const ATTRIBUTE_FIELDS = [
  'GOVERNABLERELATIONS',
  'SEMANTICFUNCTIONS',
  'NONDISTRIBUTIVES',
  'EXTERNALATTRIBUTES',
] as const;

/** Collects the names of a text, which must be given in their order. */
class Listing {
  readonly mentions: Mention[] = [];
  at = 0;

  constructor(private readonly text: string) {}

  add(kind: NameKind, name: string, role: Role, details?: Pick<Mention, 'of' | 'isLoose'>): void {
    const from = nextName(this.text, this.at, name);
    this.at = Math.max(from, endOfName(this.text, from, name));
    this.mentions.push({ kind, name, role, from, to: this.at, ...details });
  }

  get names(): Names {
    return { mentions: this.mentions, length: withoutComments(this.text).lastIndexOf('.') + 1 };
  }
}

export function namesOfField(field: Field, text: string): Names {
  const listing = new Listing(text);
  let name = field.name;
  for (const word of field.values.flatMap((value) => value.words ?? value)) {
    listing.at = word.at - field.at;
    const isRanking = name.endsWith('OPTIMALITYORDER');
    // A field without its period runs on into the next.
    if (isFieldName(word.text) && !(isRanking && word.text === 'ROOTCAT')) name = word.text;
    else if (isRanking) {
      if (!isRankKeyword(word.text) && !/^[*+]+$/.test(word.text)) listing.add('mark', unsigned(word.text), 'defines');
    } else if (/^(ROOT|REPARSE|REGEN)CAT$/.test(name)) {
      const [category, values = []] = splitCategory(word.text);
      listing.add('category', category, 'uses');
      for (const value of values) listing.add('value', value, 'uses', { isLoose: true });
    } else if ((ATTRIBUTE_FIELDS as readonly string[]).includes(name)) {
      const attribute = word.text.replace(/^[+-]/, '');
      if (/^[^?*+|{}[\]]+$/.test(attribute))
        listing.add(
          'attribute',
          attribute,
          name === ATTRIBUTE_FIELDS[0] || name === ATTRIBUTE_FIELDS[1] ? 'defines' : 'uses',
        );
    }
  }
  return listing.names;
}

export function namesOfFeature({ name: declared, ranges }: FeatureItem, text: string): Names {
  const listing = new Listing(text);
  listing.at = /^[+&!]?/.exec(text)?.[0].length ?? 0;
  const add = (kind: NameKind, name: string, role: Role, of?: string): void => {
    if (name.endsWith('::') || name === '%any') listing.at = nextName(text, listing.at, name) + name.length;
    else listing.add(kind, kind === 'value' ? name.replace(/(?<=.)_$/, '') : name, role, { of });
  };
  add('attribute', declared, 'defines');
  for (const { kind, names } of ranges) {
    // The arrow before the list must not be taken for the value `-`.
    listing.at = nextName(text, nextName(text, listing.at, '->'), kind === 'values' ? '{' : '[') + 1;
    for (const name of names)
      if (kind === 'values') add('value', name, 'defines', declared);
      else add('attribute', name, 'uses', declared);
  }
  return listing.names;
}

/** The file that PERFORMANCEVARSFILE names, as one item. */
export function namesOfPerformance(text: string): Names {
  const listing = new Listing(text);
  const rest = text.replace(
    /^[ \t]*(?:#.*|((?:set-OT-rank|add-OT-condition)[ \t]+)([^\n;#]*))/gm,
    (all, command, marks, at) => {
      listing.at = at + (command?.length ?? 0);
      for (const mark of marks?.match(/[^\s{}"]+/g) ?? [])
        if (!isRankKeyword(mark)) listing.add('mark', unsigned(mark), 'uses');
      return ' '.repeat(all.length);
    },
  );
  const blindSpots = [...rest.matchAll(/set-gen-adds(.*)/g)].map(({ 1: list, index }) =>
    spelledIn(list, index, (name) => `set-gen-adds names ${name} here`),
  );
  return { mentions: listing.mentions, blindSpots, length: text.length };
}
