// TRALE's `##` rules and `forall` statements want a rule's daughters as a list, which the rule itself does not make.
import { Source } from '../../text/index.js';
import {
  argumentsOf,
  compound,
  copyTerm,
  list,
  members,
  Operators,
  type Place,
  readTerm,
  type Term,
  variable,
} from '../reader/index.js';
import type { Signature } from '../signature/index.js';

const APPEND = `
  (fun '$append'(+,+,-)),
  ('$append'(X,Y,Z) if when(X=(e_list;ne_list), '$append_known'(X,Y,Z))),
  ('$append_known'([],L,L) if true),
  ('$append_known'([H|T],L,[H|'$append'(T,L)]) if true)`;

const PHON = `
  (fun '$phon'(+,-)),
  ('$phon'(Daughters,Phon) if when(Daughters=(e_list;ne_list), '$phon_known'(Daughters,Phon))),
  ('$phon_known'([],[]) if true),
  ('$phon_known'([phon:Own|Rest],'$append'(Own,'$phon'(Rest))) if true)`;

const hasLists = ({ hierarchy }: Signature): boolean =>
  hierarchy.numbers.has('e_list') && hierarchy.numbers.has('ne_list');

/** The declarations that the descriptions below call, as if they were written at this place. */
export function listRelations(signature: Signature, place: Place): Term[] {
  const texts = hasLists(signature) ? [APPEND, ...(signature.featureNumbers.has('phon') ? [PHON] : [])] : [];
  return members(copyTerm(readTerm(new Source('', `[${texts}]`), new Operators('trale')), undefined, place)) ?? [];
}

export type Line = [keyword: string, content: Term];

/** The lines with a variable on each daughter, and a description of the list of all daughters. */
export function withDaughterList(lines: Line[], place: Place): { lines: Line[]; daughters: Term } {
  const named = lines.map(
    ([keyword, content]): Line =>
      keyword.endsWith('goal')
        ? [keyword, content]
        : [keyword, compound(',', [variable(content.place), content], content.place)],
  );
  const daughters = named.reduceRight(
    (rest: Term, [keyword, content]) => {
      if (keyword.endsWith('goal')) return rest;
      const [node] = argumentsOf(content);
      return keyword === 'cats' ? compound('$append', [node, rest], place) : list([node], place, rest);
    },
    list([], place),
  );
  return { lines: named, daughters };
}

/** What `##` adds to a mother, of the two features that the signature has. */
export function treeFeatures(daughters: Term, signature: Signature, place: Place): Term[] {
  const values = { dtrs: daughters, phon: compound('$phon', [daughters], place) };
  return Object.entries(values).flatMap(([feature, value]) =>
    hasLists(signature) && signature.featureNumbers.has(feature)
      ? compound(':', [compound(feature, [], place), value], place)
      : [],
  );
}
