// A result as plain data with texts, for the views and for JSON.
import { argumentsOf, locate, type Place, type Term } from '../ale/reader/index.js';
import { writeTerm } from '../lfg/formats/index.js';
import type { Diagnostic, SourceLocation } from '../text/index.js';
import type { Pattern } from './syntax.js';
import { factText, nodeIn } from './terms.js';
import type { Transfer } from './transfer.js';

/** `text` is the rest of the line, or else the pattern as its macros make it. */
export interface Quotation extends SourceLocation {
  text: string;
}

export interface ListedFact {
  context: string;
  text: string;
  /** The matches that added it. A fact of the input has none. */
  origins: { rule: Quotation; used: string[]; kept: string[] }[];
}

export interface Listing extends Pick<Transfer, 'status' | 'message' | 'failures'> {
  solutions: bigint;
  choices: string[];
  equivalences: string[];
  facts: ListedFact[];
  rules: { rule: Quotation; applied: number; unmatched?: Quotation }[];
  faults: Diagnostic[];
}

function patternText(pattern: Pattern, isNegated = false): string {
  const all = (patterns: Pattern[], within = isNegated): string =>
    patterns.map((own) => patternText(own, within)).join(', ');
  if (pattern.kind === 'fact') return (pattern.keeps && !isNegated ? '+' : '') + factText(pattern.term);
  if (pattern.kind === 'or') return `(${pattern.branches.map((branch) => all(branch)).join(' | ')})`;
  if (pattern.kind === 'not')
    return pattern.patterns.length > 1 ? `-(${all(pattern.patterns, true)})` : `-${all(pattern.patterns, true)}`;
  const { source, offset } = pattern.place;
  return source.text.slice(offset, source.text.indexOf('}', offset) + 1).replace(/\s+/g, ' ');
}

function quoted(place: Place): Quotation {
  const { source, offset } = place;
  return { ...locate(place), text: source.text.slice(offset, offset + 200).split('\n')[0] };
}

/** The facts about one node are listed together. */
function ownerOf(fact: Term): number {
  const [first = fact] = argumentsOf(fact);
  return nodeIn(first) ?? -1;
}

export function listingOf({ status, message, failures, faults, output, outcomes }: Transfer): Listing {
  const { choices = [], equivalences = [] } = output?.solutions ? output.space : {};
  const facts = output?.solutions ? output.facts : [];
  return {
    status,
    message,
    failures,
    faults,
    solutions: output?.solutions ?? 0n,
    choices: choices.map(({ alternatives, context }) => `choice([${alternatives}],${writeTerm(context)})`),
    equivalences: equivalences.map(writeTerm),
    facts: facts
      .toSorted((a, b) => ownerOf(a.term) - ownerOf(b.term))
      .map(({ context, term, origins }) => ({
        context: writeTerm(context),
        text: factText(term),
        origins: origins.map(({ rule, used, kept }) => ({
          rule: quoted(rule.place),
          used: used.map((own) => factText(own)),
          kept: kept.map((own) => factText(own)),
        })),
      })),
    rules: outcomes.map(({ rule, applied, unmatched }) => ({
      rule: quoted(rule.place),
      applied,
      unmatched: unmatched && { ...locate(unmatched.place), text: patternText(unmatched) },
    })),
  };
}
