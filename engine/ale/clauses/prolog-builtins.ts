// The built-in predicates of plain Prolog that are no matter of control or unification.
import { argumentsOf, compound, Fault, indicator, list, type Place, subterms, type Term } from '../reader/index.js';
import { buildTerm, type Heap } from '../unifier/index.js';
import { type Native, Outcome } from './natives.js';
import type { Builder, Goal } from './syntax.js';

const OPERATIONS = new Map<string, (a: bigint, b: bigint) => bigint>([
  ['+/2', (a, b) => a + b],
  ['-/2', (a, b) => a - b],
  ['*/2', (a, b) => a * b],
  ['-/1', (a) => -a],
]);

const COMPARISONS = new Map<string, (a: bigint, b: bigint) => boolean>([
  ['</2', (a, b) => a < b],
  ['>/2', (a, b) => a > b],
  ['=</2', (a, b) => a <= b],
  ['>=/2', (a, b) => a >= b],
  ['=:=/2', (a, b) => a === b],
  ['=\\=/2', (a, b) => a !== b],
]);

const INTEGER = /^-?\d+$/;

const TYPE_TESTS = new Map<string, (heap: Heap, sort: number) => boolean | undefined>([
  ['var/1', ({ sorts }, sort) => sort === sorts.variable],
  ['nonvar/1', ({ sorts }, sort) => sort !== sorts.variable],
  ['atomic/1', ({ sorts }, sort) => sort >= sorts.width && sorts.arities[sort] === 0],
  ['atom/1', ({ sorts }, sort) => sorts.functorOf(sort)?.numeric === false && sorts.arities[sort] === 0],
  ['number/1', ({ sorts }, sort) => sorts.functorOf(sort)?.numeric],
]);

/** How a constant and its characters are written: whether those are codes, and whether digits make a number. */
const CONVERSIONS = new Map([
  ['atom_codes/2', { codes: true, numbers: false }],
  ['atom_chars/2', { codes: false, numbers: false }],
  ['name/2', { codes: true, numbers: true }],
]);

const numeral = (value: bigint | number | string, place: Place): Term => ({
  kind: 'number',
  name: String(value),
  place,
});

function isArithmetic(term: Term): boolean {
  return subterms(term).every((part) =>
    part.kind === 'compound' ? OPERATIONS.has(indicator(part)) : part.kind === 'variable' || INTEGER.test(part.name),
  );
}

function evaluate(heap: Heap, given: number, place: Place): bigint {
  const node = heap.find(given);
  const [functor, arity] = [heap.sorts.functorOf(heap.cells[node]), heap.sorts.arities[heap.cells[node]]];
  if (functor?.numeric && INTEGER.test(functor.name)) return BigInt(functor.name);
  const operation = OPERATIONS.get(`${functor?.name}/${arity}`);
  if (!operation)
    throw new Fault(
      `Prolog: ${functor ? functor.name : 'an unbound value'} stands where a whole number belongs`,
      place,
    );
  const operand = (i: number): bigint => (i > arity ? 0n : evaluate(heap, heap.valueAt(node + i), place));
  return operation(operand(1), operand(2));
}

function constantAt(heap: Heap, node: number): string | undefined {
  const sort = heap.sortOf(node);
  return heap.sorts.arities[sort] === 0 ? heap.sorts.functorOf(sort)?.name : undefined;
}

/** The text in a proper list of codes or letters. */
function textAt(heap: Heap, start: number, codes: boolean): string | undefined {
  const cell = heap.sorts.functor('.', 2);
  const seen = new Set<number>();
  let text = '';
  let node = heap.find(start);
  for (; heap.cells[node] === cell && !seen.has(node); node = heap.valueAt(node + 2)) {
    seen.add(node);
    const name = constantAt(heap, heap.valueAt(node + 1));
    if (name === undefined || (codes && !(/^\d+$/.test(name) && Number(name) <= 0x10ffff))) return undefined;
    text += codes ? String.fromCodePoint(Number(name)) : name;
  }
  return constantAt(heap, node) === '[]' ? text : undefined;
}

export function charactersOf(text: string, codes: boolean, place: Place): Term {
  return list(
    [...text].map((letter) => (codes ? numeral(letter.codePointAt(0) ?? 0, place) : compound(letter, [], place))),
    place,
  );
}

/** Gives the pair of the constant and its characters, from whichever of the two is known. */
function converter(name: string, { codes, numbers }: { codes: boolean; numbers: boolean }, place: Place): Native {
  return (machine) => {
    const { heap, args } = machine;
    const known = constantAt(heap, args[0]);
    const text = known ?? textAt(heap, args[1], codes);
    if (text === undefined) throw new Fault(`Prolog: ${name} needs a constant, or a whole list of characters`, place);
    const constant = numbers && INTEGER.test(text) ? numeral(BigInt(text), place) : compound(text, [], place);
    const made = buildTerm(heap, known === undefined ? constant : charactersOf(text, codes, place));
    const pair = heap.blank(heap.sorts.functor('-', 2));
    heap.cells[pair + (known === undefined ? 1 : 2)] = made;
    machine.result = pair;
    return Outcome.Success;
  };
}

/** The goal, if it is a built-in that needs no Prolog system. `unify` makes the goal that unifies two terms. */
export function builtIn(term: Term, make: Builder, unify: (a: Term, b: Term) => Goal): Goal | undefined {
  const { place } = term;
  const [key, args] = [indicator(term), argumentsOf(term)];
  const [first, second] = args;
  const nodes = args.map((argument) => make.term(argument));
  const test = (holds: (heap: Heap, args: number[]) => boolean | undefined): Goal =>
    make.native((machine) => (holds(machine.heap, machine.args) ? Outcome.Success : Outcome.Failure), nodes);
  const [isOfType, compares, conversion] = [TYPE_TESTS.get(key), COMPARISONS.get(key), CONVERSIONS.get(key)];
  if (isOfType) return test((heap, [node]) => isOfType(heap, heap.sortOf(node)));
  if (compares && args.every(isArithmetic))
    return test((heap, [a, b]) => compares(evaluate(heap, a, place), evaluate(heap, b, place)));
  if (conversion && first.kind === 'compound' && first.args.length === 0)
    return unify(second, charactersOf(first.name, conversion.codes, place));
  if (conversion) return make.native(converter(key, conversion, place), nodes, make.term(compound('-', args, place)));
  if (key !== 'is/2' || !isArithmetic(second)) return undefined;
  const run: Native = (machine) => {
    machine.result = buildTerm(machine.heap, numeral(evaluate(machine.heap, machine.args[0], place), place));
    return Outcome.Success;
  };
  return make.native(run, [nodes[1]], nodes[0]);
}
