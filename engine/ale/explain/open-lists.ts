// `cats>` fails on a list whose length is not known, and no clash shows that. The usual cause is a misspelt variable,
// which leaves a value unshared.
import { type CandidateReason, plainCandidate } from '../../model/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import type { Edge } from '../parser/index.js';
import { argumentsOf, match, type Place, type Statement, subterms } from '../reader/index.js';
import { ownerOfDeclaration } from './losses.js';
import { citeOrigin } from './replay.js';

/** A grammar may leave a list open on purpose, so without a lone variable this comes after a plain clash. */
const PENALTY_FOR_OPEN_LIST = { withLoneVariable: -1, otherwise: 1 };

/** The declarations of the chart's entries, the lexical rules that they underwent, and the macros that those call. */
function declarationsOf(edges: Edge[], { statements }: CompiledGrammar, rule: string): Set<Statement> {
  const places = new Set<Place>();
  for (const step of edges.flatMap(({ steps }) => steps)) {
    if (!('entry' in step)) continue;
    places.add(step.entry.place);
    for (let { derived } = step.entry; derived; { derived } = derived.from) places.add(derived.rule.procedure.place);
  }
  const nameOf = ({ term }: Statement): string | undefined => argumentsOf(term)[0]?.name;
  const found = new Set(
    statements.filter((own) => places.has(own.term.place) || (own.kind === 'rule' && nameOf(own) === rule)),
  );
  const macros = statements.filter(({ kind }) => kind === 'macro');
  for (const { term } of found) {
    const called = subterms(term).flatMap((part) => match(part, '@', 1)?.[0].name ?? []);
    for (const macro of macros) if (called.includes(nameOf(macro) ?? '')) found.add(macro);
  }
  return found;
}

/** `notes` is what the parse said of itself. */
export function openListReasons(notes: string, edges: Edge[], compiled: CompiledGrammar): CandidateReason[] {
  return [...notes.matchAll(/cats> in the rule (.+?) \(.*?\) met a list of type (\S+),/g)].map(([, name, type]) => {
    const lone = [...declarationsOf(edges, compiled, name)].flatMap(({ kind, term }) => {
      const variables = subterms(term).filter((part) => part.kind === 'variable' && !part.name.startsWith('_'));
      return variables
        .filter((own) => variables.filter((other) => other.name === own.name).length === 1)
        .map((own) => citeOrigin(own, `${own.name} stands only once`, ownerOfDeclaration(kind, term)));
    });
    const lines = compiled.rules.find((rule) => rule.name === name)?.variants[0].lines ?? [];
    const lists = lines.flatMap((line) =>
      line.kind === 'cats' ? citeOrigin(line.description.origin, 'cats>', `the rule ${name}`) : [],
    );
    const message = `the rule ${name} does not know which daughters to take: their list is only of type ${type}`;
    const penalty = PENALTY_FOR_OPEN_LIST[lone.length > 0 ? 'withLoneVariable' : 'otherwise'];
    return plainCandidate('no-tree', message, [...lone, ...lists], { penalty });
  });
}
