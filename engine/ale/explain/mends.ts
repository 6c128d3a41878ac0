// Rules that the grammar nearly has: one with two daughters exchanged, or one that was left out for an error. A search
// may use each at the cost of one repair.
import { type Citation, type Derivation, quoted, type Token } from '../../model/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { compileLexicalRule, type LexicalRule } from '../lexicon/index.js';
import { compileRule, type Forest, type Rule, ruleParts, splitLine } from '../parser/index.js';
import { argumentsOf, compound, Report, type Term, variable, writeTerm } from '../reader/index.js';
import type { LoadFault, Losses } from './losses.js';
import { citeOrigin } from './replay.js';

type Mend = { key: string; penalty: number } & (
  | { fault: LoadFault }
  /** The two daughters as the rule has them, with their numbers there from 0. */
  | { original: Rule; daughters: { line: Term; index: number; name: string }[] }
);

/** An exchange seldom gives an analysis by chance, but a plain clash of two values is still likelier. */
const PENALTY_FOR_ORDER = 0.45;
/** Only neighbours are exchanged in a rule with more daughters than this. */
const MOST_PERMUTED = 4;
/** A daughter whose description is longer than this is called by its number. */
const LONGEST_NAME = 24;

/** A description that every result must satisfy, as a rule with one daughter, so that it can fail as rules do. */
export function rootRule(description: Term, { scope, program }: CompiledGrammar): Rule {
  const { place } = description;
  const node = (name: string, ...args: Term[]): Term => compound(name, args, place);
  const result = variable(place);
  const body = node('===>', result, node('>', node('cat'), node(',', result, description)));
  const rule = compileRule(node('rule', node('root'), body), scope, program.operators);
  return { ...rule, procedure: { ...rule.procedure, name: 'the description of the result' } };
}

export class Mends {
  /** The grammar's own, and then the mended ones. */
  readonly rules: Rule[];
  readonly lexicalRules: LexicalRule[];
  readonly byRule = new Map<Rule | LexicalRule, Mend>();

  constructor(compiled: CompiledGrammar, losses: Losses) {
    const { operators } = compiled.program;
    const restored = <T extends Rule | LexicalRule>({ rule, fault }: { rule: T; fault: LoadFault }): T => {
      this.byRule.set(rule, { key: fault.key, penalty: 0, fault });
      return rule;
    };
    const { rules, lexicalRules, statements } = compiled;
    this.rules = [
      ...rules,
      ...losses.mended('rule', rules, (term, scope) => compileRule(term, scope, operators)).map(restored),
      ...rules.flatMap((rule) => {
        const declared = statements.find(({ kind, term }) => kind === 'rule' && term.place === rule.procedure.place);
        return declared ? this.reordered(rule, declared.term, compiled) : [];
      }),
    ];
    this.lexicalRules = [
      ...lexicalRules,
      ...losses
        .mended('lexical-rule', lexicalRules, (term, scope) => compileLexicalRule(term, scope, operators))
        .map(restored),
    ];
  }

  private reordered(original: Rule, term: Term, { scope, program }: CompiledGrammar): Rule[] {
    const { mother, lines } = ruleParts(term);
    const daughters = lines
      .filter((line) => !splitLine(line)[0].endsWith('goal'))
      .map((line, index) => {
        const written = writeTerm(splitLine(line)[1], program.operators);
        return { line, index, name: written.length <= LONGEST_NAME ? written : `daughter ${index + 1}` };
      });
    const pairs = daughters.flatMap((a, i) =>
      daughters.slice(i + 1, daughters.length > MOST_PERMUTED ? i + 2 : undefined).map((b) => [a, b]),
    );
    return pairs.flatMap(([a, b]) => {
      const body = lines
        .map((line) => (line === a.line ? b.line : line === b.line ? a.line : line))
        .reduceRight((rest, line) => compound(',', [line, rest], line.place));
      const parts = [argumentsOf(term)[0], compound('===>', [mother, body], mother.place)];
      const changed = compound(term.name, parts, term.place);
      const rule = new Report().attempt(term.place, () => compileRule(changed, scope, program.operators));
      const penalty = PENALTY_FOR_ORDER + (b.index - a.index - 1) / 2;
      if (rule) this.byRule.set(rule, { key: `order ${this.byRule.size}`, penalty, original, daughters: [a, b] });
      return rule ?? [];
    });
  }

  /** Puts a repair of this analysis into words, if it is a mend, and marks the node that needs it. */
  describe(
    key: string,
    tree: Derivation,
    forest: Forest,
    tokens: Token[],
  ): { message: string; notes: string[]; sources: Citation[]; cause: string; isLoss: boolean } | undefined {
    const nodes = [tree];
    for (const node of nodes) {
      const { step } = forest.stepAt(node);
      const rules: (Rule | LexicalRule)[] = 'rule' in step ? [step.rule] : [];
      if ('rule' in step) nodes.push(...node.daughters);
      else for (let { derived } = step.entry; derived; { derived } = derived.from) rules.push(derived.rule);
      const rule = rules.find((other) => this.byRule.get(other)?.key === key);
      const mend = rule && this.byRule.get(rule);
      if (!mend) continue;
      node.fails = true;
      const { name } = rule.procedure;
      if ('fault' in mend) {
        const message = `${name}, which would build ${quoted(tokens, node)}, was left out: ${mend.fault.message}`;
        return { message, notes: [], sources: mend.fault.sources, cause: key, isLoss: true };
      }
      const [a, b] = mend.daughters;
      return {
        message: `word order: ${name} has ${a.name} before ${b.name}, but ${quoted(tokens, node)} has them the other way round`,
        notes: ['with those daughters exchanged, the words parse'],
        sources: [a, b].map(({ line, index }) => citeOrigin(line, `daughter ${index + 1}`, name)),
        cause: `order ${node.from} ${node.to}`,
        isLoss: false,
      };
    }
    return undefined;
  }
}
