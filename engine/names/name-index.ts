import { GrammarError } from '../text/index.js';
import { type Document, Documents, type Point, type Stretch } from './documents.js';
import type { Call, Choice, Item, Mention, Name, NameReader, Role } from './mentions.js';
import { type Remark, remarkOn } from './remarks.js';

export interface Use extends Name, Stretch {
  role: Role;
  /** The attribute or feature whose value this is, or is part of. */
  of?: string;
  /** The line that it is on. */
  text: string;
}

/** A section, or an item with the name that it defines. */
export interface Heading extends Stretch {
  title: string;
  defines?: Use;
  parts: Heading[];
}

export interface Completion {
  /** Where the name that is being typed starts, and what there is of it. */
  from: Point;
  typed: string;
  choices: Choice[];
}

/** A mention with its whereabouts. */
export interface Found {
  document: Document;
  item: Item;
  mention: Mention;
}

/** Renaming one template by hand may leave a whole lexicon's calls undefined. */
const MOST_REMARKS = 1000;
/** A description quotes so many definitions, and so many lines of each. */
const [MOST_QUOTED, LONGEST_QUOTE] = [4, 20];

export function isSame(a: Name, b: Name): boolean {
  return a.name === b.name && a.kind === b.kind && a.arity === b.arity;
}

export function isLocal({ kind }: Name): boolean {
  return kind === 'parameter' || kind === 'variable';
}

export function useOf({ document, item, mention }: Found): Use {
  const { kind, name, arity, role, of } = mention;
  const stretch = document.stretch(item.at + mention.from, item.at + mention.to);
  return { kind, name, arity, role, of: of || undefined, ...stretch, text: document.lines[stretch.from.line] };
}

/** The names of one grammar. Each question first brings it up to date with the documents. */
export class NameIndex {
  private readonly byKey = new Map<string, Document>();
  /** What the last reading asked for, and what it got. */
  private asked?: { path: string; encoding?: string; document?: Document }[];

  constructor(
    readonly main: string,
    readonly documents: Documents,
    readonly reader: NameReader,
  ) {}

  /** The grammar's files, the main one first. */
  files(): Document[] {
    this.update();
    return [...this.byKey.values()];
  }

  file(path: string): Document | undefined {
    this.update();
    return this.byKey.get(Documents.keyOf(path));
  }

  /** What the grammar says that a file is in. */
  declaredEncoding(path: string): string | undefined {
    return this.asked?.findLast((each) => each.path === path)?.encoding;
  }

  /** The mentions at a point, or else those that end there. */
  foundAt(path: string, point: Point): Found[] {
    const document = this.file(path);
    if (!document) return [];
    const offset = document.offsetAt(point);
    const item = this.reader.items(document.path).findLast(({ at }) => at <= offset);
    if (!item) return [];
    const at = offset - item.at;
    const near = item.names.mentions.filter(({ from, to, isImplied }) => from <= at && at <= to && !isImplied);
    const inside = near.filter(({ to }) => at < to);
    return (inside.length > 0 ? inside : near).map((mention) => ({ document, item, mention }));
  }

  /** The mentions that pass a test, in the order of the files. */
  find(test: (mention: Mention) => boolean): Found[] {
    const found: Found[] = [];
    for (const document of this.files())
      for (const item of this.reader.items(document.path))
        for (const mention of item.names.mentions) if (test(mention)) found.push({ document, item, mention });
    return found;
  }

  /** All the mentions of what these are mentions of. */
  findLike(given: Found[]): Found[] {
    const test = (mention: Mention): boolean => given.some((each) => isSame(each.mention, mention));
    if (given.length === 0 || !isLocal(given[0].mention)) return this.find(test);
    return given[0].item.names.mentions.filter(test).map((mention) => ({ ...given[0], mention }));
  }

  nameAt(path: string, point: Point): Use | undefined {
    return this.foundAt(path, point).map(useOf)[0];
  }

  /** The definitions and uses of the name at a point. A place that both sets and tests it is listed twice. */
  uses(path: string, point: Point): Use[] {
    return this.findLike(this.foundAt(path, point)).map(useOf);
  }

  /** The same for a name of any kind. */
  usesOf(name: string): Use[] {
    return this.find((mention) => mention.name === name && !isLocal(mention)).map(useOf);
  }

  /** For an attribute or value that nothing declares, these are the places that set it. */
  definitions(path: string, point: Point): Use[] {
    return definitionsAmong(this.findLike(this.foundAt(path, point))).map(useOf);
  }

  /** The definitions whose names hold a text, in any letter case; those that start with it come first. */
  search(text: string, most: number): Use[] {
    const wanted = text.normalize('NFC').toLowerCase();
    const place = ({ name }: Name): number => name.toLowerCase().indexOf(wanted);
    const rank = ({ mention }: Found): number => (place(mention) > 0 ? 2 : 0) + Number(mention.kind === 'word');
    return this.find((mention) => mention.role === 'defines' && !isLocal(mention) && place(mention) >= 0)
      .sort((a, b) => rank(a) - rank(b))
      .slice(0, most)
      .map(useOf);
  }

