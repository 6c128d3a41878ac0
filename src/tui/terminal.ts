import { writeSync } from 'node:fs';

/** The alternate screen, bracketed paste, and no wrapping at the right edge; then all of it undone. */
const ENTER = '\x1b[?1049h\x1b[?2004h\x1b[?7l';
const LEAVE = '\x1b[m\x1b[?7h\x1b[?2004l\x1b[?25h\x1b[?1049l';

/** What a setting may ask of the terminal: the bytes that switch it on, and off. */
const MODES = {
  /** Presses, drags and the wheel, in SGR reports. */
  mouse: ['\x1b[?1000h\x1b[?1002h\x1b[?1006h', '\x1b[?1006l\x1b[?1002l\x1b[?1000l'],
  /** It leaves right-to-left text in the order in which it is written (ECMA-48's explicit mode). */
  fixedOrder: ['\x1b[8l', '\x1b[8h'],
} as const;

type Mode = keyof typeof MODES;

/** The user's terminal, which the workbench takes over and gives back. */
export class Terminal {
  private entered = false;
  private readonly modes = new Set<Mode>();

  get isEntered(): boolean {
    return this.entered;
  }

  get size(): { width: number; height: number } {
    return { width: process.stdout.columns || 80, height: process.stdout.rows || 24 };
  }

  enter(): void {
    // Off first: the shell has reset the mode during a stop, while Node thinks that it still holds.
    process.stdin.setRawMode(false).setRawMode(true).resume();
    process.stdout.write(this.entered ? '' : ENTER);
    this.entered = true;
    // A resize while another program had the terminal was signalled to that one.
    process.kill(process.pid, 'SIGWINCH');
  }

  /** Safe at exit, and where the connection has dropped. */
  leave(): void {
    if (!this.entered) return;
    this.entered = false;
    const modesOff = [...this.modes].map((mode) => MODES[mode][1]).join('');
    this.modes.clear();
    try {
      writeSync(process.stdout.fd, modesOff + LEAVE);
      process.stdin.pause().setRawMode(false);
    } catch {
      // There is no terminal left to restore.
    }
  }

  /** A mode lasts until the terminal is given back. */
  setMode(mode: Mode, isOn: boolean): void {
    if (!this.entered || this.modes.has(mode) === isOn) return;
    this.modes[isOn ? 'add' : 'delete'](mode);
    this.write(MODES[mode][isOn ? 0 : 1]);
  }

  /** The answer, if there is one, comes among the keys. */
  askForBackground(): void {
    this.write('\x1b]11;?\x1b\\');
  }

  write(text: string): void {
    if (this.entered && text !== '') process.stdout.write(text);
  }
}
