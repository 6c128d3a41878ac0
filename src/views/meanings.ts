// Glue semantics: premises beside their words, readings, DRS boxes, proofs, and why there is no reading.
import type { Citation, Diagnostic, Solution, SourceLocation } from '../../engine/index.js';
import type { Glue } from '../../engine/internal.js';
import { padded, printable, shortened, textWidth, wrapped } from './characters.js';
import { diagnosticView } from './diagnostics.js';
import { blank, counted, type Line, lineWidth, paragraph, type Spot, span } from './line.js';
import { reasonsView } from './reasons.js';

/** A meaning is shortened to make room for its formula, but to no less than this. */
const SHORTEST_MEANING = 16;
const WIDEST_WORDS = 16;

/** Told without loading the prover. */
export function hasPremises({ structure }: Solution): boolean {
  return structure.nodes.some(({ features }) => features.some(({ name }) => name === 'GLUE'));
}

function columnOf(texts: string[], most = Infinity): number {
  return Math.min(
    most,
    texts.reduce((widest, text) => Math.max(widest, textWidth(text)), 0),
  );
}

/** The entry or rule that calls the template in which a premise is written, or else the premise itself. */
function entryOf(source?: Citation): SourceLocation | undefined {
  return source?.calls.at(-1) ?? source;
}

/** `meaning : formula` within a width, if the meaning can give way. */
function constructorLine(meaning: string, formula: string, width: number, spot?: Spot): Line {
  const room = Math.max(SHORTEST_MEANING, width - textWidth(formula) - 3);
  return [span(shortened(meaning, room), 'plain', spot), span(' : ', 'faint'), span(formula, 'type')];
}

/** One to a line, in the order of their words. With `stages`, each says how deep its block lies. */
export function premisesView(
  { premises, resources }: Glue.Semantics,
  width: number,
  { stages = false, numbered = false } = {},
): Line[] {
  const column = columnOf(
    premises.map(({ words = '' }) => words),
    WIDEST_WORDS,
  );
  const ordered = [...premises.entries()].sort(([, a], [, b]) => (a.from ?? 0) - (b.from ?? 0));
  const lines = ordered.map(([index, { words = '', meaning, formulaText, noscope, block, source }]): Line => {
    const head = [
      span(numbered ? `p${index} `.padEnd(`p${premises.length - 1} `.length) : '', 'faint'),
      ...(column > 0
        ? [span(shortened(words, column), 'word', { key: `premise ${index}`, source: entryOf(source) })]
        : []),
      blank(column > 0 ? column + 2 - textWidth(shortened(words, column)) : 0),
    ];
    const flags = `${noscope ? ' || noscope' : ''}${stages && block.length > 0 ? ` (depth ${block.length})` : ''}`;
    const room = width - lineWidth(head) - flags.length;
    return [
      ...head,
      ...constructorLine(meaning, formulaText, room, { key: `premise ${index} meaning`, source }),
      span(flags, 'faint'),
    ];
  });
  const named = resources.flatMap((own) =>
    own.path || own.words ? { ...own, path: own.path || (own.isTop ? 'the top' : '') } : [],
  );
  const [names, paths] = [columnOf(named.map(({ name }) => name)), columnOf(named.map(({ path }) => path))];
  const legend = named.map(({ name, path, words }) => [
    span(padded(name, names), 'type'),
    span(' = ', 'faint'),
    span(padded(path, paths), 'attribute'),
    blank(paths > 0 ? 2 : 0),
    span(shortened(words, Math.max(WIDEST_WORDS, width - names - paths - 5)), 'word'),
  ]);
  return legend.length > 0 ? [...lines, [], ...legend] : lines;
}

/** Rows of equal width. Pieces stand side by side, centred on one another. */
function drawnRows(drawing: Glue.Drawing): string[] {
  const pieces = drawing.map((piece) => (typeof piece === 'string' ? [printable(piece)] : boxRows(piece)));
  const height = Math.max(1, ...pieces.map((rows) => rows.length));
  return Array.from({ length: height }, (_, y) =>
    pieces.map((rows) => rows[y - ((height - rows.length) >> 1)] ?? ' '.repeat(textWidth(rows[0]))).join(''),
  );
}

function boxRows({ referents, conditions }: Glue.Box): string[] {
  const [head, body] = [printable(referents.join(' ')), conditions.flatMap(drawnRows)];
  const width = columnOf([head, ...body]);
  const row = (text: string): string => `│ ${padded(text, width)} │`;
  const bar = '─'.repeat(width + 2);
  return [`┌${bar}┐`, row(head), `├${bar}┤`, ...body.map(row), `└${bar}┘`];
}

/** A long term is broken after a connective, a comma or a binder. */
function brokenTerm(text: string, width: number): string[] {
  if (textWidth(text) <= width) return [text];
  const rows = [''];
  for (const piece of text.split(/(?<=[∧∨→↔] |[,.])/)) {
    if (textWidth(rows[rows.length - 1] + piece) > width) rows.push('');
    rows[rows.length - 1] += piece;
  }
  return rows.filter(Boolean).flatMap((row) => wrapped(row, width));
}

/** `index` counts from 0. */
export function readingView({ text, drawing }: Glue.Reading, index: bigint, width: number): Line[] {
  const number = `${index + 1n}. `;
  const rows = drawing ? drawnRows(drawing) : brokenTerm(text, Math.max(SHORTEST_MEANING, width - number.length));
  return rows.map((row, i) => [
    i === 0 ? span(number, 'faint') : blank(number.length),
    ...row.split(/([│┌└├][─┐┘┤]*)/).flatMap((part, n) => {
      const spot = { key: `reading ${index}${i > 0 ? ` ${i}` : ''}` };
      return part === '' ? [] : span(part, drawing && n % 2 === 1 ? 'bracket' : 'plain', spot);
    }),
  ]);
}

