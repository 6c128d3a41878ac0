import { Cancelled, causeOf, type Folders, Refusal } from '../../tasks/index.js';
import { type Line, lineText, type Style, span } from '../../views/index.js';
import type { Engine } from '../../worker/index.js';
import { Keymaps, type Mode, typedBy, withMeta } from '../settings/keymaps.js';
import { defaultSettings } from '../settings/variables.js';
import type { Buffer, Position } from '../text/buffer.js';
import type { Search } from '../text/search.js';
import { TextBuffer } from '../text/text-buffer.js';
import { ViewBuffer } from '../text/view-buffer.js';
import { Layout } from '../windows/layout.js';
import { Minibuffer, type Question, remember } from '../windows/minibuffer.js';
import type { Window } from '../windows/window.js';
import { type Argument, runWithArgument, type TypedArgument } from './argument.js';
import { Files } from './files.js';
import { Macro } from './macro.js';
import { MenuBuffer } from './menu-buffer.js';
import { Mouse, type MouseEvent } from './mouse.js';
import { Names } from './names.js';
import { Session } from './session.js';

export interface Command {
  /** One line, for `M-x`, `?` and the key reference. */
  help: string;
  /** Why the command does not apply now, where it does not. */
  unless?: (editor: Editor) => string | undefined;
  /** It acts on the sentence in view, and so waits for one that is being parsed. */
  readsParse?: boolean;
  /** May throw a Refusal. What it returns is only waited for. */
  run: (editor: Editor) => unknown;
}

export type Commands = Record<string, Command>;

export type Input = { key: string } | { paste: string } | { mouse: MouseEvent };

/** What the editor needs from the program around it. */
export interface Host {
  /** The state has changed, so the screen needs drawing; with `afresh`, all of it. */
  redraw(afresh?: boolean): void;
  suspend(): void;
  /** Puts text on the clipboard of the user's own machine. */
  copy(text: string): void;
  /** Lends the terminal to the user's own editor. */
  editOutside(path: string, line: number): Promise<void>;
  quit(status?: number): void;
  /** A second thread, where there is room for one. */
  newEngine?(): Engine | undefined;
}

/** The last command that was run from a key. */
interface PreviousCommand {
  name: string;
  key: string;
  argument?: Argument;
}

const MOST_MESSAGES = 1000;

/** The state of the workbench, and the loop that turns keys into commands. */
export class Editor {
  readonly settings = defaultSettings();
  readonly keymaps: Keymaps;
  readonly menu = new MenuBuffer(this);
  readonly layout = new Layout(this.menu);
  /** The most recently selected first. */
  buffers: Buffer[] = [this.menu];
  readonly files = new Files(this);
  readonly session: Session;
  readonly names: Names;
  readonly killRing: string[] = [];
  /** Where point was before each jump to a definition, the latest last. */
  readonly jumpsBack: { buffer: Buffer; place: Position }[] = [];
  readonly messages: Line[] = [];
  echo: Line = [];
  minibuffer?: Minibuffer;
  search?: Search;
  /** A question that one key answers. */
  keyQuestion?: { prompt: string; answer: (key: string) => void };
  /** The keys typed so far of an unfinished sequence. */
  prefix: string[] = [];
  /** The key that ran the current command, and the command before that one. */
  key = '';
  previous?: PreviousCommand;
  /** The number for the next command, and that of the one that is starting. */
  typedArgument?: TypedArgument;
  argument?: Argument;
  readonly macro = new Macro(this);
  /** How often something has been refused or has gone wrong. Macros and repetitions stop when this grows. */
  failures = 0;
  private readonly mouse = new Mouse(this);
  private afterEscape = false;
  private readonly histories = new Map<string, string[]>();

  constructor(
    readonly commands: Commands,
    engine: Engine,
    readonly host: Host,
    readonly folders: Folders,
  ) {
    this.keymaps = new Keymaps((name) => Object.hasOwn(commands, name));
    this.session = new Session(this, engine);
    this.names = new Names(this, engine);
  }

  /** Where typing goes: the minibuffer's window while it asks, and otherwise the selected one. */
  get window(): Window {
    return this.minibuffer?.window ?? this.layout.selected;
  }

  get buffer(): Buffer {
    return this.window.buffer;
  }

  get point(): Position {
    return this.window.point;
  }

  get count(): number {
    return this.argument?.count ?? 1;
  }

  get modes(): Mode[] {
    return this.minibuffer ? this.buffer.modes : [...this.buffer.modes, 'global', 'motion'];
  }

