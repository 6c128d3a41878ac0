// What the mouse does: it selects a window, places point, drags a region or a split, folds and scrolls.
import { Refusal } from '../../tasks/index.js';
import { SignatureBuffer } from '../buffers/signature.js';
import { compare, type Position } from '../text/buffer.js';
import { ViewBuffer } from '../text/view-buffer.js';
import type { Direction } from '../windows/tiles.js';
import type { Window } from '../windows/window.js';
import type { Editor } from './editor.js';

type Wheel = 'up' | 'down' | 'left' | 'right';

/** At a cell of the screen, counted from 0. The name of a button means that it was pressed. */
export type MouseEvent = { x: number; y: number } & (
  | { action: 'left' | 'middle' | 'right' | 'drag' | 'release' }
  | { wheel: Wheel }
);

/** What the button went down on: a place in the text, or a window's mode line or right divider. */
type Grip = { window: Window; hasMoved?: boolean } & ({ anchor: Position } | { edge: Direction });

const DOUBLE_CLICK_MS = 400;
const WHEEL_LINES = 3;
const WHEEL_CELLS = 6;
const NAME = /[\p{L}\p{M}\p{N}_\u200c-]+/gu;
const FOLDS = ['toggle-fold', 'toggle-subtree'];

export class Mouse {
  private grip?: Grip;
  private lastClick?: { x: number; y: number; time: number; count: number; window: Window };

  constructor(private readonly editor: Editor) {}

  /** May throw a Refusal. */
  handle(event: MouseEvent): unknown {
    const { x, y } = event;
    if ('wheel' in event) return this.scroll(this.windowAt(x, y), event.wheel);
    if (event.action === 'drag') return this.drag(x, y);
    if (event.action === 'release') return this.release();
    this.grip = undefined;
    this.endSearch();
    if (this.isAsking) throw new Refusal('Answer the question first; C-g cancels it');
    return event.action === 'left' ? this.click(x, y) : this.otherClick(x, y, event.action);
  }

  private get isAsking(): boolean {
    return (this.editor.minibuffer ?? this.editor.keyQuestion) !== undefined;
  }

  private endSearch(): void {
    const { minibuffer, search } = this.editor;
    if (search) minibuffer?.finish(minibuffer.input);
  }

  /** A divider belongs to the window on its left. */
  private windowAt(x: number, y: number): Window | undefined {
    return this.editor.layout.windows.find(
      ({ rect }) => x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y < rect.y + rect.height,
    );
  }

  private scroll(window: Window | undefined, wheel: Wheel): void {
    const { minibuffer } = this.editor;
    const sign = wheel === 'up' || wheel === 'left' ? -1 : 1;
    if (wheel === 'left' || wheel === 'right') {
      if (window && (sign < 0 || window.hasMoreToTheRight)) window.scrollSideways(sign * WHEEL_CELLS);
    } else if (minibuffer?.listed.length) minibuffer.move(sign);
    else window?.scroll(sign * WHEEL_LINES);
  }

  private click(x: number, y: number): unknown {
    const { lastClick, editor } = this;
    const time = performance.now();
    // The first click may have rearranged the windows, so the later ones act where that one left point.
    const isAgain = lastClick?.x === x && lastClick.y === y && time - lastClick.time < DOUBLE_CLICK_MS;
    if (isAgain && lastClick.window === editor.window && lastClick.count < 3) {
      Object.assign(lastClick, { time, count: lastClick.count + 1 });
      if (!(editor.buffer instanceof ViewBuffer)) return this.markAroundPoint(lastClick.count === 2 ? NAME : /.+/gs);
      if (lastClick.count === 2) return this.foldOrFollow();
    }
    this.lastClick = undefined;
    const window = this.windowAt(x, y);
    if (!window) return undefined;
    const edge = edgeAt(window, x, y);
    if (edge) this.grip = { window, edge };
    else {
      if (isOnText(window, y)) this.lastClick = { x, y, time, count: 1, window };
      this.grip = { window, anchor: this.placePoint(window, x, y) };
    }
    return undefined;
  }

