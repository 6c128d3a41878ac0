// The edits that would mend a sentence, each as a diff with its effect.
import type { CountChange, Fix, Fixes } from '../../engine/internal.js';
import { indexAtColumn, shortened, textWidth, wrapped } from './characters.js';
import { blank, counted, type Line, paragraph, type Spot, span } from './line.js';
import { locationText } from './reasons.js';
import type { Style } from './theme.js';

export interface FixSpot extends Spot {
  /** The fix that the spot belongs to. */
  fix?: Fix;
}

const INDENT = 3;
const SHOWN_HARMFUL = 2;

/** One side of a diff. A long line is cut so that what changes stays in view. */
function diffLine(sign: string, [before, changed, after]: string[], style: Style, width: number): Line<never> {
  const room = width - INDENT - 2;
  const spare = Math.max(8, room - textWidth(changed) - Math.min(textWidth(after), 12));
  const excess = textWidth(before) - spare;
  const start = excess > 0 ? `…${before.slice(indexAtColumn(before, excess + 1))}` : before;
  const middle = shortened(changed, room - textWidth(start));
  const end = shortened(after, room - textWidth(start + middle));
  return [blank(INDENT), span(`${sign} `, style), span(start), span(middle, style), span(end)];
}

function diffView({ edits, lines }: Fix, width: number): Line<never>[] {
  const plain = (text: string): string => text.replaceAll('\t', ' ');
  return edits.flatMap((edit, i) => {
    const letters = [...lines[i].before];
    const before = plain(letters.slice(0, edit.column - 1).join('')).trimStart();
    const after = plain(letters.slice(edit.column - 1 + [...edit.old].length).join('')).trimEnd();
    const added = plain(edit.new).split('\n');
    const rows = added.map((text, n) => [
      n === 0 ? before : '',
      text.trimStart() && n > 0 ? text.trimStart() : text,
      n === added.length - 1 ? after : '',
    ]);
    if (edit.old === '' && added[0] === '') return rows.slice(1).map((row) => diffLine('+', row, 'good', width));
    return [
      diffLine('-', [before, plain(edit.old), after], 'error', width),
      ...rows.map((row) => diffLine('+', row, 'good', width)),
    ];
  });
}

function changeText([{ sentence, before, after }, ...others]: CountChange[]): string {
  return `"${sentence}" from ${before} to ${after}${others.length > 0 ? `, and ${counted(others.length, 'other')}` : ''}`;
}

function effectText({ count, effect: { tested, untested, mended, broken, changed } }: Fix): string {
  const isHarmless = tested > 0 && broken.length + changed.length === 0;
  return [
    `gives ${count} solution${count === '1' ? '' : 's'}`,
    mended.length > 0 && `mends ${counted(mended.length, 'test')}`,
    isHarmless && `harms none of ${counted(tested, 'sentence')}`,
    changed.length > 0 && `changes ${changeText(changed)}`,
    broken.length > 0 && `breaks the test ${changeText(broken)}`,
    untested > 0 && `no time for ${counted(untested, 'sentence')}`,
  ]
    .filter(Boolean)
    .join('; ');
}

function fixView(fix: Fix, label: string, width: number): Line<FixSpot>[] {
  const [source] = fix.edits;
  const spot = { key: `fix ${locationText(source)} ${fix.message}`, source, fix };
  const { broken, changed } = fix.effect;
  const style = broken.length + changed.length > 0 ? 'warning' : 'faint';
  return [
    ...wrapped(`${fix.message} (${locationText(source)})`, width - INDENT).map(
      (row, i): Line<FixSpot> =>
        i === 0
          ? [span(label.padEnd(INDENT), 'faint'), span(row, 'heading', spot)]
          : [blank(INDENT), span(row, 'heading')],
    ),
    ...diffView(fix, width),
    ...wrapped(effectText(fix), width - INDENT).map((row) => [blank(INDENT), span(row, style)]),
  ];
}

/** Edits that break a test are shown only where there is no other, and are not numbered. */
export function fixesView({ fixes, harmful, tried, cutShort }: Fixes, width: number): Line<FixSpot>[] {
  if (fixes.length > 0) {
    return [
      ...paragraph('If the grammar is at fault, one of these edits would do:', width, 'faint'),
      ...fixes.flatMap((fix, i) => fixView(fix, `${i + 1}.`, width)),
    ];
  }
  if (harmful.length > 0) {
    return [
      ...paragraph('No fix: each edit that would do breaks a test, so the grammar may be right.', width, 'faint'),
      ...harmful.slice(0, SHOWN_HARMFUL).flatMap((fix) => fixView(fix, '✗', width)),
    ];
  }
  const among = `among ${counted(tried, 'small edit')}`;
  return tried === 0 && !cutShort
    ? []
    : paragraph(cutShort ? `No fix ${among}, when time ran out.` : `No fix ${among}.`, width, 'faint');
}
