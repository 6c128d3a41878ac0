import { didYouMean, nearSpellings } from '../../text/index.js';
import type { Field, FieldValue, GrammarFile, Section, SectionType } from '../notation/index.js';
import type { GrammarFiles } from './files.js';
import type { Report } from './report.js';
import type { Located } from './scope.js';

const FIELDS = [
  'ROOTCAT',
  'REPARSECAT',
  'REGENCAT',
  'FILES',
  'BASECONFIGFILE',
  'RULES',
  'TEMPLATES',
  'LEXENTRIES',
  'FEATURES',
  'MORPHOLOGY',
  'GOVERNABLERELATIONS',
  'SEMANTICFUNCTIONS',
  'NONDISTRIBUTIVES',
  'EXTERNALATTRIBUTES',
  'EPSILON',
  'OPTIMALITYORDER',
  'GENOPTIMALITYORDER',
  'CHARACTERENCODING',
  'PERFORMANCEVARSFILE',
  'PARAMETERS',
  'PROJECTIONS',
  'GRAMMARVERSION',
  'ENCRYPTFILES',
  'OTHERFILES',
] as const;

export type FieldName = (typeof FIELDS)[number];

const UNSUPPORTED: Partial<Record<FieldName, string>> = {
  PARAMETERS: 'PARAMETERS is not supported; declare the values in the rule, as in VP[_form $ {fin inf}]',
};

/** In a ranking, `+` marks a preference rather than an addition to the inherited list. */
const NEVER_EDITED = new Set<FieldName>(['OPTIMALITYORDER', 'GENOPTIMALITYORDER']);

const SINGLE_VALUED = /^(ROOTCAT|REPARSECAT|REGENCAT|BASECONFIGFILE|EPSILON|CHARACTERENCODING|PERFORMANCEVARSFILE)$/;

const LISTING_FIELDS = {
  RULES: 'RULES',
  TEMPLATES: 'TEMPLATES',
  LEXICON: 'LEXENTRIES',
  FEATURES: 'FEATURES',
  MORPHOLOGY: 'MORPHOLOGY',
} as const;

export type ConfigValue = Located<FieldValue>;

export function isFieldName(name: string): name is FieldName {
  return (FIELDS as readonly string[]).includes(name);
}

function isOfType<T extends SectionType>(section: Section, type: T): section is Section<T> {
  return section.type === type;
}

export function configSectionOf(file: GrammarFile, name?: string): Section<'CONFIG'> | undefined {
  return file.sections.filter((section) => isOfType(section, 'CONFIG')).find((own) => own.name === (name ?? own.name));
}

function spelled({ text, words }: FieldValue): string {
  return words ? `${text}(${words.map((word) => word.text).join(' ')})` : text;
}

/** The fields of a CONFIG section, with what it inherits through BASECONFIGFILE. */
export class Config {
  /** What `sections` has given so far, and what it would have given but for a fault that has been reported. */
  readonly listed = new Set<Section>();
  /** The fields that were probably meant, by one that is misspelt or cannot be read. */
  private readonly lost = new Set<string>();
  private readonly fields = new Map<FieldName, ConfigValue[]>();

  constructor(
    section: Section<'CONFIG'>,
    private readonly files: GrammarFiles,
    private readonly report: Report,
  ) {
    this.read(section, []);
  }

  values(name: FieldName): ConfigValue[] {
    return this.fields.get(name) ?? [];
  }

  word(name: FieldName): string | undefined {
    return this.values(name)[0]?.text;
  }

  /** A test for the attributes that a field lists. In a pattern, `?` is any character and `*` and `+` repeat. */
  matcher(name: FieldName): (attribute: string) => boolean {
    const patterns = this.values(name).flatMap((value) => {
      const pattern = spelled(value)
        .replace(/[.^$\\]|^[*+]/g, '\\$&')
        .replaceAll('?', '.')
        .replaceAll(')', ')?')
        .replace(/[{[]/g, '(')
        .replace(/[}\]]/g, ')');
      try {
        return [new RegExp(`^(?:${pattern})$`, 's')];
      } catch {
        this.report.error(value, `${spelled(value)} is not an attribute or a pattern such as OBL-?+`);
        return [];
      }
    });
    return (attribute) => patterns.some((pattern) => pattern.test(attribute));
  }

