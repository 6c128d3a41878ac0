// The `morphs` part of a lexical rule, as a goal from a word's letters to the new word's.
import { Builder, type Goal, type Native, Outcome, prologGoal, type Scope, spell } from '../clauses/index.js';
import {
  compound,
  conjuncts,
  constantName,
  Fault,
  list,
  match,
  members,
  type Place,
  type Term,
  type Variable,
} from '../reader/index.js';
import { buildTerm } from '../unifier/index.js';

function letterList(letters: string[], place: Place): Term {
  return list(
    letters.map((letter) => compound(letter, [], place)),
    place,
  );
}

/** A pattern's items, each a variable or a list of letters. */
function patternItems(pattern: Term): Term[] {
  return conjuncts(pattern).map((item) => {
    if (item.kind === 'variable' || match(item, '.', 2) || match(item, '[]', 0)) return item;
    const name = constantName(item);
    if (name === undefined) throw new Fault('a spelling pattern is made of atoms, variables and lists', item.place);
    return letterList([...name], item.place);
  });
}

/** Each way to cut the letters into pieces for the items, shorter pieces first. Only known letters are compared. */
function* cuts(letters: string[], items: Term[]): Generator<string[][]> {
  if (items.length === 0) {
    if (letters.length === 0) yield [];
    return;
  }
  const fixed = members(items[0]);
  if (fixed?.some((letter, i) => i >= letters.length || (constantName(letter) ?? letters[i]) !== letters[i])) return;
  const shortest = fixed?.length ?? (items.length === 1 ? letters.length : 0);
  for (let length = shortest; length <= (fixed?.length ?? letters.length); length++) {
    for (const rest of cuts(letters.slice(length), items.slice(1))) yield [letters.slice(0, length), ...rest];
  }
}

/** Gives each cut of the word as a list of lists of letters, to be unified with the items. */
function splitter(items: Term[], place: Place): Native {
  let remaining: Iterator<string[][]> = [].values();
  return (machine, attempt) => {
    const { heap, args } = machine;
    if (attempt === 0) remaining = cuts([...spell(heap, args[0], place)], items);
    const { done, value } = remaining.next();
    if (done) return Outcome.Failure;
    const pieces = value.map((piece) => letterList(piece, place));
    machine.result = buildTerm(heap, list(pieces, place));
    return Outcome.Retry;
  };
}

/** A goal that gives the variable the word which the term spells, as an atom. */
export function spelled(term: Term, atom: Variable): Goal {
  const make = new Builder(term.place);
  const run: Native = (machine) => {
    const { heap, args } = machine;
    machine.result = heap.blank(heap.sorts.functor(spell(heap, args[0], term.place), 0));
    return Outcome.Success;
  };
  return make.native(run, [make.term(term)], make.node(atom));
}

/**
 * The first production that succeeds wins. As in ALE, only the last keeps all its ways of matching. `after` gives what
 * follows a production with these two sides.
 */
export function morphsGoal(
  scope: Scope,
  productions: Term,
  word: Variable,
  newWord: Variable,
  after: (sides: Term[]) => Goal[],
): Goal {
  const compiled = conjuncts(productions).map((production) => {
    const { place } = production;
    const make = new Builder(place);
    const [change, condition] = match(production, 'when', 2) ?? [production];
    const [from, to] = match(change, 'becomes', 2) ?? [];
    if (!from) throw new Fault('expected "Pattern becomes Pattern", with a sequence in brackets', place);
    const items = patternItems(from);
    const split = make.native(splitter(items, place), [make.node(word)], make.term(list(items, place)));
    const output = make.all(make.satisfy(newWord, make.term(list(patternItems(to), place))), ...after([from, to]));
    return { make, test: condition ? make.all(split, prologGoal(scope, condition)) : split, output };
  });
  const last = compiled[compiled.length - 1];
  return compiled
    .slice(0, -1)
    .reduceRight(
      (rest, { make, test, output }) => make.ifThen(test, output, rest),
      last.make.all(last.test, last.output),
    );
}
