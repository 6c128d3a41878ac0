// Compiles one edited item into a grammar that shares all else with the last, which takes a small part of the time of
// a whole compilation. Such a grammar reports nothing and cites wrong places: it serves only to count solutions.
import { addTo, interned } from '../../collections/index.js';
import { type Splice, spliced } from '../../fixes/index.js';
import type { Budget } from '../../model/index.js';
import { Source } from '../../text/index.js';
import { RuleIndexes } from '../chart/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { Definitions, Lexicon, Report, type Rule, Rules } from '../grammar/index.js';
import { readGrammarFile, type Section, type SectionType } from '../notation/index.js';
import { Programs } from '../solver/index.js';
import { type Item, isPhrasal } from './items.js';

export class Drafts {
  private readonly report = new Report();
  /** Of its own, so that the grammar in use remembers nothing of edits that were not made. */
  private readonly programs: Programs;
  private readonly sections: Section[];
  private readonly lexicon: Lexicon;
  private readonly users = new Map<string, Item[]>();
  private readonly kept = new Map<Item, Rule[]>();

  /** `entries` are all that the sentence could need. */
  constructor(
    private readonly grammar: CompiledGrammar,
    items: Item[],
    entries: Item[],
  ) {
    const { programs, order, config, definitions } = grammar;
    this.programs = new Programs(programs.attributes, order.noGood, this.report);
    const headwords = new Set(entries.map(({ name }) => name));
    // One entry of each category is kept too, since rules ask which categories there are.
    const categories = new Set<string>();
    const isNeeded = ({ headword, subentries }: Section<'LEXICON'>['items'][number]): boolean => {
      const known = categories.size;
      for (const subentry of subentries) if (subentry.kind === 'subentry') categories.add(subentry.category.name);
      return headwords.has(headword) || categories.size > known;
    };
    this.sections = [...config.listed].map((section) =>
      isOf(section, 'LEXICON') ? { ...section, items: section.items.filter(isNeeded) } : section,
    );
    this.lexicon = new Lexicon(only(this.sections, 'LEXICON'), definitions, order.noGood, this.report);
    for (const item of items.filter(({ kind }) => kind === 'rule' || kind === 'template'))
      for (const text of new Set(item.tokens.map(({ text }) => text))) addTo(this.users, text, item);
  }

  /** The compiled rules that do not depend on an item. */
  private rulesWithout(item: Item): Rule[] {
    return interned(this.kept, item, () => {
      const affected = new Set([item]);
      for (const each of affected) {
        const calls = ({ tokens }: Item): boolean =>
          tokens.some(({ role, text }) => role === 'call' && text === each.name);
        for (const user of this.users.get(each.name) ?? []) if (!isPhrasal(each) || calls(user)) affected.add(user);
      }
      const rules = [...affected].filter(({ kind }) => kind === 'rule');
      return [...this.grammar.rules.compiled.values()].filter(
        ({ origin }) => !rules.some((rule) => rule.holds(origin)),
      );
    });
  }

  private sectionsWith({ source, section, from, to }: Item, splices: Splice[]): Section[] {
    const text = `A DRAFT ${section.type} (1.0)\n${spliced(source.text, splices, from, to)}`;
    const [edited] = readGrammarFile(new Source(source.path, text)).sections;
    return this.sections.flatMap((own) => {
      if (own.source !== source || own.at !== section.at) return own;
      const part = (isIn: (at: number) => boolean): Section => ({
        ...own,
        items: own.items.filter((item) => 'at' in item && isIn(item.at)),
      });
      return [part((at) => at < from), edited ?? [], part((at) => at >= to)].flat();
    });
  }

  /** Throws Stopped. */
  with(item: Item, splices: Splice[], budget: Budget): CompiledGrammar {
    const { grammar, report, programs } = this;
    const { order, reparseCategory } = grammar;
    const sections = this.sectionsWith(item, splices);
    const entries = only(sections, 'LEXICON');
    const parts = { programs, lexicon: this.lexicon, definitions: grammar.definitions };
    if (item.kind !== 'entry') {
      const { epsilon } = grammar.definitions;
      parts.definitions = new Definitions(
        only(sections, 'RULES'),
        only(sections, 'TEMPLATES'),
        entries,
        epsilon,
        report,
      );
      const kept = this.rulesWithout(item);
      const rules = new Rules(parts.definitions, order.noGood, report, budget, reparseCategory, kept);
      for (const { named } of kept) for (const category of named) if (category.endsWith(']')) rules.require(category);
      Object.assign(parts, { rules, ruleIndexes: new RuleIndexes(rules.compiled, reparseCategory) });
    }
    if (!isPhrasal(item)) parts.lexicon = new Lexicon(entries, parts.definitions, order.noGood, report);
    return Object.assign(Object.create(grammar), parts);
  }
}

function isOf<T extends SectionType>(section: Section, type: T): section is Section<T> {
  return section.type === type;
}

function only<T extends SectionType>(sections: Section[], type: T): Section<T>[] {
  return sections.filter((section) => isOf(section, type));
}
