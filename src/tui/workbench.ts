// Joins the editor to the terminal and the process: keys in, frames out, signals and exits.
import { constants } from 'node:os';
import {
  COMMANDS,
  Editor,
  type Host,
  type Input,
  type Opening,
  PAUSE_MS,
  PROGRESS_AFTER_MS,
  startEditor,
  storeUnsavedWork,
  tick,
} from '../editor/index.js';
import { causeOf, Refusal, userFolders } from '../tasks/index.js';
import { detectAppearance, printable } from '../views/index.js';
import type { Engine } from '../worker/index.js';
import { ChromeRenderer } from './chrome.js';
import { Clipboard } from './clipboard.js';
import { composeFrame } from './frame.js';
import type { Frame } from './grid.js';
import { keyDecoder } from './keys.js';
import { markWords, mirrored, reverseWords } from './right-to-left.js';
import { Terminal } from './terminal.js';
import { Typeahead } from './typeahead.js';
import { ScreenWriter } from './writer.js';

const TICK_MS = 1000;
const MACRO_FRAME_MS = 50;
/** These terminals have no mouse, clipboard or answers, and may print a request for one. */
const PLAIN_TERMINAL = /^(dumb|linux|vt\d+)$/;

export class Workbench implements Host {
  private readonly terminal = new Terminal();
  private readonly writer = new ScreenWriter();
  private readonly renderer = new ChromeRenderer();
  private readonly appearance = detectAppearance(process.env, true);
  private readonly isPlain = PLAIN_TERMINAL.test(process.env.TERM ?? '');
  private readonly clipboard = new Clipboard((bytes) => this.terminal.write(bytes), process.env);
  private readonly editor: Editor;
  private readonly typeahead: Typeahead;
  private frame?: Frame;
  private isDrawDue = false;
  private drawn = 0;
  private ticked = 0;
  private progress?: NodeJS.Timeout;
  private readonly onStop = (): void => this.suspend();

  /** Starts again with each key. */
  private readonly pause = setTimeout(() => this.editor.names.afterPause(), PAUSE_MS);

  constructor(
    engine: Engine,
    readonly newEngine?: Host['newEngine'],
  ) {
    this.editor = new Editor(COMMANDS, engine, this, userFolders(process.env));
    this.typeahead = new Typeahead(this.editor);
  }

  open(opening: Opening): void {
    const { editor, terminal } = this;
    this.guardExits();
    process.stdin.on(
      'data',
      keyDecoder(
        (input) => {
          this.pause.refresh();
          this.typeahead.add(this.inTextOrder(input));
        },
        (isLight) => {
          this.appearance.light = isLight;
          this.redraw();
        },
      ),
    );
    process.stdout.on('resize', () => this.redraw(true));
    process.on('SIGTSTP', this.onStop);
    process.on('SIGCONT', () => terminal.isEntered && this.resume());
    terminal.enter();
    setInterval(() => this.idle(), TICK_MS);
    const started = editor.attempt(() => startEditor(editor, opening));
    if (this.isPlain || this.appearance.styling !== 'colour' || editor.settings.theme !== 'auto') return;
    // A script may exit at once, which would leave the answer to the shell.
    if (opening.scripts?.length) void started.then(() => terminal.askForBackground());
    else terminal.askForBackground();
  }

  redraw(afresh = false): void {
    if (afresh) this.writer.forget();
    if (this.isDrawDue) return;
    this.isDrawDue = true;
    setImmediate(() => {
      this.isDrawDue = false;
      const isHurried = this.editor.macro.isPlaying && performance.now() - this.drawn < MACRO_FRAME_MS;
      if (isHurried || this.typeahead.canSkipFrame(this.drawn)) this.redraw();
      else if (this.terminal.isEntered) this.draw();
    });
  }

  suspend(): void {
    this.terminal.leave();
    storeUnsavedWork(this.editor);
    // The whole group stops, as it does for the terminal's own C-z, so that a parent such as npm does not hold on.
    process.off('SIGTSTP', this.onStop);
    process.kill(0, 'SIGTSTP');
    process.on('SIGTSTP', this.onStop);
    this.resume();
  }

