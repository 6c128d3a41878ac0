// ALE's commands that ask something of a grammar. Any other goal goes to Prolog.
import { type Answers, type DefinitionKind, type Description, type QueryOptions, Stopped } from '../model/index.js';
import { didYouMean, Source } from '../text/index.js';
import { explainFailure, SolutionQuota, translate } from './clauses/index.js';
import type { CompiledGrammar } from './compiled/index.js';
import { generate } from './generator/index.js';
import { parseWords } from './parse.js';
import { select } from './parser/index.js';
import { type Prolog, prologGoals } from './prolog/index.js';
import {
  type Answer,
  askCall,
  askDescription,
  askGoal,
  definitionsOf,
  describe,
  describeDeclaration,
  describeEmpties,
  describeEntry,
  namedStatements,
  type QuestionReader,
  satisfy,
} from './queries/index.js';
import {
  argumentsOf,
  compound,
  constantName,
  copyTerm,
  Fault,
  indicator,
  match,
  members,
  numbering,
  readTerm,
  type Term,
  unifyTerms,
  variablesOf,
  withinDepth,
  writeTerm,
} from './reader/index.js';
import { toStructure } from './unifier/index.js';

const MOST_PROLOG_ANSWERS = 100_000;

function wordsOf(term: Term): string[] {
  const words = members(term)?.map(constantName);
  if (words?.every((word) => word !== undefined)) return words;
  throw new Fault("expected a list of words, as in [the,owl,hoots]; quote one with a capital: 'Kim'", term.place);
}

class Query {
  readonly answers: Answer[] = [];
  /** What the reply says besides the answers. */
  readonly extras: Partial<Answers> = {};
  /** One more than is wanted, to tell whether there are more. */
  private readonly most: number;

  constructor(
    private readonly compiled: CompiledGrammar,
    private readonly written: string,
    private readonly options: QueryOptions,
  ) {
    this.most = (options.most ?? Infinity) + 1;
  }

  /** What runs a command, if the term is one. */
  command(term: Term): (() => void) | undefined {
    const [first, second] = argumentsOf(term);
    const commands: Record<string, () => void> = {
      'rec/1': () => this.recognize([first]),
      'rec/2': () => this.recognize([first], second),
      'rec_list/2': () => this.recognize(members(first) ?? [first], second),
      'rec_best/2': () => this.recognize(members(first) ?? [first], second, true),
      'lex/1': () => this.entries(first),
      'mgsat/1': () => this.satisfiers(first, askDescription, 'MOST GENERAL SATISFIER OF'),
      'query/1': () => this.satisfiers(first, askGoal, 'QUERY'),
      'iso_desc/2': () => this.satisfiers(compound('=@', [first, second], term.place), askGoal, 'IDENTICAL'),
      'macro/1': () => this.satisfiers(first, askCall, 'MACRO'),
      'gen/1': () => this.generate(first),
      'rule/1': () => this.declarations('rule', first),
      'lex_rule/1': () => this.declarations('lexical-rule', first),
      'show_clause/1': () => this.declarations('clause', first),
      'show_cons/1': () => this.declarations('constraint', first),
      'show_type/1': () => this.show(describe(this.compiled, 'type', first.name), 'type', first),
      'empty/0': () => this.show(describeEmpties(this.compiled), 'empty', term),
    };
    return commands[indicator(term)];
  }

  private write(term: Term): string {
    return writeTerm(term, this.compiled.program.operators);
  }

  private show(descriptions: Description[], kind: DefinitionKind, name: Term): void {
    for (const description of descriptions) this.answers.push(() => description);
    if (descriptions.length > 0) return;
    const known = definitionsOf(this.compiled).flatMap((definition) =>
      definition.kind === kind ? definition.name : [],
    );
    const what = kind === 'empty' ? 'empty category' : `${kind.replace('-', ' ')} ${this.write(name)}`;
    this.extras.message = `there is no ${what}${didYouMean(name.name, new Set(known))}`;
  }

  private entries(word: Term): void {
    const { lexicon } = this.compiled;
    const entries = word.kind === 'variable' ? [...lexicon.values()].flat() : (lexicon.get(this.name(word)) ?? []);
    for (const entry of entries) this.answers.push(() => describeEntry(this.compiled, entry));
    if (entries.length === 0) this.show([], 'word', word);
  }

  private name(term: Term): string {
    const name = constantName(term);
    if (name === undefined) throw new Fault('a word is one atom: quote it if it holds a sign', term.place);
    return name;
  }

  /** Declarations whose names unify with the term. A clause is also named by its bare name, or by name/arity. */
  private declarations(kind: DefinitionKind, wanted: Term): void {
    const key =
      match(wanted, '/', 2)
        ?.map(({ name }) => name)
        .join('/') ?? indicator(wanted);
    const found = namedStatements(this.compiled).filter((named) => {
      if (named.kind !== kind) return false;
      if (named.principle) return wanted.kind === 'variable' || constantName(wanted) === named.name;
      const [head] = argumentsOf(named.term);
      if (kind === 'clause' && (indicator(head) === key || constantName(wanted) === head.name)) return true;
      return unifyTerms(copyTerm(head), copyTerm(wanted));
    });
    this.show(
      found.flatMap((named) => describeDeclaration(this.compiled, named)),
      kind,
      wanted,
    );
  }

