// Explains a failure by a tree that the grammar nearly has: with one category changed, or the shape of one rule.
import {
  type Budget,
  type Citation,
  type Derivation,
  distinctCitations,
  nodesOf,
  plainCandidate,
  quoted,
  type ReasonSearch,
  type Solution,
} from '../../model/index.js';
import { editDistance } from '../../text/index.js';
import type { CompleteEdge, RuleIndex } from '../chart/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { Fault, type Regular, subexpressions, symbolsOf } from '../grammar/index.js';
import { type Input, spanOf } from '../morphology/index.js';
import {
  citeDaughters,
  type Expectation,
  type Mismatch,
  mismatches,
  withCategory,
  withDaughter,
  withRule,
} from './no-tree.js';
import { cite } from './recording.js';
import { type RuleChange, ruleChanges } from './rule-changes.js';

/** Where there is a tree, another one is less likely than a wrong value or function in it. */
export const PENALTY_FOR_ANOTHER_TREE = 1.5;
/** An exchange of daughters seldom gives a solution by chance; a daughter that is left out or renamed often does. */
const PENALTY_FOR_SHAPE = { order: -0.7, optional: -0.1, repeat: 0.6 };

export interface Trial {
  grammar: CompiledGrammar;
  input: Input;
  index: RuleIndex;
  edges: CompleteEdge[];
  expected: Expectation[];
  end: number;
  hasTree: boolean;
  /** The line on the largest constituents. */
  pieces: string;
  /** A solution of the words with these entries and rules, if they have one. */
  solution(input: Input, index: RuleIndex, budget: Budget): Solution | undefined;
}

function citeParts({ rule, parts }: RuleChange): Citation[] {
  return distinctCitations(
    parts.flatMap((part) => {
      const first = subexpressions(part).find((inner) => inner.kind === 'symbol' && inner.origin);
      const origin = first?.kind === 'symbol' && first.origin;
      return origin ? cite(origin, `wants ${nameOf(part)}`, `the rule ${rule.category}`) : [];
    }),
  );
}

function nameOf(part: Regular, among?: Derivation[]): string {
  const names = symbolsOf(part);
  const used = names.find((name) => among?.some(({ label }) => label === name));
  return used ?? (names.length > 3 ? `${names.slice(0, 3).join(' or ')} or another` : names.join(' or '));
}

export class OtherTrees {
  constructor(
    private readonly trial: Trial,
    private readonly search: ReasonSearch,
  ) {}

  /** With `onlyMisspelt`, it tries only a category that is spelled like the wanted one. */
  tryCategories(budget: Budget, onlyMisspelt: boolean): void {
    const { input, index, expected, edges, end } = this.trial;
    const tried = new Set<string>();
    const isNew = (key: string): boolean => !tried.has(key) && tried.add(key) !== undefined;
    for (const mismatch of mismatches(expected, edges, end)) {
      const { rule, wanted, found } = mismatch;
      if (onlyMisspelt !== this.isMisspelt(mismatch)) continue;
      if (found.terminals.length > 0 && isNew(`${found.id} ${wanted}`))
        this.tryCategory(mismatch, withCategory(input, mismatch), index, budget);
      if (isNew(`${rule.category} ${wanted} ${found.category}`))
        this.tryCategory(mismatch, input, withDaughter(index, mismatch), budget);
      budget.check();
    }
  }

  tryShapes(budget: Budget): void {
    const { grammar, input, index, expected, edges } = this.trial;
    for (const change of ruleChanges(expected, edges)) {
      try {
        const { rule, expansion } = change;
        const changed = grammar.rules.compile(rule.category, rule.origin, expansion);
        const solution = this.trial.solution(input, withRule(index, rule, changed), budget);
        if (solution) this.reportShape(change, solution);
      } catch (error) {
        // The changed rule needs too large an automaton.
        if (!(error instanceof Fault)) throw error;
      }
      budget.check();
    }
  }

  /** One of the two is a category that no rule uses or that nothing builds, and looks like the other. */
  private isMisspelt({ wanted, found }: Mismatch): boolean {
    const { grammar, index } = this.trial;
    const [a, b] = [wanted, found.category].map((name) => name.replace(/_BASE$/, '').toLowerCase());
    // Short names are all alike, unless one has just a letter more.
    const isAlike = editDistance(a, b, 1) <= 1 && (a.length !== b.length || a.length > 2 || a[0] === b[0]);
    return isAlike && (!index.daughters.has(found.category) || !grammar.hasCategory(wanted));
  }

  private report(
    message: string,
    sources: Citation[],
    change: string,
    rest: { analyses: Solution[]; cause: string; penalty: number },
  ): void {
    const { hasTree, pieces } = this.trial;
    const notes = [`with ${change}, the words parse`, ...(hasTree ? [] : [pieces])];
    const penalty = rest.penalty + (hasTree ? PENALTY_FOR_ANOTHER_TREE : 0);
    this.search.found.push(
      plainCandidate(
        'no-tree',
        hasTree || message.startsWith('word order') ? message : `no tree: ${message}`,
        sources,
        { ...rest, notes, penalty },
      ),
    );
  }