export function faultView(fault: Glue.Fault, width: number, key = ''): Line[] {
  const { file, severity, message } = fault;
  return file === undefined
    ? paragraph(`${severity}: ${message}`, width, severity)
    : diagnosticView(fault as Diagnostic, width, { key });
}

export function noMeaningView({ reasons }: Glue.Semantics, width: number): Line[] {
  const shown = reasons.map((reason) => ({ ...reason, kind: 'constraint' as const, repairs: 1, analyses: [] }));
  return reasons.length > 0 ? reasonsView({ status: 'ok', reasons: shown }, width) : [];
}

/** `2 readings`, or why the work stopped. */
export function readingsPhrase({
  status,
  message,
  count,
}: Pick<Glue.Semantics, 'status' | 'message' | 'count'>): Line<never> {
  if (status === 'ok')
    return [span(count > 0n ? counted(count, 'reading') : 'no reading', count > 0n ? 'good' : 'error')];
  return [span(`${count > 0n ? `${counted(count, 'reading')}, then ` : ''}stopped: ${message ?? status}`, 'error')];
}

export function moreReadingsView(count: bigint, shown: number, hint: string, width: number): Line<never>[] {
  return count > shown && shown > 0 ? paragraph(`and ${count - BigInt(shown)} more; ${hint}`, width, 'faint') : [];
}

/** What a leaf or a rule is called beside its step. */
export function stepLabel({ rule, premise = 0, hypothesis }: Glue.ProofStep, premises: Glue.Premise[]): string {
  if (rule === 'premise') return premises[premise].words ?? `premise ${premise + 1}`;
  return rule === 'elimination' ? '⊸E' : rule === 'hypothesis' ? `[${hypothesis}]` : `⊸I ${hypothesis}`;
}

/** The conclusion comes first, and under each step those that it follows from. A word leads to its entry. */
export function proofView(root: Glue.ProofStep, premises: Glue.Premise[], width: number): Line[] {
  const lines: Line[] = [];
  const add = (step: Glue.ProofStep, key: string, branch: string, below: string): void => {
    const label = shortened(stepLabel(step, premises), WIDEST_WORDS);
    const source = step.premise === undefined ? undefined : premises[step.premise].source;
    lines.push([
      span(branch, 'bracket'),
      span(label, step.rule === 'premise' ? 'word' : 'tag', { key, source: entryOf(source) }),
      blank(2),
      ...constructorLine(
        step.text,
        step.formula,
        width - branch.length - textWidth(label) - 2,
        source && { key: `${key} meaning`, source },
      ),
    ]);
    for (const [i, daughter] of step.daughters.entries()) {
      const isLast = i === step.daughters.length - 1;
      add(daughter, `${key}.${i}`, `${below}${isLast ? '└' : '├'} `, `${below}${isLast ? ' ' : '│'} `);
    }
  };
  add(root, '0', '', '');
  return lines;
}

export interface SemanticsOptions {
  premises?: boolean;
  stages?: boolean;
  numbered?: boolean;
  /** For each reading. */
  proofs?: Glue.ProofStep[];
  /** How many readings of other solutions come before these. */
  before?: number;
}

/** The readings of one set of premises, or why it has none, for output without panes. */
export function semanticsView(semantics: Glue.Semantics, width: number, options: SemanticsOptions = {}): Line[] {
  const { premises, proofs, before = 0 } = options;
  return [
    ...(premises ? [...premisesView(semantics, width, options), []] : []),
    ...semantics.readings.flatMap((reading, index) => [
      ...readingView(reading, BigInt(before + index), width),
      ...(proofs ? proofView(proofs[index], semantics.premises, width - 3).map((line) => [blank(3), ...line]) : []),
    ]),
    ...noMeaningView(semantics, width),
  ];
}

/** Each solution is named if there are several. `proofs` are those of each analysis. */
export function parseSemanticsView(
  { analyses, meaningless }: Glue.ParseSemantics,
  solutions: bigint,
  width: number,
  { proofs, ...options }: Omit<SemanticsOptions, 'proofs'> & { proofs?: (Glue.ProofStep[] | undefined)[] } = {},
): Line[] {
  let before = 0;
  const reasonsOf = ({ reasons }: Glue.Semantics): string => reasons.map(({ message }) => message).join();
  const lines = analyses.flatMap((analysis, index) => {
    const own = semanticsView(analysis, width, { ...options, before, proofs: proofs?.[index] });
    before += analysis.readings.length;
    if (solutions === 1n) return own;
    const heading = [span(`solution ${analysis.solution + 1n}: `, 'faint'), ...readingsPhrase(analysis)];
    const like = analyses.slice(0, index).find((earlier) => reasonsOf(earlier) === reasonsOf(analysis));
    const isRepeated = like && analysis.reasons.length > 0 && !options.premises;
    return isRepeated ? [[...heading, span(`, as in solution ${like.solution + 1n}`, 'faint')]] : [heading, ...own];
  });
  const unexplained = meaningless - BigInt(analyses.filter(({ reasons }) => reasons.length > 0).length);
  return unexplained > 0n
    ? [...lines, [span(`${counted(unexplained, 'further solution')} without a reading`, 'faint')]]
    : lines;
}