  private satisfiers(term: Term, read: QuestionReader, heading: string): void {
    satisfy(this.compiled, term, read, { title: `${heading}: ${this.written}` }, this.answers, this.most);
    if (this.answers.length === 0 && read !== askGoal)
      this.extras.message = explainFailure(this.compiled.machine).reason;
  }

  private recognize(sentences: Term[], root?: Term, firstThatParses = false): void {
    // A faulty description is an error in the query, and no parse without solutions.
    if (root) translate(this.compiled.scope, root, (copy, translator) => translator.description(copy));
    const parses: NonNullable<Answers['parse']>[] = [];
    for (const words of sentences.map(wordsOf)) {
      const parse = parseWords(this.compiled, words.join(' '), () => ({ words, root }), this.options);
      parses.push(parse);
      if (parse.status !== 'ok' || (firstThatParses && parse.solutions > 0n)) break;
    }
    const parse = parses[parses.length - 1];
    Object.assign(this.extras, {
      parse,
      status: parse.status,
      message: parse.message,
      count: parses.reduce((sum, { solutions }) => sum + Number(solutions), 0),
      answer(index: number): Description {
        const [{ sentence, solution }, within] = select(parses, ({ solutions }) => solutions, BigInt(index));
        return { title: `STRING: ${sentence}`, structure: solution(within).structure };
      },
    });
  }

  private generate(term: Term): void {
    const { machine, scope, parts, lexicon } = this.compiled;
    if (!parts.rules.value.generator) {
      throw new Fault(
        'generation needs a declaration "semantics Relation.", which links a sign to its meaning',
        term.place,
      );
    }
    const strings: string[] = [];
    this.extras.strings = strings;
    const quota = new SolutionQuota();
    const entries = [...parts.empties.value, ...[...lexicon.values()].flat()];
    const variants = translate(scope, term, (copy, translator) => translator.description(copy));
    generate(machine, scope, entries, variants, (words, node) => {
      const frozen = quota.keep(machine.freeze([node]));
      const string = words.join(' ');
      strings.push(string);
      return (
        this.answers.push(() => ({ title: `STRING: ${string}`, structure: toStructure(frozen, scope.sorts) })) <
        this.most
      );
    });
  }

  solve(goal: Term, prolog: Prolog): void {
    const variables = variablesOf(goal).filter(({ name }) => !name.startsWith('_'));
    for (
      let found = prolog.first(compound('v', variables, goal.place), goal, 0);
      found;
      found = prolog.next(0, goal.place)
    ) {
      const nameOf = numbering();
      for (const variable of variablesOf(found)) variable.name = nameOf(variable);
      const { operators } = this.compiled.program;
      const lines = argumentsOf(found).map((value, i) => `${variables[i].name} = ${writeTerm(value, operators, 699)}`);
      if (
        this.answers.push(() => ({ title: '', text: lines.join('\n') || 'yes' })) >= this.most ||
        variables.length === 0
      )
        break;
      if (this.answers.length >= MOST_PROLOG_ANSWERS)
        throw new Stopped('limit', 'there are too many solutions to keep');
    }
  }
}

export async function query(compiled: CompiledGrammar, text: string, options: QueryOptions): Promise<Answers> {
  const work = new Query(compiled, text.trim().replace(/^\w+\s*|\.$/g, ''), options);
  const { machine } = compiled;
  const reply: Pick<Answers, 'status' | 'message' | 'error'> = { status: 'ok' };
  let budget = compiled.begin(options);
  try {
    const term = readTerm(new Source('query', text), compiled.program.operators);
    let run = work.command(term);
    const code = run ? prologGoals(term) : [term];
    if (code.length > 0) {
      const { consultation, diagnostics } = await compiled.consultation(options);
      budget = compiled.begin(options);
      for (const { file, line, message } of diagnostics) machine.notes.add(`${message} (${file}:${line})`);
      for (const goal of code) consultation.share(goal);
      run ??= () => work.solve(term, consultation.prolog);
    }
    withinDepth(term.place, () => run?.());
  } catch (error) {
    if (error instanceof Stopped) reply.status = error.status;
    else if (error instanceof Fault) reply.error = error.diagnostic;
    else throw error;
    machine.notes.add(error.message);
  } finally {
    machine.prolog?.closeFrom(0);
  }
  const { answers, extras } = work;
  const found = extras.count ?? answers.length;
  const count = Math.min(found, options.most ?? Infinity);
  return {
    ...reply,
    message: [...machine.notes].join('; ') || undefined,
    answer(index) {
      if (!answers[index]) throw new RangeError(`there is no answer with the index ${index}`);
      return answers[index]();
    },
    ...extras,
    strings: extras.strings?.slice(0, count),
    count,
    more: found > count,
    ms: extras.parse?.ms ?? budget.elapsedMs,
  };
}