  press(pressed: string): void {
    if (this.macro.holds({ key: pressed })) return;
    if (pressed === 'C-g') this.macro.cancel();
    if (pressed === 'ESC' && !this.afterEscape && !this.keyQuestion) {
      this.afterEscape = true;
      return;
    }
    const key = this.afterEscape ? withMeta(pressed) : pressed;
    this.afterEscape = false;
    this.echo = [];
    this.macro.record({ key }, this.isBetweenCommands);
    if (this.keyQuestion) this.keyQuestion.answer(key);
    else this.dispatch(key);
    this.host.redraw();
  }

  /** Inserts pasted text as it is: it never counts as keys. */
  paste(text: string): void {
    if (this.macro.holds({ paste: text })) return;
    this.macro.record({ paste: text }, this.isBetweenCommands);
    this.interject();
    void this.attempt(() => {
      if (this.keyQuestion) throw new Refusal('Answer the question first');
      this.insert(text.replace(/\r\n?/g, '\n'));
    });
  }

  useMouse(event: MouseEvent): void {
    if (!this.settings.mouse || this.macro.isPlaying) return;
    // What a press has said or begun lasts beyond its release.
    if ('wheel' in event || (event.action !== 'release' && event.action !== 'drag')) this.interject();
    void this.attempt(() => this.mouse.handle(event));
  }

  /** Runs a command by name, or says why it does not apply. */
  run(name: string): Promise<void> {
    const start = (): unknown => {
      const { unless, run } = this.commands[name];
      const reason = unless?.(this);
      if (reason) throw new Refusal(reason);
      return run(this);
    };
    return this.attempt(() => (this.commands[name].readsParse ? this.session.afterParse(start) : start()));
  }

  /** Does something on the user's behalf. Whatever goes wrong ends in the echo area. */
  async attempt(action: () => unknown): Promise<void> {
    try {
      const outcome = action();
      this.catchUp();
      if (!(outcome instanceof Promise)) return;
      await outcome;
    } catch (error) {
      const cause = causeOf(error);
      this.failures++;
      if (error instanceof Cancelled) this.show('Cancelled');
      else this.say(error instanceof Refusal ? cause : cause.replace(/^./, (first) => first.toUpperCase()), 'warning');
    }
    this.catchUp();
  }

  /** The current buffer, which must be editable at point. */
  get editable(): TextBuffer {
    if (this.buffer instanceof TextBuffer) return this.buffer;
    throw new Refusal('This pane is read-only');
  }

  insert(text: string): void {
    const atPrompt = this.buffer.modes.includes('prompt');
    if (atPrompt && this.point.line < this.buffer.end.line) this.window.moveTo(this.buffer.end);
    const trimmed = this.minibuffer || atPrompt ? text.replace(/(?<!\n)\n+$/, '') : text;
    const inserted = this.minibuffer ? trimmed.replaceAll('\n', ' ') : trimmed;
    this.window.moveTo(this.editable.replace({ from: this.point, to: this.point }, inserted));
  }

  /** Puts a message in the echo area until the next key. */
  show(message: string | Line, style?: Style): void {
    this.echo = typeof message === 'string' ? [span(message, style)] : message;
    this.host.redraw();
  }

  /** Shows a message, and keeps it in the messages buffer. */
  say(message: string | Line, style?: Style): void {
    this.show(message, style);
    this.log(this.echo);
  }

  log(message: Line): void {
    if (lineText(message) === lineText(this.messages.at(-1) ?? [])) return;
    if (this.messages.push(message) > MOST_MESSAGES) this.messages.shift();
    this.refresh('*messages*');
  }

  /** Asks in the minibuffer. Questions with one prompt share a history, unless they bring their own. */
  ask(question: Question): Promise<string> {
    this.minibuffer?.finish();
    const history = question.history ?? this.histories.get(question.prompt) ?? [];
    if (!question.history) this.histories.set(question.prompt, history);
    return new Promise((resolve, reject) => {
      this.minibuffer = new Minibuffer({ ...question, history }, (answer) => {
        this.minibuffer = undefined;
        if (answer === undefined) return reject(new Cancelled());
        remember(history, answer);
        resolve(answer);
      });
      this.catchUp();
    });
  }

  askKey(prompt: string): Promise<string> {
    this.keyQuestion?.answer('C-g');
    return new Promise((resolve) => {
      const answer = (key: string): void => {
        this.keyQuestion = undefined;
        resolve(key);
      };
      this.keyQuestion = { prompt, answer };
      this.catchUp();
    });
  }