  copy(text: string): void {
    if (!this.isPlain) void this.clipboard.copy(text);
  }

  async editOutside(path: string, line: number): Promise<void> {
    const program = process.env.VISUAL || process.env.EDITOR || 'vi';
    this.typeahead.held = true;
    this.terminal.leave();
    try {
      const { $ } = await import('zx');
      // The variable may hold arguments, so a shell reads it. The path is never part of what the shell reads.
      const { exitCode } = await $({
        stdio: 'inherit',
        nothrow: true,
      })`sh -c ${`${program} "$@"`} sh ${`+${line}`} ${path}`;
      if (exitCode !== 0)
        throw new Refusal(
          `"${program}" ${exitCode === 127 ? 'was not found; set $EDITOR' : `ended with status ${exitCode}`}`,
        );
    } finally {
      this.resume();
      this.typeahead.held = false;
    }
  }

  quit(status = 0): void {
    this.exit(status);
  }

  /** Writing recovery files can take a moment, so it waits for a pause in the typing, but not for long. */
  private idle(): void {
    const now = performance.now();
    const isTyping = now - this.typeahead.lastArrival < TICK_MS / 2 && now - this.ticked < 10 * TICK_MS;
    if (isTyping || !this.terminal.isEntered) return;
    this.ticked = now;
    tick(this.editor);
  }

  /** A click on a reversed word means the letter that is shown there. */
  private inTextOrder(input: Input): Input {
    if (!('mouse' in input && this.editor.settings['reverse-right-to-left'])) return input;
    const row = this.frame?.rows[input.mouse.y];
    return row ? { mouse: { ...input.mouse, x: mirrored(row, input.mouse.x) } } : input;
  }

  private resume(): void {
    this.terminal.enter();
    this.redraw(true);
  }

  private draw(): void {
    const { editor, appearance, terminal } = this;
    const { ascii, theme, mouse, 'reverse-right-to-left': reverses } = editor.settings;
    const { width, height } = terminal.size;
    this.frame = composeFrame(editor, this.renderer, width, height);
    (reverses ? reverseWords : markWords)(this.frame);
    terminal.setMode('mouse', mouse && !this.isPlain);
    terminal.setMode('fixedOrder', reverses);
    const light = theme === 'auto' ? appearance.light : theme === 'light';
    terminal.write(this.writer.difference(this.frame, { ...appearance, ascii: appearance.ascii || ascii, light }));
    this.drawn = performance.now();
    clearTimeout(this.progress);
    if (editor.session.jobs.length > 0) this.progress = setTimeout(() => this.redraw(), PROGRESS_AFTER_MS);
  }

  /** However the program ends, the terminal is given back, and unsaved text is kept. */
  private guardExits(): void {
    for (const signal of ['SIGHUP', 'SIGTERM', 'SIGINT', 'SIGQUIT'] as const) {
      const isFromKeyboard = signal === 'SIGINT' || signal === 'SIGQUIT';
      process.on(signal, () => {
        // While $EDITOR has the terminal, C-c is meant for it.
        if (!(isFromKeyboard && this.typeahead.held)) this.exit(128 + constants.signals[signal]);
      });
    }
    const hangUp = (): never => this.exit(128 + constants.signals.SIGHUP);
    process.stdin.on('end', hangUp).on('error', hangUp);
    process.stdout.removeAllListeners('error').on('error', hangUp);
    process.on('uncaughtException', (error) => {
      const detail = process.env.XALE_DEBUG
        ? (error.stack ?? '').split('\n')
        : [`${causeOf(error)} (XALE_DEBUG=1 shows where)`];
      this.exit(2, ['internal error:', ...detail]);
    });
    process.on('exit', () => this.terminal.leave());
  }

  private exit(status: number, reasons: string[] = []): never {
    const failures = storeUnsavedWork(this.editor);
    const kept = this.editor.files.modified.map(
      ({ name }) => `the changes to ${name} are kept; open it again to recover them`,
    );
    process.stdin.removeAllListeners('error').on('error', () => {});
    this.terminal.leave();
    for (const line of [...reasons, ...(failures.length > 0 ? failures : kept)])
      process.stderr.write(`xale: ${printable(line)}\n`);
    process.exit(status);
  }
}