  /** As in Emacs, the middle button yanks, and the right one stretches the region. In a view, the right one folds. */
  private otherClick(x: number, y: number, button: 'middle' | 'right'): unknown {
    const window = this.windowAt(x, y);
    if (!window || edgeAt(window, x, y)) return undefined;
    const { buffer } = window;
    const anchor = { ...((buffer.markActive && buffer.mark) || window.point) };
    const hits = isOnText(window, y);
    this.placePoint(window, x, y);
    if (buffer instanceof ViewBuffer) return hits && this.foldOrFollow();
    return button === 'middle' ? this.editor.run('yank') : buffer.setMark(anchor, true);
  }

  private placePoint(window: Window, x: number, y: number): Position {
    const position = window.positionAt(x, y);
    window.buffer.markActive = false;
    window.moveTo(position);
    this.editor.layout.select(window);
    return position;
  }

  private markAroundPoint(unit: RegExp): void {
    const { buffer, window } = this.editor;
    const { line, column } = window.point;
    const match = [...buffer.text(line).matchAll(unit)].findLast(({ index }) => index <= column);
    if (!match || match.index + match[0].length < column) return;
    buffer.setMark({ line, column: match.index }, true);
    window.moveTo({ line, column: match.index + match[0].length });
  }

  /** Where nothing folds, this does what RET does. */
  private foldOrFollow(): unknown {
    const { editor } = this;
    const { buffer, point, keymaps, modes, commands } = editor;
    if (buffer instanceof SignatureBuffer) {
      const placed = buffer.placedAt(point);
      return editor.run(placed && buffer.text(placed.line)[placed.column] === '[' ? 'restore-type' : 'hide-type');
    }
    const bound = keymaps.keysByCommand(modes);
    const fold = FOLDS.find((name) => bound.has(name) && !commands[name].unless?.(editor));
    const name = fold ?? keymaps.commandFor(modes, 'RET');
    return name && editor.run(name);
  }

  private drag(x: number, y: number): void {
    const { grip } = this;
    const { layout } = this.editor;
    if (!grip || this.isAsking || !layout.windows.includes(grip.window)) return;
    const { window } = grip;
    const { rect, buffer } = window;
    grip.hasMoved = true;
    this.lastClick = undefined;
    if ('edge' in grip) {
      layout.moveEdge(window, grip.edge, grip.edge === 'beside' ? x - rect.x - rect.width : y - rect.y - window.rows);
      return;
    }
    // Beyond the window, the text scrolls along. No row of the screen lies above the first, so that one scrolls too.
    const row = Math.max(-1, Math.min(y - rect.y, window.rows));
    const isLeavingTop = y === 0 && window.top > 0 && grip.anchor.line > window.top;
    if (row < 0 || isLeavingTop) window.top = Math.max(0, window.top - 1);
    else if (row === window.rows && window.top + row < buffer.lineCount) window.top++;
    window.moveTo(window.positionAt(x, rect.y + Math.max(0, Math.min(row, window.rows - 1))));
    buffer.setMark(buffer.clamp(grip.anchor), compare(grip.anchor, window.point) !== 0);
  }

  /** A mode line selects its window only now, since selecting may move the line that is to be dragged. */
  private release(): void {
    const { grip } = this;
    const { layout } = this.editor;
    this.grip = undefined;
    if (!grip || grip.hasMoved || this.isAsking || !layout.windows.includes(grip.window)) return;
    if ('edge' in grip && grip.edge === 'below') layout.select(grip.window);
  }
}

/** A click below the last line places point there, but must not choose that line's item. */
function isOnText({ buffer, rect, top }: Window, y: number): boolean {
  return top + y - rect.y < buffer.lineCount;
}

function edgeAt({ rect, rows }: Window, x: number, y: number): Direction | undefined {
  return x === rect.x + rect.width ? 'beside' : y === rect.y + rows ? 'below' : undefined;
}
