// Why a sentence has so many solutions: its discriminants, its choices, and the places where they multiply.
import type { Ambiguity, Decision, Discriminant, LookAlikes, PackedView, Token } from '../../engine/index.js';
import { wrapped } from './characters.js';
import { wordsUnder } from './chart.js';
import { blank, counted, type Line, paragraph, type Spot, span } from './line.js';
import { citationsView, locationText } from './reasons.js';
import { weightText } from './summary.js';

export interface DiscriminantSpot extends Spot {
  discriminant?: Discriminant;
  /** A decision that was made, by its index; or an optimality mark. */
  decision?: number;
  mark?: string;
}

export interface ChoiceSpot extends Spot {
  label: string;
  /** All the labels of its choice. */
  sisters: string[];
}

const HEADINGS = { word: 'Words', bracket: 'Brackets', dependency: 'Dependencies', constraint: 'Constraints' };
const MOST_CHOICES = 500;

function propertyText({ kind, text, from, to }: Omit<Decision, 'accepted'>, tokens: Token[]): string {
  // A constraint's own text is long, so its words give way.
  const elided = kind === 'constraint' ? /^(\S+) .{10,} (\S+)$/ : /^(.{20}\S*) .{10,} (\S+ \S+)$/;
  const words = wordsUnder(tokens, { from, to }).replace(elided, '$1 … $2');
  const place = to - from > 1 ? `${from + 1}-${to}` : `${to}`;
  if (kind === 'dependency') return text;
  return kind === 'bracket' ? `[${text} ${words}] (${place})` : `${words} (${place}): ${text}`;
}

export function decisionText(decision: Decision, tokens: Token[]): string {
  return `${decision.accepted ? '+' : '-'} ${propertyText(decision, tokens)}`;
}

export function discriminantsView(
  narrowed: { discriminants: Discriminant[]; kept: Decision[]; lost: Decision[]; marks: string[]; solutions: bigint },
  tokens: Token[],
  ignoredMarks: string[],
): Line<DiscriminantSpot>[] {
  const { discriminants, kept, lost, marks, solutions } = narrowed;
  const digits = String(solutions).length;
  const groups = Object.entries(HEADINGS).flatMap(([kind, heading]): Line<DiscriminantSpot>[] => {
    const rows = discriminants
      .filter((discriminant) => discriminant.kind === kind)
      .map((discriminant) => {
        const text = propertyText(discriminant, tokens);
        const count = span(`${String(discriminant.solutions).padStart(digits + 1)}  `, 'good');
        return [count, span(text, 'plain', { key: `${kind}:${text}`, discriminant })];
      });
    return rows.length > 0
      ? [[span(heading, 'heading'), span(' (and the solutions that have each)', 'faint')], ...rows]
      : [];
  });
  const ending = solutions > 1n ? 'These solutions look identical; A says why.' : 'One solution is left.';
  const switches = marks.flatMap((mark) => {
    const isOff = ignoredMarks.includes(mark);
    return [blank(1), span(isOff ? `${mark} (off)` : mark, isOff ? 'faint' : 'tag', { key: `mark:${mark}`, mark })];
  });
  return [
    ...(groups.length > 0 ? groups : [[span(solutions > 0n ? ending : 'There is no solution.', 'faint')]]),
    ...(kept.length + lost.length > 0 ? [[span('Decisions', 'heading')]] : []),
    ...kept.map((each, decision) => [
      blank(1),
      span(decisionText(each, tokens), 'plain', { key: `decision:${decision}`, decision }),
    ]),
    ...lost.map((each) => [blank(1), span(`${decisionText(each, tokens)} no longer fits any solution`, 'warning')]),
    ...(marks.length > 0 ? [[span('Optimality marks', 'heading'), ...switches]] : []),
  ];
}

export function choicesView(choices: PackedView['choices'], nogoods: string[], width: number): Line<ChoiceSpot>[] {
  if (choices.length === 0) return [[span('There are no choices among the optimal solutions.', 'faint')]];
  const lines = choices.slice(0, MOST_CHOICES).flatMap(({ context, alternatives }): Line<ChoiceSpot>[] => {
    const sisters = alternatives.map(({ label }) => label);
    const indent = Math.max(...sisters.map(({ length }) => length)) + 3;
    const rows = alternatives.flatMap(({ label, facts, weight, selected }) => {
      const isOut = nogoods.includes(label);
      const head = [
        span(isOut ? '✗' : ' ', 'error'),
        span(label, 'tag', { key: label, label, sisters }),
        blank(indent - label.length - 1),
      ];
      const texts = facts.length > 0 ? facts.flatMap((fact) => wrapped(fact, width - indent)) : ['no facts of its own'];
      const style = isOut || facts.length === 0 ? 'faint' : 'plain';
      const spans = texts.map((text) => span(text, style));
      const weighed = `weight = ${weightText(weight ?? 0)}${selected ? ', in the most probable solution' : ''}`;
      if (weight !== undefined) spans.unshift(span(weighed, selected && !isOut ? 'good' : 'faint'));
      return spans.map((own, i) => [...(i === 0 ? head : [blank(indent)]), own]);
    });
    return [[span(context === '' ? 'Always' : `Under ${context}`, 'heading')], ...rows];
  });
  const more = choices.length - MOST_CHOICES;
  return more > 0 ? [...lines, [span(`and ${counted(more, 'more choice')}; N narrows them`, 'faint')]] : lines;
}

export function ambiguitiesView(
  ambiguities: (Ambiguity & { edge?: number })[],
  { compared, found }: LookAlikes,
  tokens: Token[],
  width: number,
): Line[] {
  const places = ambiguities.flatMap(({ label, cause, ways, sources, from, to, edge }, index): Line[] => {
    const what = cause === 'subtrees' ? `is ambiguous because of ${ways} subtrees` : `adds a ${ways}-way ambiguity`;
    const cited = sources.flatMap((source, n) => [
      blank(2),
      span(locationText(source), 'tag', { key: `${index}.${n}`, source }),
    ]);
    const heading = `${propertyText({ kind: 'bracket', text: label, from, to }, tokens)} ${what}`;
    return [...paragraph(heading, width), edge === undefined ? cited : [...cited, span(`  edge ${edge}`, 'faint')]];
  });
  const twins = found.flatMap(({ solutions: [a, b], message, sources }, index) => [
    ...paragraph(`Solutions ${a + 1} and ${b + 1} look identical: ${message}`, width, 'warning'),
    ...citationsView(sources, width, 2, `twins ${index} `),
  ]);
  const none =
    compared > 1 && twins.length === 0
      ? paragraph(`No two of the ${compared} solutions compared look identical.`, width, 'faint')
      : [];
  return [...twins, ...(places.length > 0 ? places : [[span('Nothing is ambiguous.', 'faint')]]), ...none];
}
