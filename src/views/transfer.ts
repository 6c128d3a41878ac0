// Transfer facts, where each came from, and what each rule did.
import { basename } from 'node:path';
import type { Xfr } from '../../engine/internal.js';
import { padded, shortened, textWidth } from './characters.js';
import { blank, counted, type Line, paragraph, type Spot, span } from './line.js';

export interface FactSpot extends Spot {
  fact?: Xfr.ListedFact;
}

const WIDEST_CONTEXT = 16;

const placeOf = ({ file, line }: Xfr.Quotation): string => `${basename(file)}:${line}`;

export function analysesPhrase({ status, solutions }: Pick<Xfr.Listing, 'status' | 'solutions'>): Line<never> {
  const text = status !== 'ok' ? status : solutions === 1n ? '1 analysis' : `${solutions} analyses`;
  return [span(text, solutions > 0n ? 'good' : 'error')];
}

export function transferRemarks({ message, failures }: Xfr.Listing, width: number): Line<never>[] {
  return [...(message ? [message] : []), ...failures].flatMap((text) => paragraph(text, width, 'warning'));
}

/** The choices, and then a fact to a line, after its context if there are any. */
export function factsView({ choices, equivalences, facts }: Xfr.Listing): Line<FactSpot>[] {
  const shown = (context: string): string => (context === '1' ? '' : context);
  const widest = facts.reduce((most, { context }) => Math.max(most, textWidth(shown(context))), 0);
  const column = Math.min(widest, WIDEST_CONTEXT);
  return [
    ...[...choices, ...equivalences].map((text) => [span<FactSpot>(text, 'faint')]),
    ...facts.map((fact): Line<FactSpot> => {
      const [, name, rest] = /^((?:`.|[^(])*)(.*)$/s.exec(fact.text) ?? [];
      const spot = { key: `fact ${fact.text}`, source: fact.origins.at(-1)?.rule, fact };
      const context = column > 0 ? [span<FactSpot>(`${padded(shown(fact.context), column)}  `, 'faint')] : [];
      return [...context, span(name, fact.origins.length > 0 ? 'attribute' : 'plain', spot), span(rest, 'plain', spot)];
    }),
  ];
}

function ruleLine(rule: Xfr.Quotation, key: string, width: number): Line {
  const text = shortened(rule.text, Math.max(8, width - textWidth(placeOf(rule)) - 2));
  return [span(placeOf(rule), 'faint', { key, source: rule }), blank(2), span(text)];
}

/** The rules that made a fact, and the facts that they matched. */
export function originView({ text, origins }: Xfr.ListedFact, width: number): Line[] {
  if (origins.length === 0) return paragraph(`${text} comes from the parse, and no rule has touched it.`, width);
  return [
    ...paragraph(`${text} was made by`, width, 'heading'),
    ...origins.flatMap(({ rule, used, kept }, index) => [
      ruleLine(rule, `origin ${index}`, width),
      ...used.map((fact) => [span('  using up  ', 'faint'), span(fact)]),
      ...kept.map((fact) => [span('  keeping   ', 'faint'), span(fact)]),
    ]),
  ];
}

/** Each rule in its order: how often it applied, or else which of its patterns found nothing. */
export function rulesView({ rules }: Xfr.Listing, width: number): Line[] {
  return rules.flatMap(({ rule, applied, unmatched }, index) => [
    ruleLine(rule, `rule ${index}`, width),
    applied > 0
      ? [blank(2), span(`applied ${applied === 1 ? 'once' : counted(applied, 'time')}`, 'good')]
      : unmatched
        ? [
            span(unmatched.text.startsWith('-') ? '  blocked by ' : '  nothing for ', 'warning'),
            span(unmatched.text, 'plain', { key: `pattern ${index}`, source: unmatched }),
          ]
        : [blank(2), span('matched, but had nothing to add', 'warning')],
  ]);
}
