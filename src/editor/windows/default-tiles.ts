// The default arrangement of the windows, which gives the room to what is being read.
import type { Role } from '../text/buffer.js';
import { ViewBuffer } from '../text/view-buffer.js';
import type { Direction, Tile } from './tiles.js';
import type { Window } from './window.js';

export type Slots = Partial<Record<Role, Window>>;

/** From this many columns on, the grammar stands beside the results. */
export const WIDE = 150;
/** From this many rows on, the tree has room under the grammar. */
const TALL = 28;
const SOURCE_SHARE = 0.405;
/** A narrower window has no room in its mode line for the number of the solution. */
const NARROWEST_TREE = 30;

/** Folded, the menu is one row. */
export type Menu = ViewBuffer & { fold(folded: boolean): void };

interface Screen {
  width: number;
  height: number;
  selected: Window;
  menu: Menu;
}

function joined(direction: Direction, share: number, first?: Tile, second?: Tile): Tile | undefined {
  return first && second ? { direction, share, first, second } : (first ?? second);
}

/** Reading the line count has a view drawn, which is when it learns the width that it wants. */
function wantedWidth(window?: Window): number {
  return window?.buffer.lineCount ? window.buffer.wantedWidth : 0;
}

function resultsIn(columns: number, { tree, structure }: Slots): Tile | undefined {
  const room = columns - 1;
  const wanted = tree?.buffer.role === 'tree' ? wantedWidth(tree) : 0;
  if (wanted === 0 || wanted > 0.6 * room) return joined('beside', 0.5, tree, structure);
  const spare = Math.min(0.42 * room, room - wantedWidth(structure));
  return joined('beside', Math.max(NARROWEST_TREE, wanted, spare) / room, tree, structure);
}

/** The menu or a list above other windows, with no more rows than it needs, and at most its share of them. */
function controlAbove(below: Tile | undefined, most: number, slots: Slots, screen: Screen): Tile | undefined {
  const { control } = slots;
  const buffer = control?.buffer;
  if (!(buffer instanceof ViewBuffer)) return joined('below', most, control, below);
  if (buffer === screen.menu) screen.menu.fold(false);
  if (Object.values(slots).every((window) => window === control || window?.buffer !== buffer))
    buffer.fit(screen.width - 1);
  const needed = Math.max(6, buffer.lineCount + 1) / screen.height;
  return joined('below', Math.min(buffer === screen.menu ? 0.5 : most, needed), control, below);
}

/** Where rows are scarce, the menu has the smallest window until it is selected. */
function controlAboveResults(results: Tile | undefined, most: number, slots: Slots, screen: Screen): Tile | undefined {
  const { control } = slots;
  const isIdle = control?.buffer === screen.menu && control !== screen.selected;
  return isIdle ? joined('below', 0, control, results) : controlAbove(results, most, slots, screen);
}

/** The results have the whole width. The control window and the grammar's take turns above them. */
function inRows(slots: Slots, screen: Screen): Tile | undefined {
  const { control, source } = slots;
  const { selected } = screen;
  const turns = [control, source].filter((window) => window !== undefined);
  const top = turns.includes(selected) ? selected : turns.reduce((a, b) => (a.used >= b.used ? a : b));
  const share = top === selected ? 0.6 : 0.3;
  const results = resultsIn(screen.width, slots);
  return top === control ? controlAboveResults(results, share, slots, screen) : joined('below', share, top, results);
}

/** The tree stands under the grammar, and the structure has the rest of the screen. */
function inTwoColumns(slots: Slots, left: Screen): Tile | undefined {
  const { source, tree, structure } = slots;
  const needed = ((tree?.buffer.lineCount ?? 0) + 2) / left.height;
  const share = Math.max(0.25, Math.min(needed, left.selected === source ? 0.35 : 0.65));
  const column = controlAboveResults(joined('below', 1 - share, source, tree), 0.4, slots, left);
  return joined('beside', SOURCE_SHARE, column, structure);
}

export function defaultTiles(slots: Slots, screen: Screen): Tile | undefined {
  const { source, tree, structure } = slots;
  const { width, height, selected } = screen;
  if (!tree && !structure) return controlAbove(source, 0.4, slots, screen);
  if (width < WIDE) return inRows(slots, screen);
  const left = { ...screen, width: Math.round((width - 1) * SOURCE_SHARE) };
  const right = width - 1 - left.width;
  const wanted = [wantedWidth(tree), wantedWidth(structure)];
  if (Math.min(...wanted) > 0 && wanted[0] + wanted[1] >= right) {
    if (height >= TALL && tree?.buffer.role === 'tree') return inTwoColumns(slots, left);
    if (selected === tree || selected === structure) return inRows(slots, screen);
  }
  return joined('beside', SOURCE_SHARE, controlAbove(source, 0.4, slots, left), resultsIn(right, slots));
}
