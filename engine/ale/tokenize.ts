// From a sentence to its words and, in TRALE, to the description that its punctuation chooses.
import { normalizeText } from '../text/index.js';
import { assemble, Builder, charactersOf, type Procedure, prologGoal } from './clauses/index.js';
import { type CompiledGrammar, tokenizerGoal } from './compiled/index.js';
import {
  argumentsOf,
  constantName,
  Fault,
  factsOf,
  members,
  type Term,
  variablesOf,
  writeCanonical,
} from './reader/index.js';
import { buildTerm, TermReader } from './unifier/index.js';

const ROOT_FACTS = new Map([
  ['', 'root_symbol/1'],
  ['.', 'decl_symbol/1'],
  ['?', 'que_symbol/1'],
  ['!', 'imp_symbol/1'],
]);

export interface Tokenized {
  words: string[];
  root?: Term;
}

export class SentenceTokenizer {
  private readonly own?: Procedure;
  /** The descriptions in `root_symbol/1` and its kin, by the mark that chooses them. */
  private readonly roots = new Map<string, Term>();

  constructor(private readonly compiled: CompiledGrammar) {
    const { program, scope } = compiled;
    for (const [mark, functor] of program.dialect === 'trale' ? ROOT_FACTS : []) {
      const [fact] = factsOf(program, functor);
      if (fact) this.roots.set(mark, argumentsOf(fact.term)[0]);
    }
    const goal = tokenizerGoal(program);
    if (!goal) return;
    const head = variablesOf(goal).map((argument) => new Builder(goal.place).node(argument));
    this.own = assemble(scope.sorts, 'the tokenizer', goal.place, [{ head, body: prologGoal(scope, goal) }]);
  }

  /** Spends the machine's budget. Throws a Fault where the grammar's tokenizer gives no words. */
  tokenize(sentence: string): Tokenized {
    const words = normalizeText(sentence).match(/\S+/g) ?? [];
    if (this.own) return this.run(this.own, words.join(' '));
    if (this.roots.size === 0) return { words };
    const { lexicon } = this.compiled;
    const last = words.at(-1) ?? '';
    const mark = /[.?!]$/.test(last) && !lexicon.has(last) ? last.slice(-1) : '';
    if (mark) words.splice(-1, 1, ...(last === mark ? [] : [last.slice(0, -1)]));
    return { words: words.map((word) => (lexicon.has(word) ? word : word.toLowerCase())), root: this.roots.get(mark) };
  }

  private run(procedure: Procedure, text: string): Tokenized {
    const { machine } = this.compiled;
    const { heap, sorts } = machine;
    const { place } = procedure;
    const args = [
      buildTerm(heap, charactersOf(text, true, place)),
      heap.blank(sorts.variable),
      heap.blank(sorts.variable),
    ];
    let answer: Term[] = [];
    machine.solve(procedure, args, () => {
      const reader = new TermReader(heap.cells, sorts, place);
      answer = args.slice(1).map((node) => reader.read(node));
      return false;
    });
    const words = answer.length > 0 ? members(answer[0])?.map(constantName) : undefined;
    if (!words?.every((word) => word !== undefined))
      throw new Fault("the grammar's tokenizer gives no list of words", place);
    // The fact itself has the place that a message should name.
    const written = writeCanonical(answer[1]);
    return { words, root: [...this.roots.values()].find((root) => writeCanonical(root) === written) ?? answer[1] };
  }
}
