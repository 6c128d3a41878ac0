import { previousBoundary } from '../../views/index.js';
import type { Mode } from '../settings/keymaps.js';
import { fuzzyMatches, SCATTERED } from '../text/fuzzy.js';
import { TextBuffer } from '../text/text-buffer.js';
import { Window } from './window.js';

export interface Choice {
  /** The whole input that choosing this gives. */
  text: string;
  /** What the list shows, where that is less than `text`. */
  label?: string;
  note?: string;
  /** Choosing this, a folder for instance, leads to further choices. */
  partial?: boolean;
  /** It holds the letters that were typed, but not in one piece. */
  isGuess?: boolean;
}

export interface Question {
  prompt: string;
  initial?: string;
  /** The answer where nothing is typed. */
  fallback?: string;
  /** Earlier answers, the latest last. */
  history?: string[];
  choices?: (input: string) => Choice[];
  /** `pick` lists the choices, and RET takes the best. `browse` lists them, but RET takes the input. */
  listing?: 'pick' | 'browse';
  /** The answer need not be a choice, so RET takes a guess only once it has been picked. */
  isOpen?: boolean;
  mode?: Mode;
  onChange?: (input: string) => void;
}

/** Behind so many better choices, no guess would be seen, and in a large lexicon guessing slows each key. */
const PLENTY = 200;

/**
 * The choices that fit the input, the best first: the exact one, then those that start with it, hold its words, are
 * abbreviated by it, hold its words in their note, and hold its letters anywhere.
 */
export function matching<C extends Choice>(choices: C[], input: string): C[] {
  const wanted = input.trim().toLowerCase();
  const parts = wanted.split(' ');
  const [exact, starting, holding, others]: C[][] = [[], [], [], []];
  for (const choice of choices) {
    const text = choice.text.toLowerCase();
    if (choice.text === input) exact.push(choice);
    else if (text.startsWith(wanted)) starting.push(choice);
    else if (parts.every((part) => text.includes(part))) holding.push(choice);
    else others.push(choice);
  }
  const noted = new Set(
    others.filter(({ text, note }) => note && parts.every((part) => `${text} ${note}`.toLowerCase().includes(part))),
  );
  const guessed = starting.length + holding.length < PLENTY ? others : [];
  const [abbreviated, scattered]: C[][] = [[], []];
  for (const { item, cost } of fuzzyMatches(guessed, wanted, ({ text }) => text)) {
    if (cost < SCATTERED) abbreviated.push(noted.delete(item) ? item : { ...item, isGuess: true });
    else if (!noted.has(item)) scattered.push({ ...item, isGuess: true });
  }
  return [...exact, ...starting, ...holding, ...abbreviated, ...noted, ...scattered];
}

export function commonStart(texts: string[]): string {
  let start = texts[0];
  for (const text of texts)
    while (!text.startsWith(start)) start = start.slice(0, previousBoundary(start, start.length));
  return start;
}

/** Steps through earlier inputs, and back to what was being typed. */
export class Recall {
  private stepsBack = 0;
  private draft = '';

  constructor(private readonly history: string[]) {}

  /** Undefined at either end. */
  step(back: 1 | -1, current: string): string | undefined {
    const steps = this.stepsBack + back;
    if (steps < 0 || steps > this.history.length) return undefined;
    if (this.stepsBack === 0) this.draft = current;
    this.stepsBack = steps;
    return steps === 0 ? this.draft : this.history.at(-steps);
  }
}

export function remember(history: string[], entry: string): void {
  if (history.includes(entry)) history.splice(history.indexOf(entry), 1);
  if (entry.trim() !== '') history.push(entry);
}

/** A question that is being answered. Its text is a buffer in a window, so the editor's own commands edit it. */
export class Minibuffer {
  readonly buffer: TextBuffer;
  readonly window: Window;
  readonly recall: Recall;
  prompt: string;
  /** The choices on show, and the one that RET would take. */
  listed: Choice[] = [];
  selected = -1;
  private seen?: string;

  constructor(
    readonly question: Question,
    /** Ends the question; without an answer, it is cancelled. */
    readonly finish: (answer?: string) => void,
  ) {
    const { prompt, fallback, initial = '', history = [], mode } = question;
    this.prompt = `${prompt}${fallback ? ` (${fallback})` : ''}: `;
    this.buffer = new TextBuffer('minibuffer', 'control', mode ? [mode] : ['minibuffer', 'editing', 'motion']);
    this.buffer.reset(initial);
    this.window = new Window(this.buffer);
    this.window.moveTo(this.buffer.end);
    this.recall = new Recall(history);
  }

  get input(): string {
    return this.buffer.content;
  }

  set input(text: string) {
    this.buffer.setContent(text);
    this.window.moveTo(this.buffer.end);
    this.update();
  }

  /** Catches up with the text, after a command. */
  update(): void {
    const { input, question } = this;
    if (input === this.seen) return;
    this.seen = input;
    this.listed = question.listing ? (question.choices?.(input) ?? []) : [];
    const picks = question.listing === 'pick' && this.listed.length > 0 && !(input === '' && question.fallback);
    this.selected = picks ? this.listed.findIndex(({ isGuess }) => !(isGuess && question.isOpen)) : -1;
    question.onChange?.(input);
  }

  /** Extends the input as far as the choices agree, or else steps through them. False where there are none. */
  complete(): boolean {
    const wasListed = this.listed.length > 0;
    const choices = this.question.choices?.(this.input) ?? [];
    if (choices.length === 0) return false;
    const best = choices.map(({ text }) => text).filter((text) => text.startsWith(this.input));
    const certain = choices.filter(({ isGuess }) => !isGuess);
    const likely = certain.length > 0 ? certain : choices;
    const extended = best.length > 0 ? commonStart(best) : likely.length === 1 ? likely[0].text : this.input;
    if (extended !== this.input) this.input = extended;
    else if (wasListed) this.move(1);
    if (!this.question.listing && choices.length > 1) this.listed = choices;
    return true;
  }

  move(by: 1 | -1): void {
    this.selected = (Math.max(this.selected, by < 0 ? 0 : -1) + by + this.listed.length) % this.listed.length;
  }

  accept(): void {
    const choice = this.listed[this.selected];
    if (choice?.partial) this.input = choice.text;
    else this.finish(choice?.text ?? (this.input || this.question.fallback || ''));
  }
}
