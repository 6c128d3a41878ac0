// The goals that still wait in a structure, and what plain output prints after a structure.
import type { Structure, WaitingGoal } from '../../engine/index.js';
import { wrapped } from './characters.js';
import { blank, counted, type Line, span } from './line.js';
import { mrsView } from './mrs.js';
import { locationText } from './reasons.js';

/** Each place in the grammar once, with what its goals wait for. */
export function residueView(residue: WaitingGoal[], width: number): Line[] {
  const groups = new Map<string, WaitingGoal[]>();
  for (const goal of residue) {
    const key = `${goal.source.file} ${goal.source.line} ${goal.source.column}`;
    if (!groups.get(key)?.push(goal)) groups.set(key, [goal]);
  }
  const indented = (text: string, indent: number, style?: 'faint'): Line[] =>
    wrapped(text, width - indent - 2).map((row, i) => [blank(indent + (i > 0 ? 2 : 0)), span(row, style)]);
  return [...groups].flatMap(([key, goals]) => {
    const [{ source, owner, text }] = goals;
    const times = new Map<string, number>();
    for (const { awaits } of goals) times.set(awaits, (times.get(awaits) ?? 0) + 1);
    return [
      [span(locationText(source), 'tag', { key, source }), blank(2), span(owner, 'word')],
      ...indented(text, 2, 'faint'),
      ...[...times].flatMap(([awaits, count]) =>
        indented(`waits for ${awaits}${count > 1 ? ` (${count} times)` : ''}`, 2),
      ),
    ];
  });
}

export function residuePhrase({ length }: WaitingGoal[]): string {
  return length === 0 ? 'No goal waits' : `${counted(length, 'goal')} still wait${length === 1 ? 's' : ''}`;
}

/** The residue and the MRS, as far as the grammar wants them printed. */
export function residueAndMrsView({ residue = [], mrs, display }: Structure, width: number): Line[] {
  return [
    ...(display?.residue && residue.length > 0
      ? [[], [span(residuePhrase(residue), 'heading')], ...residueView(residue, width)]
      : []),
    ...(display?.mrs && mrs ? [[], ...mrsView(mrs, width)] : []),
  ];
}