  /** The names on some lines, one for each place, in order. */
  namesOn(path: string, firstLine = 0, lastLine = Infinity): Use[] {
    const document = this.file(path);
    if (!document) return [];
    const [start, end] = [firstLine, lastLine + 1].map((line) => document.offsetAt({ line, column: 0 }));
    return this.reader.items(document.path).flatMap((item) =>
      item.at > end || item.at + item.names.length < start
        ? []
        : item.names.mentions
            .filter(({ from, isImplied }) => !isImplied && start <= item.at + from && item.at + from < end)
            .sort((a, b) => a.from - b.from)
            .filter(({ from }, i, all) => from !== all[i - 1]?.from)
            .map((mention) => useOf({ document, item, mention })),
    );
  }

  /** A file's sections with their items, or where it has none, the items. */
  outline(path: string): Heading[] {
    const document = this.file(path);
    if (!document) return [];
    const headings = (items: Item[]): Heading[] =>
      items.map((item) => {
        const { mentions, length } = item.names;
        const [mention] = mentions;
        // A sign or a bracket may stand before the name.
        const defines =
          mention?.role === 'defines' && mention.from <= 1 && !isLocal(mention)
            ? useOf({ document, item, mention })
            : undefined;
        return { title: defines?.name ?? '', defines, ...document.stretch(item.at, item.at + length), parts: [] };
      });
    const [items, sections] = [this.reader.items(document.path), this.reader.sections(document.path)];
    if (sections.length === 0) return headings(items);
    return sections.map(({ title, at, end }) => ({
      title,
      ...document.stretch(at, end),
      parts: headings(items.filter((item) => at <= item.at && item.at < end)),
    }));
  }

  /** The errors first. */
  diagnostics(path: string): Remark[] {
    const document = this.file(path);
    if (!document) return [];
    return this.reader
      .diagnostics(document.path)
      .sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'))
      .slice(0, MOST_REMARKS)
      .map((diagnostic) => remarkOn(document, diagnostic));
  }

  /** The names that fit a place and start with what has been typed there, in any letter case. */
  complete(path: string, point: Point): Completion | undefined {
    const typing = this.typingAt(path, point);
    if (!typing) return undefined;
    const { document, offset, typed } = typing;
    const start = typed.toLowerCase();
    const all = this.reader.surroundings(document.path, offset)?.choices() ?? [];
    const choices = all.filter(({ text }) => text.toLowerCase().startsWith(start));
    return { from: document.pointAt(offset), typed, choices };
  }

  /** The call whose arguments a point is among. */
  callAt(path: string, point: Point): Call | undefined {
    const typing = this.typingAt(path, point);
    return typing && this.reader.surroundings(typing.document.path, typing.offset)?.call;
  }

  /** What the name at a point stands for, in the grammar's own notation. */
  describe(path: string, point: Point): { use: Use; text: string } | undefined {
    const here = this.foundAt(path, point).slice(0, 1);
    if (here.length === 0) return undefined;
    const quoted = (): string => {
      const defining = this.findLike(here).filter(({ mention }) => mention.role === 'defines' && !isLocal(mention));
      const quotes = defining.slice(0, MOST_QUOTED).map(({ document, item: { at, names } }) => {
        const lines = document.source.text.slice(at, at + names.length).split('\n');
        return [...lines.slice(0, LONGEST_QUOTE), ...(lines.length > LONGEST_QUOTE ? ['…'] : [])].join('\n');
      });
      return [...new Set(quotes)].join('\n');
    };
    return { use: useOf(here[0]), text: this.reader.describe(here[0].mention) ?? quoted() };
  }

  private typingAt(path: string, point: Point): { document: Document; offset: number; typed: string } | undefined {
    const document = this.file(path);
    if (!document) return undefined;
    const end = document.offsetAt(point);
    const typed = this.reader.typed.exec(document.source.text.slice(Math.max(0, end - 200), end))?.[0] ?? '';
    return { document, offset: end - typed.length, typed };
  }

  private update(): void {
    const now = (path: string, encoding?: string): Document | undefined => {
      try {
        return this.documents.get(path, encoding);
      } catch (error) {
        if (error instanceof GrammarError) return undefined;
        throw error;
      }
    };
    if (this.asked?.every(({ path, encoding, document }) => now(path, encoding) === document)) return;
    const asked: NonNullable<typeof this.asked> = [];
    this.asked = undefined;
    const paths = this.reader.update((path, encoding) => {
      asked.push({ path, encoding, document: now(path, encoding) });
      return this.documents.get(path, encoding).source;
    });
    this.asked = asked;
    this.byKey.clear();
    for (const path of paths) {
      const document = asked.findLast((each) => each.path === path)?.document;
      if (document) this.byKey.set(Documents.keyOf(path), document);
    }
  }
}

function definitionsAmong(found: Found[]): Found[] {
  const having = (role: Role): Found[] => found.filter(({ mention }) => mention.role === role);
  return having('defines').length > 0 ? having('defines') : having('sets');
}
