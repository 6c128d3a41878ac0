// A grammar as text: which rule, template or entry a place lies in, and what that text calls. Unlike the compiled
// grammar, this also has the items that could not be read and the sections that the CONFIG does not list.
import { interned } from '../../collections/index.js';
import type { Source, SourceLocation } from '../../text/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import type { Origin } from '../grammar/index.js';
import type { Section } from '../notation/index.js';

/** The text from one item of a section to the next. */
export interface Passage extends Origin {
  section: Section;
  /** With its comments blanked. */
  text: string;
  isUnread: boolean;
  /** What it defines. After a lost period, the text has run on over further definitions. */
  heads: { name: string; at: number }[];
}

const WORD = /(?:`.|[^\s"'()[\]{}:;.,*#/@|&~\\<>?=^!$`])+'*/g;
const CALL = new RegExp(String.raw`@\s*\(?\s*(${WORD.source})`, 'g');
const ENTRY_HEAD = /^[ \t]*((?:`.|[^\s`])+)\s+[-+!=]?[^\s()@{}|]+\s+(?:\*|XLE)(?=[\s.;])/dgm;
const DEFINITION_HEAD = /^[ \t]*([^\s"([{=|^!@%~]+?)(?:\[.*\]|[ \t]*\([^^!\n]*\))?\s*(?:=(?!c\s)|-+>)/dgm;

const unescaped = (word: string): string => word.replace(/`(.)/g, '$1');

export function wordsIn(text: string): string[] {
  return text.match(WORD)?.map(unescaped) ?? [];
}

export class Passages {
  readonly sections: Section[];
  private readonly lineStarts = new Map<Source, number[]>();
  private readonly starts = new Map<Section, { at: number; isUnread: boolean; passage?: Passage }[]>();
  private readonly callable = new Map<string, Passage>();

  constructor({ files, definitions }: CompiledGrammar) {
    this.sections = [...files.read.values()].flatMap((file) => file.sections);
    for (const section of this.sections.filter(({ type }) => type === 'RULES' || type === 'TEMPLATES'))
      for (const passage of this.of(section))
        for (const { name } of passage.heads) if (!definitions.rules.has(name)) this.callable.set(name, passage);
    for (const [name, origin] of [...definitions.macros, ...definitions.templates]) {
      const passage = this.around(origin);
      if (passage) this.callable.set(name, passage);
    }
  }

  of(section: Section): Passage[] {
    return this.startsIn(section).map((_, i) => this.passage(section, i));
  }

  around({ source, at }: Origin): Passage | undefined {
    const section = this.sections.find((other) => other.source === source && other.at <= at && at <= other.end);
    const index = section ? this.startsIn(section).findLastIndex((start) => start.at <= at) : -1;
    return section && index >= 0 ? this.passage(section, index) : undefined;
  }

  at({ file, line, column }: SourceLocation): Passage | undefined {
    const source = this.sections.find((section) => section.source.path === file)?.source;
    if (!source) return undefined;
    const starts = interned(this.lineStarts, source, () => [
      0,
      ...Array.from(source.text.matchAll(/\n/g), ({ index }) => index + 1),
    ]);
    return this.around({ source, at: starts[line - 1] + column - 1 });
  }

  /** The template or macro of this name, in force or not. */
  named(name: string): Passage | undefined {
    return this.callable.get(name);
  }

  /** These passages, with the templates and macros that they call, directly or not. */
  reachedFrom(start: (Passage | undefined)[]): Set<Passage> {
    const reached = new Set(start.flatMap((passage) => passage ?? []));
    for (const { text, section } of reached) {
      const calls = [...text.matchAll(CALL)].flatMap(([, name]) => this.callable.get(unescaped(name)) ?? []);
      // A metacategory needs no `@`.
      const named = section.type === 'RULES' ? wordsIn(text).flatMap((word) => this.callable.get(word) ?? []) : [];
      for (const called of [...calls, ...named.filter((other) => other.section.type === 'RULES')]) reached.add(called);
    }
    return reached;
  }

  wordsReachedFrom(start: Passage | undefined): Set<string> {
    return new Set([...this.reachedFrom([start])].flatMap(({ text }) => wordsIn(text)));
  }

  private startsIn(section: Section): { at: number; isUnread: boolean; passage?: Passage }[] {
    return interned(this.starts, section, () => {
      const unread = section.unread.map(({ at }) => ({ at, isUnread: true }));
      const read = section.items.flatMap((item) => ('at' in item ? { at: item.at, isUnread: false } : []));
      return [...read, ...unread].sort((a, b) => a.at - b.at);
    });
  }

  private passage(section: Section, index: number): Passage {
    const [start, next] = this.startsIn(section).slice(index, index + 2);
    if (start.passage) return start.passage;
    const { at, isUnread } = start;
    const { source } = section;
    const text = source.text
      .slice(at, next?.at ?? section.end)
      .replace(/`.|"(?:`.|[^"`])*"/gs, (found) => (found[0] === '`' ? found : found.replace(/[^\n]/g, ' ')));
    const isEntry = section.type === 'LEXICON';
    const first = (isEntry ? /^(?:`.|[^\s`])+/ : /^[^\s([=]+?(?=[\s([=]|-+>)/).exec(text)?.[0];
    const further = [...text.matchAll(isEntry ? ENTRY_HEAD : DEFINITION_HEAD)].filter(({ index }) => index > 0);
    const heads = [
      ...(first ? [{ name: unescaped(first), at }] : []),
      ...further.map((match) => ({ name: unescaped(match[1]), at: at + (match.indices?.[1]?.[0] ?? 0) })),
    ];
    start.passage = { source, at, section, text, isUnread, heads };
    return start.passage;
  }
}
