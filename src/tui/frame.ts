// Composes the screen from the editor's state.
import {
  choiceLines,
  continuationLines,
  type Editor,
  hintLine,
  type Minibuffer,
  TextBuffer,
  type Window,
} from '../editor/index.js';
import {
  displayed,
  indexAtColumn,
  type Line,
  lineText,
  lineWidth,
  padded,
  paragraph,
  shortened,
  span,
  textWidth,
} from '../views/index.js';
import type { Chrome, ChromeRenderer } from './chrome.js';
import type { Frame } from './grid.js';
import { cursorOf, paintPane } from './pane.js';

/** The hint line and the echo area. */
const FOOTER_ROWS = 2;
const MOST_ECHO_ROWS = 4;
const MOST_CHOICE_ROWS = 10;

/** Where point is in text; in a view, how much of it is above the window's end, if it does not all fit. */
function positionText({ buffer, point, top, rows, cell }: Window): string {
  if (buffer instanceof TextBuffer) return ` ${point.line + 1}:${cell + 1} `.padStart(10);
  if (buffer.lineCount <= rows) return '';
  return ` ${top === 0 ? 'top' : top + rows >= buffer.lineCount ? 'end' : `${Math.round((100 * (top + rows)) / buffer.lineCount)}%`} `;
}

function nameText({ buffer }: Window, isZoomed: boolean): string {
  return ` ${displayed(buffer.name)} ${isZoomed ? 'zoomed ' : ''}`;
}

/** The path at point, or its last features. It may cover the end of the status: the marks and the sentence. */
function pathText(window: Window, isZoomed: boolean): string {
  const { buffer, rect, point } = window;
  const path = buffer.pathAt(point);
  const status = ` ${buffer.status()}`;
  const room = rect.width - textWidth(nameText(window, isZoomed) + positionText(window));
  const most = room - textWidth(status.replace(/(, marks: | · (?!.* · )).*/, ''));
  const endings = path.map((_, first) => ` ${first > 0 ? '…' : ''}${displayed(path.slice(first).join(' '))} `);
  const text = endings.find((ending) => textWidth(ending) <= most);
  if (text === undefined || textWidth(status + text) <= room) return text ?? '';
  return ' '.repeat(most - textWidth(text)) + text;
}

/** The tests speak in one mode line: where there is a choice, not in a parse's, which has little room. */
function testsWindow({ layout }: Editor): Window {
  const isRoomy = ({ buffer }: Window): boolean => buffer.role === 'source' || buffer.role === 'control';
  return [layout.selected, ...layout.windows].find(isRoomy) ?? layout.selected;
}

function modeLine(editor: Editor, window: Window): Line {
  const { layout, session } = editor;
  const [isSelected, { isZoomed }] = [window === layout.selected, layout];
  const { buffer, rect } = window;
  const room = Math.max(0, rect.width - positionText(window).length);
  const name = shortened(nameText(window, isZoomed), room);
  const [own, left] = [` ${displayed(buffer.status())} `, room - textWidth(name)];
  const tests = window === testsWindow(editor) ? session.tests.status : undefined;
  const whole = tests ? ` ${displayed(tests.text)} ` : '';
  // A difference may crowd out the buffer's own status, and good news may not.
  const spare = left - textWidth(own);
  const news = tests?.differs ? shortened(whole, Math.max(spare, left >> 1)) : textWidth(whole) <= spare ? whole : '';
  const status = shortened(news ? own : own.trimEnd(), left - textWidth(news));
  const bar = isSelected ? 'bar' : 'idleBar';
  return [
    span(name, isSelected ? 'barName' : 'idleBarName'),
    span(status, bar),
    span(news, tests?.differs ? 'error' : bar),
    span(padded('', rect.width - textWidth(name + status + news)), bar),
  ];
}

