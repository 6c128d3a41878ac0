// Drives the built program in a real pseudo-terminal, and reads its screen through a terminal emulator.
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { bytesOf, keysIn } from './key-scripts.js';

export const PROGRAM = fileURLToPath(new URL('../../dist/xale.cjs', import.meta.url));

export class Screen {
  /** Every byte that the program wrote. */
  output = '';
  status;

  /** The folder is both the current one and the home. */
  constructor(folder, args, { columns = 80, rows = 24, env = {}, command = [process.execPath, PROGRAM] } = {}) {
    this.terminal = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
    this.process = pty.spawn(command[0], [...command.slice(1), ...args], {
      cols: columns,
      rows,
      cwd: folder,
      env: { PATH: process.env.PATH, HOME: folder, LANG: 'C.UTF-8', TERM: 'xterm-256color', CI: 'true', ...env },
    });
    this.process.onData((data) => {
      this.output += data;
      this.terminal.write(data);
    });
    this.process.onExit(({ exitCode }) => {
      this.status = exitCode;
    });
  }

  get lines() {
    const { active } = this.terminal.buffer;
    return Array.from({ length: this.terminal.rows }, (_, y) =>
      (active.getLine(active.viewportY + y)?.translateToString(true) ?? '').trimEnd(),
    );
  }

  get text() {
    return this.lines.join('\n');
  }

  get isFullScreen() {
    return this.terminal.buffer.active.type === 'alternate';
  }

  /** Sends the keys in one packet. */
  press(script) {
    this.process.write(keysIn(script).map(bytesOf).join(''));
    return this;
  }

  paste(text) {
    this.process.write(`\x1b[200~${text}\x1b[201~`);
    return this;
  }

  resize(columns, rows) {
    this.terminal.resize(columns, rows);
    this.process.resize(columns, rows);
    return this;
  }

  async until(condition, what = condition) {
    for (const started = Date.now(); !condition(); await sleep(10)) {
      if (Date.now() - started > 30_000) throw new Error(`waited in vain for ${what}; the screen is:\n${this.text}`);
    }
  }

  shows(wanted) {
    return typeof wanted === 'string' ? this.text.includes(wanted) : wanted.test(this.text);
  }

  sees(...all) {
    return this.until(() => all.every((wanted) => this.shows(wanted)), all.join(' and '));
  }

  loses(unwanted) {
    return this.until(() => !this.shows(unwanted), `the end of ${unwanted}`);
  }

  async ends() {
    await this.until(() => this.status !== undefined, 'the program to end');
    await new Promise((resolve) => this.terminal.write('', resolve));
    return this.status;
  }

  async close() {
    if (this.status === undefined) this.process.kill('SIGKILL');
    await this.ends();
  }
}
