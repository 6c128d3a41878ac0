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
import { buildList } from '../unifier/index.js';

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

/** An item's letters, with nothing for one that is not known; or nothing, for an item of any length. */
type Shape = (string | undefined)[] | undefined;

/** Each way to cut the letters into pieces of these shapes, as the pieces' ends. Shorter pieces come first. */
function* cuts(letters: string[], shapes: Shape[], ends: number[] = []): Generator<number[]> {
  const from = ends.at(-1) ?? 0;
  if (ends.length === shapes.length) {
    if (from === letters.length) yield ends;
    return;
  }
  const [fixed, next] = [shapes[ends.length], shapes[ends.length + 1]];
  const fits = (shape: Shape, at: number): boolean =>
    !shape ||
    (at + shape.length <= letters.length &&
      shape.every((letter, i) => letter === undefined || letter === letters[at + i]));
  if (!fits(fixed, from)) return;
  const shortest = fixed ? from + fixed.length : ends.length + 1 === shapes.length ? letters.length : from;
  for (let end = shortest; end <= (fixed ? shortest : letters.length); end++)
    if (fits(next, end)) yield* cuts(letters, shapes, [...ends, end]);
}

/** Gives each cut of the word as a list of lists of letters, to be unified with the items. */
function splitter(items: Term[], place: Place): Native {
  const shapes = items.map((item): Shape => members(item)?.map(constantName));
  let letters: string[] = [];
  let remaining: Iterator<number[]> = [].values();
  return (machine, attempt) => {
    const { heap, args } = machine;
    if (attempt === 0) {
      letters = [...spell(heap, args[0], place)];
      remaining = cuts(letters, shapes);
    }
    const { done, value: ends } = remaining.next();
    if (done) return Outcome.Failure;
    const pieces = shapes.map((_, i) =>
      buildList(
        heap,
        letters.slice(ends[i - 1] ?? 0, ends[i]).map((letter) => ~heap.sorts.constant(letter)),
      ),
    );
    machine.result = buildList(heap, pieces);
    return Outcome.Retry;
  };
}

/** Whether a goal only unifies variables with constants, so that it may run before or after any unification. */
function equatesOnly(goal: Term): boolean {
  const [variable, value] = match(goal, '=', 2) ?? [];
  return variable?.kind === 'variable' && constantName(value) !== undefined;
}

/** A goal that gives the variable the word which the term spells, as an atom. */
export function spelled(term: Term, atom: Variable): Goal {
  const make = new Builder(term.place);
  const run: Native = (machine) => {
    const { heap, args } = machine;
    machine.result = heap.blank(heap.sorts.constant(spell(heap, args[0], term.place)));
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
    if (!condition) return { make, test: split, output };
    // Most productions of a paradigm are ruled out by such a test, which costs far less than cutting the word.
    const goals = scope.plainProlog?.goal(condition) ? conjuncts(condition) : [];
    const early = goals.filter((_, i) => goals.slice(0, i + 1).every(equatesOnly));
    return {
      make,
      test: make.all(...early.map((goal) => prologGoal(scope, goal)), split, prologGoal(scope, condition)),
      output,
    };
  });
  const last = compiled[compiled.length - 1];
  return compiled
    .slice(0, -1)
    .reduceRight(
      (rest, { make, test, output }) => make.ifThen(test, output, rest),
      last.make.all(last.test, last.output),
    );
}
