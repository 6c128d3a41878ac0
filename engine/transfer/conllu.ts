// One analysis as CoNLL-U, the format of Universal Dependencies. It is made from these facts, and others are ignored:
//   word(W, Form, Position)   lemma(W, Lemma)   upos(W, Tag)   xpos(W, Tag)   feat(W, Name, Value)
//   dep(Relation, Head, W), where the Head of the sentence's own head is 0
import { argumentsOf, indicator, type Term } from '../ale/reader/index.js';
import { addTo } from '../collections/index.js';
import { factText } from './terms.js';

/** A tab or a line break would end the field. */
function field(term: Term): string {
  const text = factText(term, (part) => (argumentsOf(part).length === 0 ? part.name : undefined));
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim() || '_';
}

/** Throws a RangeError where the facts make no tree of words. */
export function conlluOf(sentence: string, id: string, facts: Term[]): string {
  const about = new Map<string, Term[][]>();
  for (const fact of facts) {
    const args = argumentsOf(fact);
    if (args.length > 1)
      addTo(about, `${indicator(fact)} ${factText(args[fact.name === 'dep' ? args.length - 1 : 0])}`, args);
  }
  const words = facts.filter((fact) => indicator(fact) === 'word/3').map(argumentsOf);
  if (words.length === 0) throw new RangeError('CoNLL-U needs a fact word(Word, Form, Position) for each word');
  words.sort((a, b) => Number(a[2].name) - Number(b[2].name));
  const numbers = new Map([['0', 0], ...words.map(([word], i): [string, number] => [factText(word), i + 1])]);
  const rows = words.map(([word, form], i) => {
    const all = (relation: string): Term[][] => about.get(`${relation} ${factText(word)}`) ?? [];
    const only = (relation: string): Term[] | undefined => {
      if (all(relation).length > 1)
        throw new RangeError(`"${field(form)}" has ${all(relation).length} facts ${relation}, and CoNLL-U takes one`);
      return all(relation)[0];
    };
    const value = (relation: string): string => only(relation)?.slice(1).map(field)[0] ?? '_';
    const features = all('feat/3').map(([, name, own]) => `${field(name)}=${field(own)}`);
    features.sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
    const [relation, head] = only('dep/3') ?? [];
    if (!head) throw new RangeError(`"${field(form)}" has no fact dep(Relation, Head, Word)`);
    if (!numbers.has(factText(head)))
      throw new RangeError(`the head of "${field(form)}", ${factText(head)}, is no word`);
    const tags = [value('lemma/2'), value('upos/2'), value('xpos/2'), features.join('|') || '_'];
    const isGlued =
      i + 1 < words.length &&
      isFollowedAtOnce(
        sentence,
        words.map(([, own]) => own.name),
        i,
      );
    return [
      i + 1,
      field(form),
      ...tags,
      numbers.get(factText(head)),
      field(relation),
      '_',
      isGlued ? 'SpaceAfter=No' : '_',
    ].join('\t');
  });
  return `# sent_id = ${id}\n# text = ${sentence.replace(/[\s\p{Cc}]+/gu, ' ').trim()}\n${rows.join('\n')}\n\n`;
}

/** Whether the sentence has no space between a word and the next. */
function isFollowedAtOnce(sentence: string, forms: string[], index: number): boolean {
  const end = forms
    .slice(0, index + 1)
    .reduce((from, form) => Math.max(from, sentence.indexOf(form, from) + form.length), 0);
  return sentence.startsWith(forms[index + 1], end);
}
