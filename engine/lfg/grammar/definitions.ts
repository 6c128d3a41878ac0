import { addTo } from '../../collections/index.js';
import {
  type Category,
  type Expression,
  type MacroItem,
  originalOf,
  type RuleItem,
  type Section,
  type TemplateItem,
  type Term,
} from '../notation/index.js';
import type { Report } from './report.js';
import type { Located } from './scope.js';
import type { Expansion } from './template-expansions.js';

export function isVariable({ name, range }: NonNullable<Category['parameters']>[number]): boolean {
  return range !== undefined || name.startsWith('_');
}

export function expressionParts(expression: Expression): Expression[] {
  if ('parts' in expression) return expression.parts;
  if ('args' in expression) return expression.args;
  if ('body' in expression) return [expression.body];
  return 'left' in expression ? [expression.left, expression.right] : [];
}

export function categoriesIn(expression: Expression): Category[] {
  if (expression.kind === 'category') return [expression];
  const inner = expressionParts(expression).flatMap(categoriesIn);
  return expression.kind === 'call' ? [expression.callee, ...inner] : inner;
}

/** The rules, macros and templates in force: a later definition replaces an earlier one of the same name. */
export class Definitions {
  readonly templates = new Map<string, Located<TemplateItem>>();
  /** One that is named like a complex category is under its pattern, as `VP[fin,_]`. */
  readonly macros = new Map<string, Located<MacroItem>>();
  /** Those macros again, by their names without the brackets. */
  readonly complexMacros = new Map<string, Located<MacroItem>[]>();
  /** By category without its parameters; complex categories may have several rules. */
  readonly rules = new Map<string, Located<RuleItem>[]>();
  /** Of the terms in templates and macros that expand alike in every call. */
  readonly expansions = new WeakMap<Term, Expansion>();
  private lexicalCategories?: Set<string>;

  constructor(
    ruleSections: Section<'RULES'>[],
    templateSections: Section<'TEMPLATES'>[],
    private readonly lexiconSections: Section<'LEXICON'>[],
    readonly epsilon: string,
    report: Report,
  ) {
    const rules = new Map<string, Located<RuleItem>>();
    for (const { items, source } of [...ruleSections, ...templateSections]) {
      const seen = new Map<string, number>();
      for (const item of items) {
        const name = item.kind === 'template' ? item.name : patternOf(headOf(item));
        const earlier = seen.get(`${item.kind} ${name}`);
        if (earlier !== undefined) {
          report.warn(
            { source, at: item.at },
            `this replaces the ${item.kind} ${name} on line ${source.locate(earlier).line}`,
          );
        }
        seen.set(`${item.kind} ${name}`, item.at);
        if (item.kind === 'macro' && source.text[source.text.indexOf('=', item.at) + 1] === '>')
          report.warn({ source, at: item.at }, 'with => this defines a metacategory, and no rule; a rule has -->');
        if (item.kind === 'template') this.templates.set(name, { ...item, source });
        else {
          rules.delete(name);
          this.macros.delete(name);
          if (item.kind === 'rule') rules.set(name, { ...item, source });
          else this.macros.set(name, { ...item, source });
        }
      }
    }
    for (const rule of rules.values())
      this.rules.set(rule.mother.name, [...(this.rules.get(rule.mother.name) ?? []), rule]);
    for (const macro of this.macros.values()) if (macro.pattern) addTo(this.complexMacros, macro.name, macro);
  }

  /** Whether an expression names something that a rule or an entry builds. */
  mentionsCategory(expression: Expression, seen = new Set<string>()): boolean {
    this.lexicalCategories ??= categoriesOfEntries(this.lexiconSections);
    return categoriesIn(expression).some(({ name }) => {
      if (this.rules.has(name) || this.lexicalCategories?.has(name.replace(/_BASE$/, ''))) return true;
      const macros = seen.has(name) ? [] : [this.macros.get(name) ?? [], this.complexMacros.get(name) ?? []].flat();
      return macros.some(({ body }) => this.mentionsCategory(body, seen.add(name)));
    });
  }
}

function categoriesOfEntries(sections: Section<'LEXICON'>[]): Set<string> {
  const categories = new Set<string>();
  for (const { items } of sections)
    for (const entry of items)
      for (const subentry of originalOf(entry).subentries)
        if (subentry.kind === 'subentry') categories.add(subentry.category.name);
  return categories;
}

/** What stands before the arrow of a rule, or the equals sign of a macro. */
export function headOf(item: RuleItem | MacroItem): Category {
  return item.kind === 'rule'
    ? item.mother
    : { kind: 'category', name: item.name, parameters: item.pattern, at: item.at };
}

function patternOf({ name, parameters }: Category): string {
  const show = (p: NonNullable<Category['parameters']>[number]): string =>
    p.range ? `{${p.range.join(' ')}}` : isVariable(p) ? '_' : p.name;
  return parameters ? `${name}[${parameters.map(show)}]` : name;
}
