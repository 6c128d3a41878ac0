import { Budget, type Definition, type DefinitionKind, type Description, type Hierarchy } from '../../model/index.js';
import { normalizeText } from '../../text/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import {
  callsIn,
  hanging,
  isTrue,
  layOutConstraint,
  type Origin,
  printRegular,
  type Reading,
  Report,
  RuleExpander,
  SchemaExpander,
  splitCategory,
  topScope,
} from '../grammar/index.js';

export function definitionsOf({ definitions, lexicon, features }: CompiledGrammar): Definition[] {
  const all: Definition[] = [];
  const list = (kind: DefinitionKind, named: Iterable<[string, Origin | Origin[]]>): void => {
    for (const [name, origins] of named)
      for (const { source, at } of Array.isArray(origins) ? origins : [origins])
        all.push({ kind, name, source: source.locate(at) });
  };
  list('rule', definitions.rules);
  list('macro', definitions.macros);
  list('template', definitions.templates);
  for (const [name, { origin }] of features.declarations) list('feature', [[name, origin]]);
  list('word', lexicon.entries);
  return all;
}

function described(title: string, { source, at }: Origin, text: string): Description {
  return { title, source: source.locate(at), text };
}

export function lookUp(grammar: CompiledGrammar, kind: DefinitionKind, given: string): Description[] {
  const name = normalizeText(given).trim();
  if (kind === 'word') return words(grammar, name);
  if (kind === 'rule') return rules(grammar, name);
  if (kind === 'macro' || kind === 'template') return abbreviations(grammar, kind, name);
  const declaration = kind === 'feature' ? grammar.features.declarations.get(name) : undefined;
  if (!declaration) return [];
  const { values, attributes, origin } = declaration;
  const ranges = [
    ...(values ? [`-> $ {${values.join(' ')}}`] : []),
    ...(attributes ? [`-> << [${attributes.join(' ')}]`] : []),
  ];
  return [
    described(
      name,
      origin,
      ranges.length === 0 ? `${name}.` : `${name}: ${ranges.length > 1 ? `{ ${ranges.join(' | ')} }` : ranges[0]}.`,
    ),
  ];
}

/** The word's own entry, and the entries of the morphemes that it is analysed into. */
function words({ lexicon, analyser }: CompiledGrammar, word: string): Description[] {
  const describe = (headword: string, { category, sublexical, constraint, origin }: Reading): Description => {
    const head = `${headword.replaceAll(' ', '` ')} ${category} ${sublexical ? 'XLE' : '*'}`;
    return described(
      `${headword} ${category}`,
      origin,
      `${isTrue(constraint) ? head : hanging(`${head} `, layOutConstraint(constraint))}.`,
    );
  };
  const own = lexicon.readings(word).filter((reading) => !reading.sublexical || lexicon.entries.has(word));
  const morphemes = new Set(
    analyser.analyse(word, new Budget()).flatMap((analysis) => analysis.map(({ text }) => text)),
  );
  return [
    ...own.map((reading) => describe(word, reading)),
    ...[...morphemes].flatMap((text) =>
      lexicon
        .readings(text)
        .filter((r) => r.sublexical && !own.includes(r))
        .map((r) => describe(text, r)),
    ),
  ];
}

function rules(grammar: CompiledGrammar, name: string): Description[] {
  grammar.rules.require(name);
  return [...grammar.rules.compiled.values()]
    .filter(({ category }) => category === name || splitCategory(category)[0] === name)
    .map(({ category, origin, expansion }) =>
      described(category, origin, `${hanging(`${category} --> `, printRegular(expansion, true).replace(/;$/, ''))}.`),
    );
}

/** Parameters stay as they are. A body that cannot be expanded without its arguments is shown as written. */
export function abbreviations(
  { definitions }: Pick<CompiledGrammar, 'definitions'>,
  kind: 'macro' | 'template',
  name: string,
): Description[] {
  const definition = (kind === 'macro' ? definitions.macros : definitions.templates).get(name);
  if (!definition) return [];
  const { source, at, parameters } = definition;
  const head = parameters.length > 0 ? `${name}(${parameters.join(' ')})` : name;
  const report = new Report();
  const scope = { ...topScope(source), calling: [definition] };
  const body = report.attempt(definition, () =>
    definition.kind === 'macro'
      ? printRegular(new RuleExpander(definitions, report).expression(definition.body, scope), true).replace(/;$/, '')
      : layOutConstraint(new SchemaExpander(definitions, report).conjunction(definition.body, scope)),
  );
  const written = /^(?:`[\s\S]|"[^"]*"|[^.`"])*\./.exec(source.text.slice(at, at + 20_000))?.[0] ?? head;
  return [described(head, definition, body === undefined ? written : `${hanging(`${head} = `, body)}.`)];
}

export function hierarchiesOf({ definitions, features }: CompiledGrammar): Hierarchy[] {
  const hierarchy = (title: string, kind: DefinitionKind, below: Map<string, string[]>): Hierarchy => {
    const inner = new Set([...below].flatMap(([name, names]) => names.filter((other) => other !== name)));
    return { title, kind, below, roots: [...below.keys()].filter((name) => !inner.has(name)) };
  };
  const declared = [...features.declarations].map(([name, { values = [], attributes = [] }]): [string, string[]] => [
    name,
    [...attributes, ...values],
  ]);
  const calls = [...definitions.templates].map(([name, { body }]): [string, string[]] => [
    name,
    [...new Set(callsIn(body).map((call) => call.name))],
  ]);
  return [
    hierarchy('Features', 'feature', new Map(declared)),
    hierarchy('Templates', 'template', new Map(calls)),
  ].filter(({ below }) => below.size > 0);
}
