// The XML that XLE's `to_xml` writes.
import { escapeXml } from '../../text/index.js';
import type { Analyses, Fact } from './prolog.js';
import { isCompound, type Term, textOf, variableIn } from './prolog-terms.js';
import type { Triple } from './triples.js';

const EQUIVALENCES: Record<string, string> = { define: 'definition_of', weight: 'weight_of', nogood: 'nogood' };

function element(name: string, text: string, attributes = ''): string {
  return `<${name}${attributes}>${escapeXml(text)}</${name}>\n`;
}

const inContext = (context: Term): string => ` context="${escapeXml(textOf(context))}"`;

/** A leaf is bare text, since a reader would take white space before it for part of the value. */
function content(given: Term): string {
  if (Number.isInteger(variableIn(given))) return `var:${variableIn(given)}`;
  if (typeof given !== 'object' || (isCompound(given) && given.args.length === 0)) return escapeXml(textOf(given));
  const { name, args } = Array.isArray(given) ? { name: 'LIST', args: given } : given;
  return `\n${element('label', name)}${args.map((arg, index) => `<arg no="${index + 1}">${content(arg)}</arg>\n`).join('')}`;
}

function constraints(name: string, facts: Fact[]): string {
  const all = facts.map(({ context, fact }) => `<constraint${inContext(context)}>${content(fact)}</constraint>\n`);
  return `<${name}>\n${all.join('')}</${name}>\n`;
}

function document(type: string, analyses: Analyses, count: string, body: string, number?: number): string {
  const properties = analyses.properties.map(([name, value]) =>
    element(name.replace(/^(?![a-z])|[^\w-]/gi, '_'), value),
  );
  const packing = [
    ...analyses.choices.map(({ alternatives, context }) =>
      element('alternatives_for', `[${alternatives.join(', ')}]`, inContext(context)),
    ),
    ...analyses.equivalences.map(({ name, args: [first = '', second = ''] }) =>
      name === 'select'
        ? element('selected_for', textOf(first), inContext(second))
        : element(EQUIVALENCES[name] ?? 'equivalence', textOf(second).replaceAll(',', ', '), inContext(first)),
    ),
  ];
  const heading =
    number === undefined
      ? `${element('sentence', analyses.sentence)}${count}<properties>\n${properties.join('')}</properties>\n`
      : element('sentence', analyses.sentence, ` no="${number}"`);
  return `<?xml version="1.0" encoding="UTF-8"?>
<analysis type="${type}">
${heading}<packing>
${packing.join('')}</packing>
${body}</analysis>
`;
}

export function writeXml(analyses: Analyses): string {
  const body = constraints('fstructure', analyses.constraints) + constraints('cstructure', analyses.cstructure);
  return document('structure', analyses, '', body);
}

/** A transfer structure, or else the semantics or KR of a numbered sentence. Its facts are the constraints. */
export function writeFactsXml(kind: 'xfr' | 'sem' | 'kr', analyses: Analyses, number: number, count: bigint): string {
  const facts = analyses.constraints.map(({ context, fact }) => {
    const parts = fact.args.length > 0 ? content(fact) : `\n${element('label', fact.name)}`;
    return `<fact${count > 1n ? inContext(context) : ''}>${parts}</fact>\n`;
  });
  const body = `<${kind}_facts>\n${facts.join('')}</${kind}_facts>\n`;
  return kind === 'xfr'
    ? document('transfer', analyses, element('num_solutions', String(count)), body)
    : document(kind, analyses, '', body, number);
}

/** Any Prolog clauses, with each term written as a constraint is. */
export function writeClausesXml(clauses: Term[]): string {
  const all = clauses.map((clause) => `<clause>${content(clause)}</clause>\n`);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<prolog>\n${all.join('')}</prolog>\n`;
}

export function writeTriplesXml(analyses: Analyses, triples: Triple[]): string {
  const facts = triples.map(
    ([label, of, is]) =>
      `<fact context="1">\n${element('label', label)}${element('of', of)}${element('is', is)}</fact>\n`,
  );
  return document(
    'triples',
    analyses,
    element('num_solutions', '1'),
    `<triples_facts>\n${facts.join('')}</triples_facts>\n`,
  );
}
