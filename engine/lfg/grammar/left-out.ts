// One mistake gives one message. A template with a syntax error is missing wherever it is called, and so are all the
// definitions of a file that cannot be read. Whoever misses a name asks here whether its cause has been reported.
import type { Source } from '../../text/index.js';
import type { GrammarFile, Section } from '../notation/index.js';

const WORD = /(?:`.|[^\s"'()[\]{}:;.,*#/@|&~\\<>?=^!$`])+'*/g;
/** The name that starts a text, or that starts a line like a definition. */
const HEAD = /(?<![\s\S])[^\s"([=]+|^[ \t]*[^\s"([=]+(?=(?:\[.*\]|[ \t]*\(.*\))?\s*(?:=|-->))/gm;

const LONGEST_DEFINITION = 20_000;

export class LeftOut {
  /** A file could not be read, and anything may be in it. */
  lacksFile = false;
  /** A call does nothing for a cause that has been reported, so some expansions lack constraints. */
  lacksConstraints = false;
  /** What has a definition with a syntax error. */
  private readonly faulty = new Set<string>();
  private readonly words = new Set<string>();
  /** Text in no section, or in one that a faulty CONFIG fails to list. */
  private readonly defined = new Set<string>();
  private readonly strayHeadings: string[] = [];

  addStrayText({ stray }: GrammarFile): void {
    for (const { text, isSection } of stray) {
      this.strayHeadings.push(text.split(/\s+/, 2).join(' '));
      this.add(text, isSection ? this.faulty : this.defined);
    }
  }

  addUnreadItems({ type, unread }: Section): void {
    for (const { text } of unread) this.add(text, type === 'RULES' || type === 'TEMPLATES' ? this.faulty : undefined);
  }

  addSection({ source, at, end }: Section): void {
    this.add(source.text.slice(at, end), this.defined);
  }

  addWords(text: string): void {
    this.add(text);
  }

  /** Adds the words of the templates and macros that the text calls, and of those that they call. */
  addCalled(definitionOf: (name: string) => { source: Source; at: number } | undefined): void {
    for (const word of this.words) {
      const called = definitionOf(word);
      const text = called?.source.text.slice(called.at, called.at + LONGEST_DEFINITION);
      if (text) this.add(text.replace(/"[^"]*"/g, ' ').split(/\.\s/, 1)[0]);
    }
  }

  /** Whether an error has been reported for which this rule, macro or template is missing. */
  isFaulty(name: string): boolean {
    return this.lacksFile || this.faulty.has(name.replace(/\[.*/s, ''));
  }

  /** The same, but a warning will do. */
  defines(name: string): boolean {
    return this.isFaulty(name) || this.defined.has(name);
  }

  /** Whether text that was left out may build or use this category, attribute or value. */
  mentions(name: string): boolean {
    return this.lacksFile || this.words.has(name) || this.words.has(name.replace(/_BASE$/, ''));
  }

  mayHoldSection(name: string): boolean {
    return this.lacksFile || this.strayHeadings.includes(name);
  }

  private add(text: string, heads?: Set<string>): void {
    const bare = text.replace(/"[^"]*"/g, ' ');
    for (const word of bare.match(WORD) ?? [])
      this.words.add(word.replace(/`(.)/g, '$1')).add(word.replace(/[-+']+$/, ''));
    if (heads) for (const head of bare.match(HEAD) ?? []) heads.add(head.trim().replace(/-+>.*/, ''));
  }
}
