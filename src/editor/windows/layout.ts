import { Refusal } from '../../tasks/index.js';
import type { Buffer, Role } from '../text/buffer.js';
import { ViewBuffer } from '../text/view-buffer.js';
import { defaultTiles, type Menu, type Slots, WIDE } from './default-tiles.js';
import {
  balance,
  type Direction,
  place,
  replaced,
  SMALLEST,
  type Split,
  splitsAround,
  type Tile,
  windowsOf,
} from './tiles.js';
import { Window } from './window.js';

const PARTNERS: Record<Role, Role> = { tree: 'structure', structure: 'tree', control: 'source', source: 'control' };

/**
 * The windows. At first there is one for each role, arranged to suit the screen and the task.
 * Once the user splits, deletes or resizes one, the arrangement is theirs until they ask for the default again.
 */
export class Layout {
  selected: Window;
  private root: Tile;
  /** The window of each role, while the default arrangement holds. */
  private slots?: Slots;
  private zoomed?: Window;
  private clock = 0;
  private size = { width: 80, height: 22 };

  constructor(private readonly menu: Menu) {
    this.selected = new Window(menu);
    this.root = this.selected;
    this.slots = { control: this.selected };
  }

  get windows(): Window[] {
    return this.isZoomed ? [this.selected] : windowsOf(this.root);
  }

  windowOn(buffer: Buffer): Window | undefined {
    return [this.selected, ...this.windows].find((window) => window.buffer === buffer);
  }

  /** The selected window has the whole screen, and the arrangement waits behind it. */
  get isZoomed(): boolean {
    return this.zoomed === this.selected;
  }

  zoom(whole: boolean): void {
    this.zoomed = whole ? this.selected : undefined;
    this.arrange();
  }

  select(window: Window): void {
    if (window !== this.selected) this.zoomed = undefined;
    this.selected = window;
    window.used = ++this.clock;
    this.arrange();
  }

  /**
   * Places the windows, fits their views to them, and scrolls each to its point.
   * The lowest windows alone give up the rows that a long message has `taken`, so that the others keep still.
   */
  arrange(size = this.size, taken = 0): void {
    this.size = size;
    if (this.slots)
      this.root = defaultTiles(this.slots, { ...size, selected: this.selected, menu: this.menu }) ?? this.selected;
    place(this.isZoomed ? this.selected : this.root, { x: 0, y: 0, ...size });
    const { windows } = this;
    this.menu.fold(this.windowOn(this.menu)?.rows === 1 && this.selected.buffer !== this.menu);
    for (const window of windows) {
      const { buffer, rect } = window;
      rect.height = Math.max(0, Math.min(rect.height, size.height - taken - rect.y));
      const widths = windows.filter((other) => other.buffer === buffer).map((other) => other.rect.width);
      if (buffer instanceof ViewBuffer) buffer.fit(Math.max(SMALLEST.beside, Math.min(...widths) - 1));
      window.reveal();
    }
  }

  /** Shows a buffer in the window that suits it, without selecting that. With `apart`, never in the selected one. */
  display(buffer: Buffer, { role = buffer.role, apart = false } = {}): Window {
    const { isZoomed } = this;
    if (isZoomed) this.zoom(false);
    const window = this.windowOn(buffer) ?? this.windowFor(buffer, role, apart);
    // A parse's results are put in place behind a zoomed window. Anything else was asked for, and must be seen.
    const isResult = role === buffer.role && !apart && (role === 'tree' || role === 'structure');
    if (isZoomed && (isResult || window === this.selected)) this.zoomed = this.selected;
    window.show(buffer);
    window.used = ++this.clock;
    this.arrange();
    return window;
  }

  popTo(buffer: Buffer): Window {
    this.select(this.display(buffer));
    return this.selected;
  }

  split(direction: Direction, window = this.selected): Window {
    this.zoom(false);
    const room = direction === 'beside' ? window.rect.width - 1 : window.rect.height;
    if (room < 2 * SMALLEST[direction]) throw new Refusal('This window is too small to split');
    this.leaveDefaultLayout();
    const second = new Window(window.buffer);
    second.moveTo(window.point);
    second.top = window.top;
    this.root = replaced(this.root, window, { direction, share: 0.5, first: window, second });
    this.arrange();
    return second;
  }

  delete(window: Window): void {
    this.zoom(false);
    const [split] = splitsAround(this.root, window);
    if (!split) throw new Refusal('This is the only window');
    this.leaveDefaultLayout();
    const other = split.first === window ? split.second : split.first;
    this.root = replaced(this.root, split, other);
    window.release();
    this.select(window === this.selected ? windowsOf(other)[0] : this.selected);
  }

