import {
  type Item,
  MADE_UP,
  type Mention,
  mend,
  type Name,
  type NameKind,
  type NameReader,
  PLACEHOLDER,
  type Surroundings,
  Versions,
} from '../../names/index.js';
import type { Diagnostic, SourceReader } from '../../text/index.js';
import { isFieldName, isRankKeyword } from '../grammar/index.js';
import { abbreviations } from '../queries/index.js';
import { choicesFor } from './choices.js';
import { itemSyntax } from './item-syntax.js';
import { Items } from './items.js';
import { ATTRIBUTE_FIELDS } from './lists.js';
import { Reading } from './reading.js';
import { quoted, unquoted, withoutComments } from './spelling.js';
import { Walker } from './walker.js';

const BUILT_IN: Partial<Record<NameKind, RegExp>> = {
  attribute: /^(PRED|FN|(NOT)?ARG\d+|MOTHER|(LEFT|RIGHT)_SISTER|WEIGHT)$/,
  value: /^(NULL|TRUE|FALSE)$/,
  template: /^(CAT|CONCAT|COMPLETE|RIGHTBRANCHING)$/,
  macro: /^(METARULEMACRO|RIGHTBRANCHING)$/,
  word: /^-(L?unknown|token)$/,
};

/** What a meaning constructor calls, and the attributes that premises are read from. */
const OF_GLUE: Partial<Record<NameKind, RegExp>> = {
  attribute: /^(GLUE|MEANING|RESOURCE|TYPE|ANT|CONS|NOSCOPE|BINDER|FORALL)$/,
  template: /^(LL(ATOM|IMP|QUANT|CLOSURE)|GLUE-MEANING|NOSCOPE)$/,
};

/** So many values of an attribute are listed in its description. */
const MOST_VALUES = 30;

export class LfgNames extends Versions<Reading, Items> implements NameReader {
  readonly typed = /(?:`.|[^\s"(){}[\]=~$^!@\\<>:;.|*,'`])(?:`.|[^\s"(){}[\]=~$^!@\\<>:;.|*,`])*$/;

  update(read: SourceReader): string[] {
    this.last = new Reading(this.main, read, this.last);
    const { files, performance } = this.last;
    return [...[...files.read.values()].map(({ source }) => source), ...(performance ? [performance] : [])].map(
      ({ path }) => path,
    );
  }

  copy(): NameReader {
    return new LfgNames(this.main, this.last);
  }

  items(file: string): Item[] {
    return this.all.byFile.get(file) ?? [];
  }

  sections(file: string): { title: string; at: number; end: number }[] {
    return (this.reading.file(file)?.sections ?? []).map(({ name, type, at, end, source }) => ({
      title: `${name} ${type}`,
      at,
      end: at + source.text.slice(at, end).trimEnd().length,
    }));
  }

  diagnostics(file: string): Diagnostic[] {
    return this.reading.diagnostics(file);
  }

  surroundings(file: string, offset: number): Surroundings | undefined {
    const section = this.reading.file(file)?.sections.findLast(({ at }) => at <= offset);
    const item = this.items(file).findLast(({ at }) => at <= offset);
    if (!section || !item || item.at < section.at) return undefined;
    const before = section.source.text.slice(item.at, offset);
    if (withoutComments(before).includes('"')) return undefined;
    const mended = mend(before + PLACEHOLDER, itemSyntax(section.type));
    if (!mended) return undefined;
    const { all, reading } = this;
    const walker = new Walker(mended.text, 0, all.callees);
    const { mentions } = all.namesOf(mended.item, mended.text, undefined, walker);
    const places = mentions.filter(({ name, isImplied }) => name === PLACEHOLDER && !isImplied);
    return {
      call: walker.callAtPlaceholder,
      // The item as it stands has the half-typed name, and may have run on into the next.
      choices: () => {
        const others = [...all.byFile.values()].map((items) => items.filter((other) => other !== item));
        const own = mentions.filter(({ name }) => !name.startsWith(MADE_UP));
        return choicesFor(places, own, reading.definitions, [
          ...others,
          [{ at: 0, names: { mentions: own, length: 0 } }],
        ]);
      },
    };
  }

  describe({ kind, name }: Name): string | undefined {
    if (kind === 'template' || kind === 'macro') return abbreviations(this.reading, kind, name)[0]?.text;
    if (kind !== 'attribute' && kind !== 'value') return undefined;
    const found = new Set<string>();
    for (const items of this.all.byFile.values())
      for (const { names } of items)
        for (const mention of names.mentions)
          if (mention.kind === 'value' && mention.of && (kind === 'value' ? mention.name : mention.of) === name)
            found.add(kind === 'value' ? mention.of : quoted(mention.name, 'value'));
    const listed = [...found].slice(0, MOST_VALUES).join(' ') + (found.size > MOST_VALUES ? ' …' : '');
    const values = kind === 'value' ? `"a value of ${listed}"` : `${name}: -> $ {${listed}}.`;
    return [...this.traits({ kind, name }).map((trait) => `"${trait}"`), ...(found.size > 0 ? [values] : [])].join(
      '\n',
    );
  }

  nameFrom(text: string): string {
    return unquoted(text);
  }

  spell(text: string, kind: NameKind): string {
    return quoted(text, kind);
  }

  isBuiltIn({ kind, name }: Name): boolean {
    const { config, definitions } = this.reading;
    if (kind === 'mark') return isRankKeyword(name) || isFieldName(name);
    if (kind === 'category') return name === definitions.epsilon || (name === 'S' && !config?.word('ROOTCAT'));
    return [BUILT_IN, this.all.hasGlue ? OF_GLUE : {}].some((names) => names[kind]?.test(name));
  }

  rivals(kind: NameKind): NameKind[] {
    return kind === 'category' ? ['macro'] : kind === 'macro' ? ['category'] : [];
  }

  alsoTakenAs({ kind, isLoose }: Mention): NameKind[] {
    if (kind === 'category') return ['macro'];
    if (kind !== 'value') return [];
    if (isLoose) return ['attribute', 'category', 'mark'];
    return this.all.computesAttributes ? ['attribute'] : [];
  }

  traits({ kind, name }: Name): string[] {
    const { config } = this.reading;
    const isAttribute = kind === 'attribute' || (kind === 'value' && this.all.computesAttributes);
    return ATTRIBUTE_FIELDS.filter((field) => isAttribute && config?.matcher(field)(name)).map(
      (field) => `among the ${field}`,
    );
  }

  protected itemsOf(reading: Reading, earlier?: Items): Items {
    return new Items(reading, earlier);
  }
}
