// The predicates that TRALE's grammars call without defining them.
import { Source } from '../../text/index.js';
import { clausesIn, compound, copyTerm, indicator, match, type Program, type Term, variable } from '../reader/index.js';

const LIBRARY = `
member(X, [X|_]).
member(X, [_|Rest]) :- member(X, Rest).
append([], List, List).
append([X|Rest], List, [X|Joined]) :- append(Rest, List, Joined).

morph_pattern(Pattern, Letters) :- nonvar(Pattern), '$letters'(Pattern, Letters, []).
'$letters'([], Letters, Letters) :- !.
'$letters'(Pattern, Letters, After) :-
  ( (Pattern = (First, Rest) ; Pattern = [First|Rest])
  -> nonvar(First), nonvar(Rest), '$letters'(First, Letters, Between), '$letters'(Rest, Between, After)
  ;  atom_chars(Pattern, Own), append(Own, After, Letters)
  ).
make_char_list([], []).
make_char_list([Code|Codes], [Letter|Letters]) :- atom_codes(Letter, [Code]), make_char_list(Codes, Letters).
lexicalize(Pattern, Word) :- morph_pattern(Pattern, Letters), atom_chars(Word, Letters).

environ('TRALE_UNICODE', true).
inform_user_about_top_level.
print_examples.
`;

let library: Term[] | undefined;

const definedBy = (clause: Term): string => indicator(match(clause, ':-', 2)?.[0] ?? clause);

/** Their clauses, but for the predicates that the grammar defines itself. `type/1` lists these types. */
export function traleLibrary({ dialect, statements, sources }: Program, types: string[]): Term[] {
  if (dialect !== 'trale') return [];
  const place = { source: sources[0], offset: 0 };
  library ??= clausesIn(new Source('', LIBRARY));
  const all = types.map((name) => compound(name, [], place));
  const facts = all
    .toSpliced(1, 0, compound('a_', [variable(place)], place))
    .map((type) => compound('type', [type], place));
  const own = new Set(statements.flatMap(({ kind, term }) => (kind === 'prolog' ? definedBy(term) : [])));
  return [...library.map((clause) => copyTerm(clause, undefined, place)), ...facts].filter(
    (clause) => !own.has(definedBy(clause)),
  );
}
