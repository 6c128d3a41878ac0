import {
  type Call,
  type Item,
  mend,
  type Name,
  type NameKind,
  type NameReader,
  PLACEHOLDER,
  type Surroundings,
  Versions,
} from '../../names/index.js';
import type { Diagnostic, SourceReader } from '../../text/index.js';
import { argumentsOf } from '../reader/index.js';
import { choicesFor, written } from './choices.js';
import { clauseSyntax, tokensOf } from './clauses.js';
import { type Declared, meantBy, parametersOf } from './declared.js';
import { Items } from './items.js';
import { Reading } from './reading.js';
import { signatureLines } from './signature-lines.js';
import { undeclaredIn } from './undeclared.js';
import { type Calling, Walker } from './walker.js';

/** Lists are written with these, and TRALE's `~~>` and `##` fill `phon` and `dtrs`. */
const BUILT_IN = { type: /^(bot|list|e_list|ne_list)$/, feature: /^(hd|tl)$/, traleFeature: /^(phon|dtrs)$/ };
const SYMBOL = /[-+*/\\^<>=~:.?@#&$]/;

function callOf(
  { kind, term, argument, result }: Calling,
  { macros, relations, functions }: Declared,
): Call | undefined {
  const arity = argumentsOf(term).length;
  const [own] = meantBy(
    term,
    kind === 'macro' ? macros : kind === 'function' ? functions : relations,
    arity + Number(result !== undefined),
  );
  // A function that `fun` declares is not known for one until it has all its arguments.
  const [declaration] = own ? [own] : kind === 'function' ? meantBy(term, relations, arity + 1) : [];
  return (
    declaration && { name: term.name, parameters: parametersOf(declaration).filter((_, i) => i !== result), argument }
  );
}

export class AleNames extends Versions<Reading, Items> implements NameReader {
  readonly typed = /[\p{L}\p{M}\p{N}_]+$/u;

  update(read: SourceReader): string[] {
    this.last = new Reading(this.main, read, this.last);
    return [...this.last.files.keys()];
  }

  copy(): NameReader {
    return new AleNames(this.main);
  }

  items(file: string): Item[] {
    return this.all.byFile.get(file) ?? [];
  }

  sections(): [] {
    return [];
  }

  diagnostics(file: string): Diagnostic[] {
    return [...this.reading.diagnostics(file), ...undeclaredIn(file, this.all)];
  }

  surroundings(path: string, offset: number): Surroundings | undefined {
    const { all, reading } = this;
    const file = reading.files.get(path);
    const item = this.items(path).findLast(({ at }) => at <= offset);
    if (!file || !item) return undefined;
    const text = file.source.text.slice(item.at, offset) + PLACEHOLDER;
    const mended = file.isSignature ? undefined : mend(text, clauseSyntax(reading.program.operators));
    const walker = new Walker(tokensOf(mended?.text ?? ''), all);
    const names = file.isSignature
      ? signatureLines(text).at(-1)?.names
      : mended && all.walk(walker, mended.item, mended.text);
    const place = names?.mentions.find(({ name }) => name === PLACEHOLDER);
    const { node, call } = walker.atPlaceholder ?? {};
    return {
      call: call && callOf(call, all.declared),
      choices: () => (names && place ? choicesFor(place, names.mentions, node, all.declared, reading.signature) : []),
    };
  }

  describe({ kind, name }: Name): string | undefined {
    const { signature } = this.reading;
    const type = kind === 'type' ? signature?.hierarchy.numbers.get(name) : undefined;
    if (!signature || type === undefined) return undefined;
    const { supertypes, subtypes } = signature.hierarchy;
    const names = (types: number[]): string => types.map((each) => written(signature.name(each))).join(', ');
    const features = signature.appropriate[type].map(
      (each) => `${written(signature.features[each.feature])}:${signature.restrictionText(each)}`,
    );
    const above = supertypes[type].length > 0 ? `% below ${names(supertypes[type])}\n` : '';
    return `${above}${written(name)} sub [${names(subtypes[type])}]${features.length > 0 ? `\n  intro [${features.join(',\n         ')}]` : ''}.`;
  }

  nameFrom(text: string): string {
    const [first, second] = tokensOf(text);
    return first.kind === 'quoted' && second.kind === 'eof' ? first.text : text;
  }

  /** Quotes that the old name did not need are kept. */
  spell(given: string, kind: NameKind, { text, from, to }: { text: string; from: number; to: number }): string {
    const name = this.nameFrom(given);
    if (kind === 'variable' || name !== given || written(name).startsWith("'"))
      return kind === 'variable' || name !== given ? given : written(name);
    const old = text.slice(from, to);
    const runsOn = SYMBOL.test(name[0]) && SYMBOL.test(text[from - 1] + text[to]) && !text.includes('type_hierarchy');
    const isQuoted = runsOn || (old.startsWith("'") && !written(this.nameFrom(old)).startsWith("'"));
    return isQuoted ? `'${name.replaceAll('\\', '\\\\')}'` : name;
  }

  isBuiltIn({ kind, name }: Name): boolean {
    if (kind === 'feature' && this.reading.program.dialect === 'trale' && BUILT_IN.traleFeature.test(name)) return true;
    return (kind === 'type' || kind === 'feature') && BUILT_IN[kind].test(name);
  }

  rivals(kind: NameKind): NameKind[] {
    return kind === 'type' ? ['function'] : kind === 'function' ? ['type'] : [];
  }

  alsoTakenAs(): [] {
    return [];
  }

  traits(): [] {
    return [];
  }

  protected itemsOf(reading: Reading, earlier?: Items): Items {
    return new Items(reading, earlier);
  }
}
