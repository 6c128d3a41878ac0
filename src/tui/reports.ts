// Takes what the terminal reports, the mouse and its background colour, out of the bytes before they are read as keys.
import type { MouseEvent } from '../editor/index.js';

export type Report = { mouse: MouseEvent } | { isLight: boolean };

/** How long an ESC may wait for the rest of its sequence, which a slow link can deliver apart. */
const ESCAPE_MS = 200;
const ESC = '\x1b';

// These match what follows an ESC. A terminal that lacks SGR reports sends three bytes, each 32 above its number.
const SGR_MOUSE = /^\[<(\d+);(-?\d+);(-?\d+)([Mm])/;
const BYTE_MOUSE = /^\[M([ -\xff])([\0 -\xff])([\0 -\xff])/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: either of these ends the terminal's answer
const BACKGROUND = /^\]11;([\w:/#?]*)(?:\x07|\x1b\\)/;
/** The start of a report, or of a key that has not yet shown that it is none. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above
const UNFINISHED = /^(?:\[<[\d;-]*|\[M[\0 -\xff]{0,2}|\]11;[\w:/#?]*(?:\x1b$)?|\[$)/;
/** ESC and `M-]` are keys too, so these wait only a moment. */
const KEY_OR_REPORT = /^(?:\]1{0,2})?$/;

const BUTTONS = ['left', 'middle', 'right'] as const;
const WHEEL = ['up', 'down', 'left', 'right'] as const;
const [SHIFT_BIT, MOTION_BIT, WHEEL_BIT, EXTRA_BUTTON_BIT] = [4, 32, 64, 128];

function mouseReport(code: number, column: number, row: number, isRelease: boolean): Report | undefined {
  const at = { x: column - 1, y: row - 1 };
  const number = code & 3;
  if (code & EXTRA_BUTTON_BIT) return undefined;
  if (code & WHEEL_BIT) {
    return isRelease ? undefined : { mouse: { ...at, wheel: WHEEL[code & SHIFT_BIT ? number | 2 : number] } };
  }
  if (isRelease || number === 3) return { mouse: { ...at, action: 'release' } };
  return { mouse: { ...at, action: code & MOTION_BIT ? 'drag' : BUTTONS[number] } };
}

/** A colour is written as `rgb:ffff/ffff/dddd`, with one to four digits in each part. */
function backgroundReport(colour: string): Report | undefined {
  const parts = /^rgba?:([\da-f]+)\/([\da-f]+)\/([\da-f]+)/i.exec(colour)?.slice(1);
  if (!parts) return undefined;
  const [red, green, blue] = parts.map((digits) => Number.parseInt(digits, 16) / (16 ** digits.length - 1));
  return { isLight: 0.299 * red + 0.587 * green + 0.114 * blue > 0.5 };
}

/** The length of the report that a text starts with, if it does, and what it says, if that is of use. */
function readReport(text: string): { length: number; report?: Report } | undefined {
  const [sgr, bytes, background] = [SGR_MOUSE, BYTE_MOUSE, BACKGROUND].map((pattern) => pattern.exec(text));
  if (sgr) return { length: sgr[0].length, report: mouseReport(+sgr[1], +sgr[2], +sgr[3], sgr[4] === 'm') };
  if (background) return { length: background[0].length, report: backgroundReport(background[1]) };
  if (!bytes) return undefined;
  const [code, column, row] = bytes.slice(1).map((byte) => byte.charCodeAt(0) - 32);
  return { length: bytes[0].length, report: mouseReport(code, column, row, false) };
}

interface Reader {
  report(report: Report): void;
  /** Takes all other bytes. An ESC at their end is the key, since it has had its time. */
  pass(bytes: Buffer): void;
  /** Pasted text holds no reports. */
  isPasting(): boolean;
}

/** Returns the function to feed bytes to. A report may be split between packets, and share one with keys. */
export function reportFilter(reader: Reader): (bytes: Buffer) => void {
  let held = '';
  let timer: NodeJS.Timeout | undefined;
  let gaveUpOnEscape = false;
  const pass = (text: string): unknown => text !== '' && reader.pass(Buffer.from(text, 'latin1'));
  const giveUp = (): void => {
    gaveUpOnEscape = held === ESC;
    pass(held);
    held = '';
  };
  return (bytes) => {
    clearTimeout(timer);
    let text = held + bytes.toString('latin1');
    // The link stalled just after a report's first byte. The rest must not be taken for commands.
    if (gaveUpOnEscape && /^(?:\[<\d+;|\]11;rgb)/.test(text)) text = ESC + text;
    [held, gaveUpOnEscape] = ['', false];
    let done = 0;
    for (let at = text.indexOf(ESC); at >= 0; at = text.indexOf(ESC, Math.max(done, at + 1))) {
      const rest = text.slice(at + 1);
      const [found, unfinished] = [readReport(rest), UNFINISHED.exec(rest)?.[0]];
      const mayBeKey = KEY_OR_REPORT.test(rest);
      if (!found && !unfinished && !mayBeKey) continue;
      pass(text.slice(done, at));
      done = at;
      if (mayBeKey || (!found && unfinished === rest && !reader.isPasting())) {
        held = text.slice(at);
        if (mayBeKey) timer = setTimeout(giveUp, ESCAPE_MS);
        return;
      }
      if (reader.isPasting()) continue;
      // A report that breaks off is dropped.
      done += 1 + (found?.length ?? unfinished?.length ?? 0);
      if (found?.report) reader.report(found.report);
    }
    pass(text.slice(done));
  };
}
