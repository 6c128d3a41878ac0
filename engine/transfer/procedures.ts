// The goals in braces. The common ones are built in; a rule set that has any other starts Prolog, in its sandbox.
import type { Prolog } from '../ale/prolog/index.js';
import {
  argumentsOf,
  compound,
  conjuncts,
  Fault,
  indicator,
  list,
  members,
  type Report,
  readProgram,
  resolve,
  subterms,
  type Term,
  unifyTerms,
  variable,
} from '../ale/reader/index.js';
import { Budget, Stopped } from '../model/index.js';
import type { Source } from '../text/index.js';
import { built, constant, factText, MADE } from './terms.js';

export interface Host {
  budget: Budget;
  print?: (text: string) => void;
  /** A sentence has no analysis with all its discriminants. Each list is what one of the nearest lacks. */
  reportFailure(sentence: string, lacking: string[][]): void;
}

/** A goal's answers. In each, the goal succeeds if these two terms unify. */
type Answers = [Term, Term][];

const succeedsIf = (condition: boolean): Answers => (condition ? [[constant(1), constant(1)]] : []);

const ARITHMETIC = new Map<string, (a: number, b: number) => number>([
  ['+/2', (a, b) => a + b],
  ['-/2', (a, b) => a - b],
  ['*/2', (a, b) => a * b],
]);

function numberOf(term: Term, goal: Term): number {
  if (term.kind === 'number') return Number(term.name);
  const [a, b] = argumentsOf(term);
  const value = ARITHMETIC.get(indicator(term))?.(numberOf(a, goal), numberOf(b, goal));
  if (value === undefined) throw new Fault(`${goal.name} needs a number, but ${factText(term)} is none`, goal.place);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) throw new Fault('this number is too large', goal.place);
  return value;
}

function itemsOf(term: Term, goal: Term): Term[] {
  const items = members(term);
  if (!items) throw new Fault(`${goal.name} needs a list, but ${factText(term)} is none`, goal.place);
  return items;
}

function unifiable(a: Term, b: Term): boolean {
  const bound: Extract<Term, { kind: 'variable' }>[] = [];
  const does = unifyTerms(a, b, bound);
  for (const own of bound) own.value = undefined;
  return does;
}

function identical(a: Term, b: Term): boolean {
  const [these, those] = [subterms(a), subterms(b)];
  const isSame = (part: Term, other: Term): boolean =>
    part.kind === 'variable' ? part === other : part.kind === other.kind && indicator(part) === indicator(other);
  return these.every((part, i) => isSame(part, those[i]));
}

type BuiltIn = (args: Term[], goal: Term, host: Host) => Answers;

const comparing =
  (holds: (a: number, b: number) => boolean): BuiltIn =>
  ([a, b], goal) =>
    succeedsIf(holds(numberOf(a, goal), numberOf(b, goal)));

const NUMERIC: Record<string, BuiltIn> = {
  '</2': comparing((a, b) => a < b),
  '>/2': comparing((a, b) => a > b),
  '=</2': comparing((a, b) => a <= b),
  '>=/2': comparing((a, b) => a >= b),
  '=:=/2': comparing((a, b) => a === b),
  '=\\=/2': comparing((a, b) => a !== b),
  'is/2': ([result, sum], goal) => [[result, constant(numberOf(sum, goal))]],
};

const BUILT_IN: Record<string, BuiltIn> = {
  ...NUMERIC,
  'true/0': () => succeedsIf(true),
  'fail/0': () => [],
  '=/2': ([a, b]) => [[a, b]],
  '\\=/2': ([a, b]) => succeedsIf(!unifiable(a, b)),
  '==/2': ([a, b]) => succeedsIf(identical(a, b)),
  '\\==/2': ([a, b]) => succeedsIf(!identical(a, b)),
  'member/2': ([item, all], goal) => itemsOf(all, goal).map((own) => [item, own]),
  'memberchk/2': ([item, all], goal) => {
    const first = itemsOf(all, goal).find((own) => unifiable(item, own));
    return first ? [[item, first]] : [];
  },
  'length/2': ([all, length], goal) => [[length, constant(itemsOf(all, goal).length)]],
  'aggregate_failures/3': ([added, old, all], goal) => [[all, list([...itemsOf(old, goal), added], MADE)]],
  'report_discriminant_failure/2': ([sentence, all], goal, host) => {
    const lacking = itemsOf(all, goal).map((own) => itemsOf(own, goal).map((fact) => factText(fact)));
    if (lacking.length > 0) host.reportFailure(sentence.name, lacking);
    return succeedsIf(true);
  },
};

/** A goal's conjuncts, if all are built in. */
export function builtInSteps(goal: Term): Term[] | undefined {
  const steps = conjuncts(goal);
  const isPlainSum = (part: Term): boolean => part.kind !== 'compound' || ARITHMETIC.has(indicator(part));
  const isBuiltIn = (step: Term): boolean =>
    indicator(step) in BUILT_IN &&
    (!(indicator(step) in NUMERIC) || argumentsOf(step).flatMap(subterms).every(isPlainSum));
  return steps.every(isBuiltIn) ? steps : undefined;
}

export class Procedures {
  private constructor(private readonly prolog?: Prolog) {}

  /** `goals` are those that are not built in. */
  static async start(goals: Term[], attachments: Source[], report: Report): Promise<Procedures> {
    const place = attachments.length > 0 ? { source: attachments[0], offset: 0 } : goals.at(0)?.place;
    if (!place) return new Procedures();
    const { Consultation, Prolog } = await import('../ale/prolog/index.js');
    let prolog: Prolog | undefined;
    try {
      prolog = await Prolog.start();
      for (const source of attachments) {
        const consultation = new Consultation(prolog, readProgram(source, report, new Budget()));
        consultation.load(report, []);
        // A fact such as rule(a, b) looks like one of ALE's declarations, which Prolog gets only on request.
        for (const goal of goals) consultation.share(goal);
      }
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      report.error(place, error.message);
    }
    return new Procedures(prolog);
  }

  /** Throws a Fault where the goal cannot be run. */
  answers(written: Term, isBuiltIn: boolean, host: Host): Answers {
    const goal = built(resolve(written), (unbound) => unbound);
    if (isBuiltIn) return BUILT_IN[indicator(goal)](argumentsOf(goal), goal, host);
    if (!this.prolog) throw new Fault('this goal needs Prolog, which did not start', goal.place);
    Object.assign(this.prolog, { budget: host.budget, print: host.print });
    const all = variable(goal.place);
    const found = this.prolog.once(all, compound('findall', [goal, goal, all], written.place));
    return ((found && members(found)) ?? []).map((answer) => [goal, answer]);
  }
}