  deleteOthers(): void {
    this.zoom(false);
    for (const window of this.windows) if (window !== this.selected) this.delete(window);
  }

  resize(direction: Direction, cells: number): void {
    this.zoom(false);
    const split = splitsAround(this.root, this.selected).find((around) => around.direction === direction);
    if (!split?.room)
      throw new Refusal(`No window is ${direction === 'beside' ? 'beside' : 'above or below'} this one`);
    this.shift(split, windowsOf(split.first).includes(this.selected) ? cells : -cells);
  }

  /** Moves the divider on a window's right, or its mode line. The edges of the screen stay. */
  moveEdge(window: Window, direction: Direction, cells: number): void {
    const split = splitsAround(this.root, window).find(
      (around) => around.direction === direction && windowsOf(around.first).includes(window),
    );
    if (split && cells !== 0 && this.windows.length > 1) this.shift(split, cells);
  }

  balance(): void {
    this.zoom(false);
    this.leaveDefaultLayout();
    balance(this.root);
  }

  /** Goes back to the default arrangement, with these buffers in it. */
  restore(buffers: Buffer[]): void {
    const current = this.selected.buffer;
    for (const window of this.all) window.release();
    this.selected = new Window(this.menu);
    this.slots = { control: this.selected };
    this.arrange();
    for (const buffer of buffers) this.display(buffer);
    this.popTo(current);
  }

  /** Makes a window show what it showed before. One that has nothing to go back to is closed. */
  goBack(window: Window): void {
    const { buffer } = window;
    const earlier = window.earlier.pop();
    const role = Object.entries(this.slots ?? {}).find(([, slot]) => slot === window)?.[0] as Role | undefined;
    if (!earlier && this.slots && role && role !== 'control') {
      window.release();
      this.slots[role] = undefined;
      this.select(window === this.selected ? (this.slots.control ?? window) : this.selected);
    } else if (!earlier && !this.slots && this.all.length > 1) this.delete(window);
    else {
      window.show(earlier ?? this.menu);
      window.earlier = window.earlier.filter((other) => other !== buffer);
    }
  }

  /** Takes a buffer out of every window and its past, and puts the replacement, if any, where it was shown. */
  remove(buffer: Buffer, replacement?: Buffer): void {
    for (const window of this.all) {
      if (window.buffer === buffer && replacement) window.show(replacement);
      window.earlier = window.earlier.filter((other) => other !== buffer);
      if (window.buffer === buffer) this.goBack(window);
    }
  }

  /** Every window, including those that a small screen or a zoomed window hides. */
  private get all(): Window[] {
    return this.slots ? Object.values(this.slots).filter((window) => window !== undefined) : windowsOf(this.root);
  }

  private shift(split: Split, cells: number): void {
    const { direction, room, first } = split;
    if (!room) return;
    this.leaveDefaultLayout();
    // The share may ask for less than the smallest size, so the windows say where the edge is.
    const rects = windowsOf(first).map(({ rect }) => rect);
    const [start, size] = direction === 'beside' ? (['x', 'width'] as const) : (['y', 'height'] as const);
    const grown = Math.max(...rects.map((rect) => rect[start] + rect[size])) - rects[0][start] + cells;
    split.share = Math.max(SMALLEST[direction], Math.min(grown, room - SMALLEST[direction])) / room;
  }

  private leaveDefaultLayout(): void {
    for (const window of this.all) if (!this.windows.includes(window)) window.release();
    this.slots = undefined;
  }

  private windowFor(buffer: Buffer, role: Role, apart: boolean): Window {
    if (this.slots) {
      const slot = apart && this.slots[role] === this.selected ? PARTNERS[role] : role;
      this.slots[slot] ??= new Window(buffer);
      return this.slots[slot];
    }
    const others = this.windows.filter((window) => window !== this.selected).sort((a, b) => a.used - b.used);
    const like = (apart ? others : [this.selected, ...others]).find((window) => window.buffer.role === role);
    if (like) return like;
    const area = ({ rect }: Window): number => rect.width * rect.height;
    const largest = this.windows.reduce((best, window) => (area(window) > area(best) ? window : best));
    const isResult = role === 'tree' || role === 'structure';
    const partner = this.windows.find((window) => isResult && window.buffer.role === PARTNERS[role]);
    if (partner && partner.rect.width >= 70) return this.split('beside', partner);
    if (largest.rect.width >= WIDE) return this.split('beside', largest);
    if (largest.rect.height >= 16) return this.split('below', largest);
    return others[0] ?? this.selected;
  }
}
