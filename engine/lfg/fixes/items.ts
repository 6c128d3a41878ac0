// The rules, templates, entries and CONFIG fields of a grammar as passages, those that cannot be read too.
import type { Passage } from '../../fixes/index.js';
import type { Source } from '../../text/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import type { Section, SectionType } from '../notation/index.js';
import { type ItemKind, type LfgToken, tokensOf } from './tokens.js';

const KINDS: Partial<Record<SectionType, ItemKind>> = {
  RULES: 'rule',
  TEMPLATES: 'template',
  LEXICON: 'entry',
  CONFIG: 'field',
};

const NAME = { entry: /(?:`[\s\S]|[^\s"])+/y, other: /(?:-(?!-*>)|[^\s"([=.-])+/y };

export class Item implements Passage {
  readonly source: Source;
  readonly name: string;
  private scanned?: LfgToken[];

  constructor(
    readonly section: Section,
    readonly kind: ItemKind,
    readonly from: number,
    readonly to: number,
  ) {
    this.source = section.source;
    const pattern = kind === 'entry' ? NAME.entry : NAME.other;
    pattern.lastIndex = from;
    this.name = (pattern.exec(this.source.text)?.[0] ?? '').replace(/`([\s\S])/g, '$1');
  }

  /** Most entries of a large lexicon are never looked into. */
  get tokens(): LfgToken[] {
    this.scanned ??= tokensOf(this.source.text, this.from, this.to, this.kind);
    return this.scanned;
  }

  get title(): string {
    return `the ${this.kind} ${this.kind === 'entry' ? 'for ' : ''}${this.name}`;
  }

  /** Of a template or a macro. */
  get parameters(): string[] {
    const { tokens } = this;
    if (this.kind === 'entry' || tokens[1]?.text !== '(') return [];
    const names = tokens.slice(2).map(({ text }) => text);
    return names.slice(0, names.indexOf(')')).filter((name) => name !== ',');
  }

  holds({ source, at }: { source: Source; at: number }): boolean {
    return source === this.source && at >= this.from && at < this.to;
  }
}

/** Of the sections that are in force. */
export function itemsOf({ files, config }: CompiledGrammar): Item[] {
  const sections = [...files.read.values()].flatMap((file) => file.sections);
  return [...sections.filter(({ type }) => type === 'CONFIG'), ...config.listed].flatMap((section) => {
    const kind = KINDS[section.type];
    if (!kind) return [];
    const starts = [...section.items, ...section.unread].flatMap((item) => ('at' in item ? item.at : []));
    starts.sort((a, b) => a - b);
    return starts.map((from, i) => new Item(section, kind, from, starts[i + 1] ?? section.end));
  });
}

/** These items with the templates and macros that they call, and those that these call in turn. */
export function withCallees(start: Iterable<Item>, byName: ReadonlyMap<string, Item[]>): Set<Item> {
  const reached = new Set(start);
  for (const { tokens } of reached) {
    for (const { text, role, defines } of tokens) {
      const named = role && !defines ? (byName.get(text) ?? []) : [];
      // A daughter names a macro without calling it, and a rule is only copied by a call.
      for (const item of named) if (role === 'call' || !isPhrasal(item)) reached.add(item);
    }
  }
  return reached;
}

export function isPhrasal({ kind, tokens }: Item): boolean {
  return kind === 'rule' && tokens.find(({ text }) => /^(=|[-=]+>)$/.test(text))?.text === '-->';
}
