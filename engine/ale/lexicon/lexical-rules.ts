import {
  assemble,
  Builder,
  type Clause,
  type Goal,
  type Procedure,
  type Scope,
  splitGoal,
  type Translator,
  translate,
} from '../clauses/index.js';
import {
  argumentsOf,
  compound,
  conjuncts,
  Fault,
  list,
  match,
  type Operators,
  type Term,
  variable,
  writeTerm,
} from '../reader/index.js';
import { morphsGoal, spelled } from './morphs.js';

export interface LexicalRule {
  name: string;
  /** Its arguments are the input, the output, the word and the new word. */
  procedure: Procedure;
  /** Where it has `In goal G **> Out goal H`: the same, with the goals of the input and the output as two more. */
  withGoals?: Procedure;
}

/** `phon:[a_ Word]`, which TRALE's `~~>` and `##` add. */
export function phonOf(word: Term): Term {
  const { place } = word;
  return compound(':', [compound('phon', [], place), list([compound('a_', [word], place)], place)], place);
}

export interface LexicalRuleParts {
  input: Term;
  output: Term;
  inputGoal?: Term;
  outputGoal?: Term;
  goal?: Term;
  morphs: Term;
}

export function lexicalRuleParts(term: Term): LexicalRuleParts {
  const body = argumentsOf(term)[1];
  const [change, morphs] = match(body, 'morphs', 2) ?? [];
  if (!change)
    throw new Fault('this lexical rule has no morphs part; for no change write "morphs X becomes X"', term.place);
  const [arrow, goal] = match(change, 'if', 2) ?? [change];
  const sides = match(arrow, '**>', 2);
  if (!sides) throw new Fault('a lexical rule needs "Input **> Output" before if and morphs', arrow.place);
  const [[input, inputGoal], [output, outputGoal]] = sides.map(splitGoal);
  if (inputGoal && inputGoal.kind !== 'variable')
    throw new Fault("a variable stands for the goal of a lexical rule's input", inputGoal.place);
  return { input, output, inputGoal, outputGoal, goal, morphs };
}

/** A side of a production with an atom for each run of letters, and the goals that spell those atoms. */
function withAtoms(side: Term): [Term, Goal[]] {
  const goals: Goal[] = [];
  const items = conjuncts(side).map((item): Term => {
    if (item.kind !== 'variable') return item;
    const atom = variable(item.place);
    goals.push(spelled(item, atom));
    return atom;
  });
  return [items.reduceRight((right, left) => compound(',', [left, right], left.place)), goals];
}

function readLexicalRule(term: Term, translator: Translator): Clause {
  const { place } = term;
  const { scope } = translator;
  const make = new Builder(place);
  const { input, output, inputGoal, outputGoal, goal, morphs } = lexicalRuleParts(term);
  const [source, result, word, newWord, atom] = [0, 1, 2, 3, 4].map(() => variable(place));
  const universals = scope.universals?.['lexical-rule'] ?? [];
  const after = (sides: Term[]): Goal[] => {
    const own =
      term.name === '##' ? [spelled(newWord, atom), make.satisfy(result, translator.description(phonOf(atom)))] : [];
    if (universals.length === 0) return own;
    const spellings = sides.map(withAtoms);
    const args = [argumentsOf(term)[0], ...spellings.map(([side]) => side), source, result].map((part) =>
      make.term(part),
    );
    return [
      ...own,
      ...spellings.flatMap(([, goals]) => goals),
      ...universals.map((procedure) => make.call(procedure, ...args)),
    ];
  };
  if (inputGoal) translator.goalVariables.add(inputGoal);
  const described = translator.description(input);
  const goals = [
    translator.description(inputGoal ?? variable(place)),
    outputGoal ? translator.postponed(outputGoal) : make.node(variable(place)),
  ];
  return {
    head: [
      universals.length > 0 ? { kind: 'and', parts: [make.node(source), described], origin: make.origin } : described,
      make.node(result),
      make.node(word),
      make.node(newWord),
      ...goals,
    ],
    body: make.all(
      goal ? make.opaque(translator.goal(goal)) : make.all(),
      make.satisfy(result, translator.description(output)),
      make.inequations(),
      morphsGoal(scope, morphs, word, newWord, after),
    ),
  };
}

export function compileLexicalRule(term: Term, scope: Scope, operators: Operators): LexicalRule {
  const name = writeTerm(argumentsOf(term)[0], operators);
  const clauses = translate(scope, term, readLexicalRule);
  const taking = (count: number): Procedure =>
    assemble(
      scope.sorts,
      `the lexical rule ${name}`,
      term.place,
      clauses.map(({ head, body }) => ({ head: head.slice(0, count), body })),
    );
  return { name, procedure: taking(4), withGoals: lexicalRuleParts(term).outputGoal && taking(6) };
}