  /** The sections of a type that the CONFIG lists, the one with the highest priority last. */
  sections<T extends keyof typeof LISTING_FIELDS>(type: T, loaded: Section[]): Section<T>[] {
    const candidates = loaded.filter((section) => isOfType(section, type));
    const { leftOut } = this.report;
    const meant = this.lost.has(LISTING_FIELDS[type]) ? [...candidates] : [];
    const active = this.values(LISTING_FIELDS[type]).flatMap((value) => {
      const words = value.words?.map((word) => word.text);
      if (words?.length !== 2) {
        this.report.error(
          value,
          `expected a section's two name words in brackets, such as (MY ENGLISH), but found ${spelled(value)}`,
        );
        return [];
      }
      const matching = candidates.filter(({ name }) =>
        name.split(' ').every((word, i) => word === words[i] || words[i] === 'all'),
      );
      const name = words.join(' ');
      if (matching.length === 0 && !words.includes('all') && !leftOut.mayHoldSection(name)) {
        const names = candidates.map((section) => section.name);
        this.report.warn(value, `no file has a section ${name} ${type}${didYouMean(name, names)}`);
        const near = nearSpellings(name, names);
        meant.push(...candidates.filter((section) => near.includes(section.name)));
      }
      return matching;
    });
    const unique = active.filter((section, i) => active.lastIndexOf(section) === i);
    for (const diagnostic of unique.flatMap((section) => section.diagnostics)) this.report.add(diagnostic);
    for (const section of unique) leftOut.addUnreadItems(section);
    for (const section of unique.length > 0 ? meant : candidates)
      if (!unique.includes(section)) leftOut.addSection(section);
    for (const section of [...unique, ...meant]) this.listed.add(section);
    return unique;
  }

  private read(section: Section<'CONFIG'>, derived: Section[]): void {
    for (const diagnostic of section.diagnostics) this.report.add(diagnostic);
    for (const word of section.unread.flatMap(({ text }) => text.split(/[\s(]+/)))
      this.lose(/\.lfg/.test(word) ? 'FILES' : word);
    // Names that a period has cut off from their field.
    if (section.unread.some(({ text }) => text.startsWith('(')))
      for (const field of Object.values(LISTING_FIELDS)) this.lose(field);
    const { source } = section;
    const seen = new Map<string, number>();
    const fields = section.items.flatMap((field) => this.split({ ...field, source }));
    const named = fields.find((field) => field.name === 'BASECONFIGFILE')?.values[0];
    if (named) this.inherit({ ...named, source }, [...derived, section]);
    for (const { name, values, at } of fields) {
      if (!isFieldName(name)) {
        this.report.warn(
          { source, at },
          `${name} is not a CONFIG field, so it has no effect${didYouMean(name, FIELDS)}`,
        );
        for (const near of nearSpellings(name, FIELDS)) this.lose(near);
        continue;
      }
      if (values.length > 1 && SINGLE_VALUED.test(name))
        this.report.warn(
          { source, at: values[1].at },
          `${name} takes one value, so ${spelled(values[1])} has no effect`,
        );
      const unsupported = UNSUPPORTED[name];
      if (unsupported && values.length > 0) this.report.warn({ source, at }, unsupported);
      const located = values.map((value) => ({ ...value, source }));
      const edits = named && !NEVER_EDITED.has(name) && values.some((value) => /^[+-]/.test(value.text));
      const earlier = seen.get(name);
      if (earlier !== undefined && !edits)
        this.report.warn({ source, at }, `this replaces the field ${name} on line ${source.locate(earlier).line}`);
      if (values.length > 0) seen.set(name, at);
      this.fields.set(name, edits ? edited(this.values(name), located) : located);
    }
  }

  private lose(field: string): void {
    this.lost.add(field);
    if (field === 'FILES' || field === 'BASECONFIGFILE') this.report.leftOut.lacksFile = true;
  }

  private inherit(named: ConfigValue, derived: Section[]): void {
    const file = this.files.openNamed(named.text, named, 'root');
    const base = file && configSectionOf(file);
    if (file && !base) this.report.error(named, `${named.text} has no CONFIG section`);
    else if (base && derived.includes(base))
      this.report.error(named, `the CONFIG of ${named.text} inherits from itself`);
    else if (base) this.read(base, derived);
  }

  /** A field without its period runs on into the next. */
  private split(field: Located<Field>): Located<Field>[] {
    const { source, values } = field;
    const fields: Located<Field>[] = [{ ...field, values: [] }];
    for (const [i, value] of values.entries()) {
      const last = fields[fields.length - 1];
      const { text, at } = value;
      // In a ranking ROOTCAT is a mark, unless it starts a line and has one word after it.
      const isMark =
        text === 'ROOTCAT' &&
        last.name.endsWith('OPTIMALITYORDER') &&
        !(i === values.length - 2 && /\n[^\S\n]*$/.test(source.text.slice(last.at, at)));
      if (isMark || !isFieldName(text)) last.values.push(value);
      else {
        this.report.error({ source, at }, `expected "." to end the field ${last.name}, but found "${text}"`);
        fields.push({ ...field, name: text, at, values: [] });
      }
    }
    return fields;
  }
}

function edited(inherited: ConfigValue[], edits: ConfigValue[]): ConfigValue[] {
  return edits.reduce((list, edit) => {
    const value = { ...edit, text: edit.text.replace(/^[+-]/, '') };
    const others = list.filter((old) => spelled(old) !== spelled(value));
    return edit.text.startsWith('-') ? others : [...others, value];
  }, inherited);
}