/** The part of the input that fits, with point in it, and point's cell. */
function inputRow({ prompt, input, window }: Minibuffer, width: number): { prompt: string; text: string; x: number } {
  const label = shortened(displayed(prompt), Math.max(1, width - 12));
  const room = Math.max(2, width - textWidth(label) - 1);
  const whole = displayed(input);
  const hidden = window.cell < room ? 0 : indexAtColumn(whole, window.cell - (room >> 1));
  const rest = whole.slice(hidden);
  const x = textWidth(label) + window.cell - textWidth(whole.slice(0, hidden));
  return { prompt: label, text: rest.slice(0, indexAtColumn(rest, room)), x: Math.min(x, width - 1) };
}

/** Breaks a message into rows, keeping its styles. */
function echoRows(message: Line, width: number): Line[] {
  if (lineWidth(message) <= width && !lineText(message).includes('\n')) return [message];
  const whole = lineText(message);
  let end = 0;
  const rows = paragraph(whole, width).slice(0, MOST_ECHO_ROWS);
  return rows.map(([{ text }]) => {
    const start = whole.indexOf(text, end);
    end = start + text.length;
    let offset = 0;
    return message.map((part) => {
      offset += part.text.length;
      const from = offset - part.text.length;
      return span(whole.slice(Math.max(start, from), Math.max(start, Math.min(end, offset))), part.style);
    });
  });
}

function footerOf(editor: Editor, width: number, height: number): Line[] {
  const { minibuffer, keyQuestion, prefix, echo } = editor;
  const hints = hintLine(editor, width);
  const boxed = (lines: Line[]): Line[] => (lines.length > 0 ? [[span('─'.repeat(width), 'bracket')], ...lines] : []);
  if (keyQuestion) return [hints, ...echoRows([span(keyQuestion.prompt, 'key')], width - 1)];
  if (prefix.length > 0) return [...boxed(continuationLines(editor, width)), [span(`${prefix.join(' ')}-`, 'key')]];
  if (!minibuffer) return [hints, ...echoRows(echo, width)];
  const rows = Math.max(1, Math.min(MOST_CHOICE_ROWS, Math.floor(height / 3)));
  return [...boxed(choiceLines(minibuffer, width, rows)), echo.length > 0 ? echoRows(echo, width)[0] : hints];
}

export function composeFrame(editor: Editor, renderer: ChromeRenderer, width: number, height: number): Frame {
  const { layout, minibuffer, keyQuestion } = editor;
  const input = minibuffer && !keyQuestion && editor.prefix.length === 0 ? inputRow(minibuffer, width) : undefined;
  const all = footerOf(editor, width, height);
  const footer = all.slice(Math.max(0, all.length - height + (input ? 1 : 0)));
  // A list of choices or keys has a rule above it, and lies over the windows.
  const isList = !keyQuestion && (minibuffer !== undefined || editor.prefix.length > 0);
  layout.arrange({ width, height: Math.max(0, height - FOOTER_ROWS) }, isList ? 0 : footer.length - FOOTER_ROWS);
  const chrome: Chrome = {
    width,
    height,
    windows: layout.windows.map((window) => ({
      rect: window.rect,
      modeLine: modeLine(editor, window),
    })),
    footer,
    input: input && { prompt: input.prompt, text: input.text },
  };
  const rows = renderer.rows(chrome);

  const uncovered = rows.slice(0, height - footer.length - (input ? 1 : 0));
  for (const window of layout.windows) {
    paintPane(editor, window, uncovered);
    // The path and the position change with every move, so they are painted here, which spares Ink a layout.
    const { x, y, width, height } = window.rect;
    const end =
      window === layout.selected
        ? [span(pathText(window, layout.isZoomed), 'barName'), span(positionText(window), 'bar')]
        : [span(positionText(window), 'idleBar')];
    if (height > 0) uncovered[y + height - 1]?.write(end, x + width - lineWidth(end), x, x + width);
  }

  const asksAt = input ? input.x : keyQuestion && lineWidth(footer[footer.length - 1]);
  if (asksAt !== undefined) return { rows, cursor: { x: Math.min(asksAt, width - 1), y: height - 1 } };
  const cursor = cursorOf(layout.selected);
  return { rows, cursor: cursor && cursor.y < uncovered.length ? cursor : undefined };
}