  /** Asks until one of the keys is pressed, or `C-g`. */
  async choose(prompt: string, keys: string[]): Promise<string> {
    for (;;) {
      const key = await this.askKey(prompt);
      if (key === 'C-g' || key === 'ESC') throw new Cancelled();
      if (keys.includes(key)) return key;
    }
  }

  async confirm(question: string): Promise<boolean> {
    return (await this.choose(`${question} (y or n) `, ['y', 'n'])) === 'y';
  }

  named(name: string): Buffer | undefined {
    return this.buffers.find((buffer) => buffer.name === name);
  }

  refresh(name: string): void {
    const buffer = this.named(name);
    if (buffer instanceof ViewBuffer) buffer.refresh();
    this.host.redraw();
  }

  /** Adds a buffer to the list, in the place of any other of its name. */
  add<B extends Buffer>(buffer: B): B {
    const old = this.named(buffer.name);
    if (old && old !== buffer) this.remove(old, buffer);
    if (old !== buffer) this.buffers.push(buffer);
    return buffer;
  }

  remove(buffer: Buffer, replacement?: Buffer): void {
    this.buffers = this.buffers.filter((other) => other !== buffer);
    this.layout.remove(buffer, replacement);
  }

  popTo(buffer: Buffer): Window {
    return this.layout.popTo(this.add(buffer));
  }

  private get isBetweenCommands(): boolean {
    return this.prefix.length === 0 && !this.typedArgument && !this.minibuffer && !this.keyQuestion;
  }

  /** Something other than a key ends whatever the keys before it had begun. */
  private interject(): void {
    this.echo = [];
    this.prefix = [];
    this.afterEscape = false;
    this.typedArgument = undefined;
    this.previous = undefined;
    for (const buffer of [this.buffer, ...this.buffers]) if (buffer instanceof TextBuffer) buffer.endStep();
  }

  private dispatch(key: string): void {
    const sequence = [...this.prefix, key].join(' ');
    const hadPrefix = this.prefix.length > 0;
    const isTyping = !hadPrefix && typedBy(key) !== undefined && this.buffer instanceof TextBuffer;
    const name =
      this.continuedBy(sequence) ??
      this.keymaps.commandFor(this.modes, sequence) ??
      (isTyping ? 'type-character' : undefined);
    if (!name && this.keymaps.continuations(this.modes, sequence).length > 0) {
      this.prefix.push(key);
      return;
    }
    this.prefix = [];
    if (name) this.runFromKey(name, key);
    else if (this.minibuffer?.question.mode === 'search') {
      // Any other key ends a search, and then does what it always does.
      this.minibuffer.finish(this.minibuffer.input);
      this.search = undefined;
      this.macro.recordEndOfSearch();
      this.dispatch(key);
    } else if (key === 'C-g' || key === 'M-ESC') this.runFromKey('cancel', key);
    else {
      this.typedArgument = undefined;
      this.failures++;
      this.macro.forgetKeys(sequence.split(' ').length);
      this.show(`${sequence} does nothing here${this.minibuffer ? '; C-g cancels' : '; F1 lists the keys'}`);
    }
  }

  /** The command for a key that goes on with an argument, or that plays a macro once more. */
  private continuedBy(key: string): string | undefined {
    const { typedArgument, previous } = this;
    if (typedArgument?.takes(key)) return key === '-' ? 'negative-argument' : 'digit-argument';
    const isAgain = previous?.name === 'play-macro' && previous.key === key && typedBy(key) !== undefined;
    return isAgain && !typedArgument && !this.macro.isPlaying ? previous.name : undefined;
  }

  private runFromKey(name: string, key: string): void {
    this.key = key;
    if (name.endsWith('-argument')) {
      void this.run(name);
      return;
    }
    const argument = this.typedArgument?.value;
    this.typedArgument = undefined;
    const continuesWord = name === 'type-character' && this.previous?.name === name && key !== 'SPC';
    if (this.buffer instanceof TextBuffer && !continuesWord) this.buffer.endStep();
    this.macro.waitFor(runWithArgument(this, name, argument));
    if (name !== 'repeat') this.previous = { name, key, argument };
  }

  /** Brings everything that depends on point and text up to date. */
  private catchUp(): void {
    this.minibuffer?.update();
    this.layout.arrange();
    const { buffer } = this.layout.selected;
    if (this.buffers[0] !== buffer) {
      this.buffers = [buffer, ...this.buffers.filter((other) => other !== buffer)];
      this.menu.refresh();
    }
    this.session.followPoint();
    this.host.redraw();
  }
}
