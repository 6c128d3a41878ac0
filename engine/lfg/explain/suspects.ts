// Which of the schemata behind a failure look like a slip, and which line to cite first.
import { type Citation, distinctCitations } from '../../model/index.js';
import { type Origin, printDesignator } from '../grammar/index.js';
import { wordsIn } from './passages.js';
import { cite, citeFact, type Fact, ownerOf } from './recording.js';

const LONGEST_CALL = 200;

/** The value that an equation states outright: a symbol or a semantic form. */
export function statedBy({ schema }: Fact): string | undefined {
  const value = schema.relation === '=' && schema.operands.find(({ kind }) => kind === 'symbol' || kind === 'form');
  return value ? printDesignator(value) : undefined;
}

/** As `(^ SUBJ PRED)='pro'` does. */
export function givesInnerPred({ schema }: Fact): boolean {
  return schema.operands.some((operand) => operand.kind === 'path' && operand.steps.length > 1);
}

/** As `(! OBJ)=^`, `(! OBJ)=!` and `^=^` are: few annotations put a structure inside the daughter's or inside itself. */
export function isUpsideDown({ schema: { mode, operands } }: Fact): boolean {
  const shapes = operands.map((d) =>
    d.kind === 'variable'
      ? d.name
      : d.kind === 'path' && !d.insideOut && d.base.kind === 'variable'
        ? `(${d.base.name})`
        : '',
  );
  const isProjected = operands.some((d) => printDesignator(d).includes('::'));
  return mode === 'define' && !isProjected && ['(!),^', '!,(!)', '(^),^', '^,^', '!,!'].includes(String(shapes.sort()));
}

/** The schemata are given with the likeliest culprit first. */
export function citeAll(facts: Fact[], before: Citation[] = [], after: Citation[] = []): Citation[] {
  const [first, ...rest] = facts;
  return distinctCitations([...before, ...(first ? citeSuspect(first) : []), ...rest.flatMap(citeFact), ...after]);
}

/**
 * Cites a schema that may be at fault. Where its template only passes on a value, the call that gives the value
 * comes first.
 */
function citeSuspect(fact: Fact): Citation[] {
  const { schema, tree } = fact;
  const value = schema.operands.find(({ kind }) => kind === 'symbol' || kind === 'form');
  const name = value?.kind === 'form' ? value.name : value;
  const lineFrom = ({ source, at }: Origin): string => source.text.slice(at, at + LONGEST_CALL).split(/[\n"]/, 1)[0];
  let giver: Origin | undefined = schema.origin;
  while (giver && name?.kind === 'symbol' && !wordsIn(lineFrom(giver)).includes(name.name)) giver = giver.via;
  const call = giver && giver !== schema.origin && /^@?\(.*?\)(?=[\s.;|}]|$)/.exec(lineFrom(giver))?.[0];
  return [...(giver && call ? [cite(giver, call, ownerOf(tree))] : []), ...citeFact(fact)];
}
