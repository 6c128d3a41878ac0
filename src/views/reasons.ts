// Why a sentence fails, and the places in the grammar that are cited for it or for a value.
import type { Citation, Explanation, Solution, SourceLocation } from '../../engine/index.js';
import { textWidth, wrapped } from './characters.js';
import { blank, counted, type Line, lineWidth, paragraph, type Spot, span } from './line.js';

export interface ReasonSpot extends Spot {
  /** The reason that the spot belongs to, by its index. */
  reason?: number;
}

export function locationText({ file, line }: SourceLocation): string {
  return `${file.replace(/^.*\//, '')}:${line}`;
}

/** Each citation with its place, and then the places of the calls that lead to it. Every place is a spot. */
export function citationsView(citations: Citation[], width: number, indent = 0, key = ''): Line[] {
  const places = Math.max(...citations.map((citation) => textWidth(locationText(citation))));
  return citations.flatMap((citation, index) => {
    const place = (source: SourceLocation, n: number): Line[number] =>
      span(locationText(source), n === 0 ? 'tag' : 'faint', { key: `${key}${index}.${n}`, source });
    const pieces: Line[] = [
      ...citation.text.split(' ').map((word) => [span(word)]),
      [span(`in ${citation.owner}`, 'word')],
      ...citation.calls.map((call, n) => [span('via ', 'faint'), place(call, n + 1)]),
    ];
    const lines: Line[] = [[blank(indent), place(citation, 0), blank(places - textWidth(locationText(citation)) + 1)]];
    for (const piece of pieces) {
      if (lineWidth([...lines[lines.length - 1], ...piece]) >= width) lines.push([blank(indent + 1)]);
      lines[lines.length - 1].push(blank(1), ...piece);
    }
    return lines;
  });
}

export function reasonsView({ status, reasons, cutShort }: Explanation, width: number): Line<ReasonSpot>[] {
  if (reasons.length === 0) {
    return status === 'ok'
      ? paragraph('Nothing fails.', width, 'good')
      : paragraph(`The search stopped (${status}) before it found a reason.`, width, 'error');
  }
  const lines = reasons.flatMap(({ message, notes, sources, repairs }, reason) => {
    const number = `${reason + 1}. `;
    const indent = number.length;
    const text = repairs > 1 ? `${message} (one of ${counted(repairs, 'repair')})` : message;
    const spot = { key: `${reason}`, reason, source: sources[0] };
    return [
      ...wrapped(text, width - indent).map(
        (row, i): Line<ReasonSpot> =>
          i === 0 ? [span(number, 'faint'), span(row, 'heading', spot)] : [blank(indent), span(row, 'heading')],
      ),
      ...notes.flatMap((note) => wrapped(note, width - indent).map((row) => [blank(indent), span(row)])),
      ...citationsView(sources, width, indent, `${reason} `).map((line) =>
        line.map((part) => ({ ...part, spot: part.spot && { ...part.spot, reason } })),
      ),
    ];
  });
  const caveat = status === 'ok' ? 'there may be a better reason' : 'this may not be the reason at all';
  return cutShort ? [...lines, ...paragraph(`The search was cut short, so ${caveat}.`, width, 'warning')] : lines;
}

export function excusesOf(solution?: Solution): string[] {
  return solution?.excused?.map((excuse) => `excused: ${excuse}`) ?? [];
}

export function excusesView(solution: Solution, width: number): Line<never>[] {
  return excusesOf(solution).flatMap((excuse) => paragraph(excuse, width, 'warning'));
}
