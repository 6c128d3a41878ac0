// An MRS in the SimpleMRS format, for panes, plain output and other tools alike.
import type { Mrs } from '../../engine/index.js';
import { blank, type Line, lineText, lineWidth, paragraph, span } from './line.js';

const RELATIONS = '  RELS: < ';
const CONSTRAINTS = '  HCONS: < ';

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, ' ')}"`;
}

/** The format has no way to quote a role, a property or its value. */
function symbol(text: string): string {
  return text.replace(/[\s\p{Cc}:<>[\]"']/gu, '_') || '_';
}

/** Pieces after an opening, as many on a line as fit. */
function filled(opening: Line, pieces: Line[], indent: number, width: number): Line[] {
  const lines = [[...opening]];
  for (const [index, piece] of pieces.entries()) {
    const last = lines[lines.length - 1];
    if (index === 0) last.push(...piece);
    else if (lineWidth([...last, ...piece]) < width) last.push(blank(1), ...piece);
    else lines.push([blank(indent), ...piece]);
  }
  return lines;
}

function simpleMrsLines({ top, index, relations, constraints, properties }: Mrs, width: number): Line[] {
  const described = new Set<string>();
  /** A variable has its properties where it first stands. */
  const argument = (role: string, variable: string): Line[] => {
    const own = described.has(variable) ? [] : (properties[variable] ?? []);
    described.add(variable);
    const pairs = own.map(([name, value]) => `${symbol(name)}: ${symbol(value)}`);
    const pieces = pairs.map(
      (pair, i) => `${i === 0 ? `[ ${variable[0]} ` : ''}${pair}${i === own.length - 1 ? ' ]' : ''}`,
    );
    return [
      [span(`${symbol(role)}: `, 'attribute'), span(variable, 'tag')],
      ...pieces.map((text) => [span(text, 'faint')]),
    ];
  };
  const closed = (pieces: Line[], closing: string): Line[] => [
    ...pieces.slice(0, -1),
    [...(pieces.at(-1) ?? []), span(closing)],
  ];
  const hook = [...(top ? argument('TOP', top) : []), ...(index ? argument('INDEX', index) : [])];
  const body = relations.flatMap(({ predicate, label, roles, constant }, i) => {
    const pieces = [
      [span(/^[\p{L}\d_][\p{L}\p{M}\d_+-]*$/u.test(predicate) ? predicate : quoted(predicate), 'predicate')],
      ...argument('LBL', label),
      ...(constant === undefined ? [] : [[span('CARG: ', 'attribute'), span(quoted(constant), 'word')]]),
      ...roles.flatMap(([role, variable]) => argument(role, variable)),
    ];
    const opening = [i === 0 ? span(RELATIONS, 'heading') : blank(RELATIONS.length), span('[ ')];
    return filled(opening, closed(pieces, i === relations.length - 1 ? ' ] >' : ' ]'), RELATIONS.length + 4, width);
  });
  const scopes = constraints.map(([high, relation, low]) => [
    span(high, 'tag'),
    span(` ${relation} `),
    span(low, 'tag'),
  ]);
  return [
    ...filled([span(hook.length > 0 ? '[ ' : '[')], hook, 4, width),
    ...(body.length > 0 ? body : [[span(RELATIONS, 'heading'), span('>')]]),
    ...filled(
      [span(CONSTRAINTS, 'heading')],
      closed(scopes, scopes.length > 0 ? ' > ]' : '> ]'),
      CONSTRAINTS.length,
      width,
    ),
  ];
}

export function mrsView(mrs: Mrs, width: number): Line[] {
  const caveat = mrs.isOpen
    ? paragraph('A list of this MRS has no end, so there may be more to it.', width, 'warning')
    : [];
  return [...simpleMrsLines(mrs, width), ...caveat];
}

export function simpleMrs(mrs: Mrs): string {
  return simpleMrsLines(mrs, Infinity)
    .map((line) => `${lineText(line)}\n`)
    .join('');
}
