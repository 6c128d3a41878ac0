import type { Buffer, Position, Range } from './buffer.js';

/** Finds text as it is typed. Letter case counts only where the text has a capital. */
export class Pattern {
  private readonly expression: RegExp;

  constructor(readonly text: string) {
    const forms = [...new Set([text, text.normalize('NFC'), text.normalize('NFD')])];
    const source = forms.map((form) => form.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')).join('|');
    this.expression = new RegExp(source, text === text.toLowerCase() ? 'giu' : 'gu');
  }

  matchesOn(buffer: Pick<Buffer, 'text'>, line: number): Range[] {
    if (this.text === '') return [];
    return [...buffer.text(line).matchAll(this.expression)].map(({ 0: match, index }) => ({
      from: { line, column: index },
      to: { line, column: index + match.length },
    }));
  }

  /** The first match that starts at or after a position or, going backwards, at or before it. */
  find(buffer: Buffer, start: Position, direction: 1 | -1): Range | undefined {
    for (let { line } = start; line >= 0 && line < buffer.lineCount; line += direction) {
      const ahead = this.matchesOn(buffer, line).filter(
        ({ from }) => line !== start.line || (from.column - start.column) * direction >= 0,
      );
      if (ahead.length > 0) return ahead.at(direction > 0 ? 0 : -1);
    }
    return undefined;
  }
}

/** A search or replacement that is under way in the selected window. */
export interface Search {
  pattern: Pattern;
  direction: 1 | -1;
  match?: Range;
  failing?: boolean;
}