  private reportShape(change: RuleChange, solution: Solution): void {
    const { input } = this.trial;
    const { kind, rule, parts, distance } = change;
    const at = input.tokenAt[change.at];
    const nodes = nodesOf(solution.derivation);
    const [first, second] = parts.map(symbolsOf);
    const count = ({ daughters }: Derivation, names: string[]): number =>
      daughters.filter(({ label }) => names.includes(label)).length;
    const showsIt = (node: Derivation): boolean => {
      if (kind !== 'order') return kind === 'optional' ? count(node, first) === 0 : count(node, first) > 1;
      const labels = node.daughters.map(({ label }) => label);
      const early = labels.findIndex((label) => second.includes(label));
      return early >= 0 && early < labels.findLastIndex((label) => first.includes(label));
    };
    const own = nodes.filter(({ label }) => label === rule.category);
    const around = own.filter(({ from, to }) => from <= at && at <= to);
    const node = around.findLast(showsIt) ?? own.findLast(showsIt) ?? around.at(-1) ?? own[0];
    if (!node) return;
    node.fails = true;
    const words = quoted(input.tokens, node);
    const [a, b] = parts.map((part) => nameOf(part, kind === 'optional' ? [] : node.daughters));
    const [message, remedy] = {
      order: [
        `word order: the rule ${rule.category} has ${a} before ${b}, but ${words} has them the other way round`,
        'those daughters exchanged',
      ],
      optional: [`the rule ${rule.category} requires ${a}, which ${words} lacks`, 'that daughter optional'],
      repeat: [`the rule ${rule.category} takes ${a} only once, but ${words} has more`, 'that daughter repeated'],
    }[kind];
    this.report(message, citeParts(change), remedy, {
      analyses: [solution],
      cause: `${kind} ${node.from} ${node.to}`,
      penalty: PENALTY_FOR_SHAPE[kind] + distance + 1 / nodes.length,
    });
  }

  private tryCategory(mismatch: Mismatch, input: Input, index: RuleIndex, budget: Budget): void {
    const solution = this.trial.solution(input, index, budget);
    if (!solution) return;
    const nodes = nodesOf(solution.derivation);
    const { wanted, found } = mismatch;
    const ofEntry = input !== this.trial.input;
    const rules = this.trial.grammar.rules.compiled;
    const { from, to } = spanOf(found, input);
    const isChanged = (node: Derivation, mother: Derivation): boolean =>
      ofEntry
        ? node.label === wanted && node.from === from && node.to === to
        : node.label === found.category && mother.label === mismatch.rule.category;
    const uses = nodes.flatMap((mother) =>
      mother.daughters.filter((node) => isChanged(node, mother)).map((node) => ({ node, mother })),
    );
    const use = uses.find(({ node }) => node.from === from) ?? uses[0];
    if (!use) return;
    use.node.fails = true;
    const rule = rules.get(use.mother.label) ?? mismatch.rule;
    const words = quoted(input.tokens, use.node);
    const { source } = use.node;
    const entry = source ? [{ ...source, text: `is ${found.category}`, owner: words, calls: [] }] : [];
    const daughters = citeDaughters(rule, [wanted], use.node.constraints);
    const isUnbuilt = !this.trial.grammar.hasCategory(wanted);
    const sources = ofEntry && !isUnbuilt ? [...entry, ...daughters] : [...daughters, ...entry];
    const which = isUnbuilt ? ', which nothing builds,' : '';
    const message = `the rule ${rule.category} wants ${wanted}${which} where ${words} is ${found.category}`;
    this.report(message, sources, `${found.category} for ${wanted}`, {
      analyses: [solution],
      cause: `category ${use.node.from} ${use.node.to}`,
      penalty: this.isMisspelt(mismatch) ? -3 : this.penaltyOf(mismatch, ofEntry, use.node, nodes),
    });
  }

  /** How unlikely it is that this change of a category is the one that was meant. */
  private penaltyOf({ wanted, found }: Mismatch, ofEntry: boolean, changed: Derivation, nodes: Derivation[]): number {
    const rules = this.trial.grammar.rules.compiled;
    // A change that lets the tree skip some of the grammar's rules gives a smaller tree, and is less likely to be
    // meant.
    const shortcut = 1 / nodes.length;
    if (ofEntry) return shortcut + (rules.has(wanted) ? 0.5 : 0);
    const isOrphan = !this.trial.index.daughters.has(found.category);
    const recurs = nodes.some(
      (node) => node !== changed && node.label === found.category && nodesOf(node).includes(changed),
    );
    const isPhraseForWord = !rules.has(wanted) && changed.to - changed.from > 1;
    return (
      shortcut +
      0.3 +
      Number(isPhraseForWord && !isOrphan && this.trial.hasTree) +
      (changed.to - changed.from) / 100 +
      (recurs ? 0.7 : isOrphan ? -0.4 : 0)
    );
  }
}
