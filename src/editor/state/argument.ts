// Numeric arguments, as in Emacs: `C-u`, `C-u 12`, `M-5`, `M--`.
import { Refusal } from '../../tasks/index.js';
import type { Editor } from './editor.js';

export interface Argument {
  count: number;
  /** It was given with `C-u` alone, which for some commands means "the other way of doing this". */
  isBare: boolean;
}

const LARGEST = 999_999;
const MOST_REPEATS = 1000;

/** Commands that an argument repeats, each beside the one that a negative argument repeats in its place. */
const REPEATED = [
  ['other-window', 'previous-window'],
  ['enlarge-window', 'shrink-window'],
  ['widen-window', 'narrow-window'],
  ['scroll-right', 'scroll-left'],
  ['next-solution', 'previous-solution'],
  ['next-error', 'previous-error'],
  ['node-down', 'node-up'],
  ['node-right', 'node-left'],
  ['next-choice', 'previous-choice'],
  ['later-input', 'earlier-input'],
  ['later-line', 'earlier-line'],
  ['definition-end', 'definition-start'],
  ['undo', 'redo'],
  ['newline'],
  ['open-line'],
  ['next-shared-place'],
];

/** An argument that is still being typed. */
export class TypedArgument {
  /** For the echo area. */
  text = '';
  private fours = 0;
  private digits = '';
  private sign = 1;
  /** `C-u` after digits ends them, so that a digit can be the command. */
  private isClosed = false;

  get value(): Argument {
    const size = this.digits === '' ? (this.sign < 0 ? 1 : 4 ** this.fours) : Number(this.digits);
    return { count: this.sign * Math.min(size, LARGEST) || 0, isBare: this.digits === '' && this.sign > 0 };
  }

  /** Whether this key, without Meta, goes on with the number. */
  takes(key: string): boolean {
    return !this.isClosed && (/^\d$/.test(key) || (key === '-' && this.digits === ''));
  }

  multiply(): void {
    if (this.value.isBare) this.fours++;
    else this.isClosed = true;
    this.text += 'C-u ';
  }

  add(symbol: string): void {
    if (symbol === '-') this.sign = -this.sign;
    else this.digits += symbol;
    this.text = `C-u ${this.sign < 0 ? '-' : ''}${this.digits} `;
  }
}

/** Any other command reads `editor.argument` as it starts, or has no use for it. */
export async function runWithArgument(editor: Editor, name: string, argument?: Argument): Promise<void> {
  const pair = REPEATED.find((names) => names.includes(name));
  if (!argument || !pair) {
    editor.argument = argument;
    const running = editor.run(name);
    editor.argument = undefined;
    return running;
  }
  const times = Math.abs(argument.count);
  const repeated = argument.count < 0 ? pair.find((other) => other !== name) : name;
  const { failures } = editor;
  return editor.attempt(async () => {
    if (!repeated) throw new Refusal(`${name} takes no negative argument`);
    if (times > MOST_REPEATS) throw new Refusal(`${name} is repeated at most ${MOST_REPEATS} times`);
    for (let done = 0; done < times && editor.failures === failures && editor.key !== 'C-g'; done++)
      await editor.run(repeated);
  });
}
