// What OPTIMALITYORDER says besides ranks. With `Adjunct < Argument >`, Adjunct counts only on a span where some
// solution has Argument. With `Guessed IGNORING Fragment`, a tree with Guessed does not lose to one with Fragment.
import type { ConfigValue } from './config.js';
import type { Report } from './report.js';

export interface MarkConditions {
  /** For each local mark, the marks that make it count. */
  conditions: Map<string, string[]>;
  /** For a mark left of CSTRUCTURE, the marks of the analyses that it is not compared with. */
  ignoring: Map<string, string[]>;
}

/** Whether a word of a ranking is no mark. */
export function isRankKeyword(word: string): boolean {
  return /^(NOGOOD|STOPPOINT|UNGRAMMATICAL|CSTRUCTURE|NEUTRAL|IGNORING|[<>])$/.test(word);
}

/** A mark's name, without the `+` and `*` of a ranking. */
export function unsigned(mark: string): string {
  return mark.replace(/^[*+]{1,2}(?=.)/, '');
}

function namesOf(value: ConfigValue | undefined): string[] {
  const names = value ? (value.words ?? [value]).map(({ text }) => unsigned(text)) : [];
  return names.filter((name) => !isRankKeyword(name));
}

export function addConditions(markConditions: Map<string, string[]>, mark: string, others: string[]): void {
  markConditions.set(mark, [...(markConditions.get(mark) ?? []), ...others]);
}

/** Gives the ranks alone, and puts the rest into `markConditions`. */
export function withoutConditions(
  values: ConfigValue[],
  markConditions: MarkConditions,
  report: Report,
  inGroup = false,
): ConfigValue[] {
  const ranks: ConfigValue[] = [];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const { text, words, source } = value;
    const marks = text === '<' || text === 'IGNORING' ? namesOf(ranks.at(-1)) : [];
    if (words) {
      const inner = words.map((word) => ({ ...word, source }));
      ranks.push({ ...value, words: withoutConditions(inner, markConditions, report, true) });
    } else if (text === '<') {
      const end = values.findIndex((other, j) => j > i && other.text === '>');
      const conditions = values.slice(i + 1, end < 0 ? i : end).flatMap(namesOf);
      if (marks.length === 0 || conditions.length === 0)
        report.error(value, 'a local mark is written with its conditions after it, as in Adjunct < Argument >');
      else for (const mark of marks) addConditions(markConditions.conditions, mark, conditions);
      i = Math.max(i, end);
    } else if (text === 'IGNORING') {
      const ignored = namesOf(values[i + 1]);
      if (marks.length === 0 || ignored.length === 0)
        report.error(value, 'IGNORING stands between two marks or lists, as in Guessed IGNORING Fragment');
      else if (!values.slice(i).some((other) => other.text === 'CSTRUCTURE') && !inGroup)
        report.warn(value, 'IGNORING has no effect, since no CSTRUCTURE follows it');
      for (const mark of ignored.length > 0 ? marks : []) addConditions(markConditions.ignoring, mark, ignored);
      if (ignored.length > 0) i++;
    } else if (text === '>') report.error(value, 'no "<" opens the conditions that this closes');
    else ranks.push(value);
  }
  return ranks;
}
