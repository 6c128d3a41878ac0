import menu from '../../../keymaps/menu.json' with { type: 'json' };
import { blank, type Line, lineWidth, span, textWidth } from '../../views/index.js';
import { type Item, ViewBuffer } from '../text/view-buffer.js';
import type { Editor } from './editor.js';

/** The entries come in groups of this many, and where there is room each group is a column. */
const GROUP = 5;

/**
 * The main menu. Its entries are in keymaps/menu.json. Those that do not apply now are faint,
 * and so are the letters that mean something else in the selected pane.
 */
export class MenuBuffer extends ViewBuffer<Item> {
  private isFolded = false;

  constructor(private readonly editor: Editor) {
    super('*menu*', 'control');
    this.modes = ['menu', 'view'];
  }

  override status(): string {
    return this.editor.session.status();
  }

  fold(folded: boolean): void {
    if (folded === this.isFolded) return;
    this.isFolded = folded;
    this.refresh();
  }

  protected draw(): Line<Item>[] {
    const { editor } = this;
    const keys = editor.keymaps.keysByCommand([...this.modes, 'global']);
    const entries = Object.entries(menu.entries).map(([name, label]) => {
      const key = keys.get(name) ?? ' ';
      const applies = !editor.commands[name].unless?.(editor);
      const worksHere = editor.keymaps.commandFor([...editor.layout.selected.buffer.modes, 'global'], key) === name;
      const spot = { key: name, choose: () => editor.run(name) };
      const spans = [
        span(key, applies && worksHere ? 'key' : 'faint'),
        blank(1),
        span(label, applies ? 'plain' : 'faint', spot),
      ];
      return { spans, width: textWidth(`${key} ${label}`) };
    });
    if (this.isFolded)
      return [
        this.strip(
          entries.map(({ spans }) => spans),
          keys.get('show-menu'),
        ),
      ];
    for (let rows = GROUP; ; rows++) {
      const columns = Array.from({ length: Math.ceil(entries.length / rows) }, (_, i) =>
        entries.slice(i * rows, (i + 1) * rows),
      );
      const widths = columns.map((column) => Math.max(...column.map(({ width }) => width)));
      const gap = Math.min(4, Math.floor((this.width - widths.reduce((a, b) => a + b)) / (columns.length - 1 || 1)));
      if (gap < (rows === GROUP ? 1 : 2) && columns.length > 1) continue;
      return columns[0].map((_, row) =>
        columns.flatMap((column, i) => {
          const entry = column[row];
          const isLast = !columns[i + 1]?.[row];
          return entry ? [...entry.spans, blank(isLast ? 0 : widths[i] - entry.width + gap)] : [];
        }),
      );
    }
  }

  /** The first entries in one row, and the key that opens the rest. */
  private strip(entries: Line<Item>[], key = ''): Line<never> {
    const more = [span(key, 'key'), span(' More…')];
    const row: Line<never> = [];
    for (const entry of entries) {
      if (lineWidth([...row, ...entry, ...more]) + 2 > this.width) break;
      row.push(...entry.map(({ text, style }) => span(text, style)), blank(2));
    }
    return [...row, ...more];
  }
}
