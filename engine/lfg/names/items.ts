// The items of all a grammar's files, with their names.
import { interned } from '../../collections/index.js';
import { type Item, namesOfFaulty } from '../../names/index.js';
import { type EntryItem, originalOf, type Section, type SectionItems, type SectionType } from '../notation/index.js';
import { CalleeTable, isPath } from './callees.js';
import { itemSyntax } from './item-syntax.js';
import { namesOfFeature, namesOfField, namesOfPerformance } from './lists.js';
import type { Reading } from './reading.js';
import type { Calling, LfgItemNames, Mode } from './slots.js';
import { Succession } from './succession.js';
import { Walker } from './walker.js';

type Syntax = SectionItems[SectionType];

export interface LfgItem extends Item {
  names: LfgItemNames;
}

interface Unwalked {
  item: LfgItem;
  syntax: Syntax;
  text: string;
}

const NO_NAMES: LfgItemNames = { mentions: [], length: 0 };

export class Items {
  readonly byFile = new Map<string, LfgItem[]>();
  readonly callees: CalleeTable;
  /** Some path makes an attribute of a value. */
  computesAttributes = false;
  hasGlue = false;
  /** What has been read of entries, and of faulty items by their text. Later versions take these over. */
  private readonly entries: Succession<EntryItem, LfgItemNames>;
  private readonly faulty = new Map<string, LfgItemNames>();
  private readonly changed: Set<string>;
  /** The ways in which each template or macro is called, other than as constraints. */
  private readonly modes = new Map<string, Set<Mode>>();
  private readonly followed = new Set<Calling>();

  constructor(
    readonly reading: Reading,
    earlier?: Items,
  ) {
    const { files, definitions, performance } = reading;
    this.callees = earlier?.callees ?? new CalleeTable(definitions);
    this.changed = this.callees.advance(definitions);
    this.entries = new Succession(earlier?.entries);
    // How a template or macro is to be read depends on its callers, so those are read last.
    const abbreviations: Unwalked[] = [];
    for (const { source, sections } of files.read.values()) {
      const items = sections.map((section) => this.itemsOf(section, abbreviations, earlier?.faulty));
      // On a large lexicon this is many times as fast as `flatMap`.
      this.byFile.set(source.path, ([] as LfgItem[]).concat(...items));
    }
    for (const template of definitions.templates.values()) this.follow(this.namesOf(template, '', ['schema']));
    for (const { item, syntax, text } of abbreviations) item.names = this.follow(this.namesOf(syntax, text));
    this.entries.close();
    if (performance) this.byFile.set(performance.path, [{ at: 0, names: namesOfPerformance(performance.text) }]);
  }

  /** `text` starts with the item. */
  namesOf(
    item: Syntax,
    text: string,
    modes = this.modesOf(item),
    walker = new Walker(text, 'at' in item ? item.at : 0, this.callees),
  ): LfgItemNames {
    try {
      if (item.kind === 'field') return namesOfField(item, text);
      if (item.kind === 'feature') return namesOfFeature(item, text);
      return item.kind === 'line'
        ? NO_NAMES
        : item.kind === 'entry'
          ? walker.entry(item)
          : walker.definition(item, modes);
    } catch (error) {
      // The compiler reports what is nested too deeply.
      if (error instanceof RangeError) return NO_NAMES;
      throw error;
    }
  }

  private modesOf(item: Syntax): Mode[] {
    if (item.kind !== 'template' && item.kind !== 'macro') return ['category'];
    const known = [...(this.modes.get(`${item.kind} ${item.name}`) ?? [])];
    if (known.length > 0) return known;
    return [item.kind === 'template' ? 'schema' : isPath(item, this.reading.definitions) ? 'step' : 'category'];
  }

  private itemsOf(section: Section, later: Unwalked[], faulty?: Map<string, LfgItemNames>): LfgItem[] {
    const { type, source, end, unread } = section;
    if (type === 'MORPHOLOGY') return [];
    const all = section.items as Exclude<Syntax, { kind: 'line' }>[];
    const items: LfgItem[] = [];
    let next = 0;
    const addFaulty = (before: number): void => {
      for (; unread[next]?.at < before; next++)
        items.push({ at: unread[next].at, names: this.namesOfFaulty(unread[next].text, type, faulty) });
    };
    const textOf = (i: number): string =>
      source.text.slice(all[i].at, Math.min(all[i + 1]?.at ?? end, unread[next]?.at ?? end));
    for (let i = 0; i < all.length; i++) {
      const syntax = all[i];
      if (next < unread.length) addFaulty(syntax.at);
      const item: LfgItem = { at: syntax.at, names: NO_NAMES };
      items.push(item);
      if (type === 'LEXICON') {
        const entry = originalOf(syntax as EntryItem);
        const known = this.entries.take(entry);
        item.names = this.follow(this.holds(known) ? known : this.namesOf(entry, textOf(i)));
        this.entries.add(entry, item.names);
      } else if (syntax.kind === 'template' || syntax.kind === 'macro') later.push({ item, syntax, text: textOf(i) });
      else item.names = this.follow(this.namesOf(syntax, textOf(i)));
    }
    addFaulty(Infinity);
    return items;
  }

  private holds(names: LfgItemNames | undefined): names is LfgItemNames {
    return (
      names !== undefined && (this.changed.size === 0 || !names.mentions.some(({ name }) => this.changed.has(name)))
    );
  }

  private namesOfFaulty(text: string, type: SectionType, earlier?: Map<string, LfgItemNames>): LfgItemNames {
    const key = `${type} ${text}`;
    const known = earlier?.get(key);
    const names = this.holds(known)
      ? known
      : namesOfFaulty(text, itemSyntax(type), (mended) => this.namesOf(mended.item, mended.text));
    this.faulty.set(key, names);
    return names;
  }

  /** Notes how an item calls templates and macros, and how those call others in turn. */
  private follow(names: LfgItemNames): LfgItemNames {
    const { templates, macros } = this.reading.definitions;
    if (names.computesAttribute) this.computesAttributes = true;
    if (names.isGlue) this.hasGlue = true;
    if (!names.callings) return names;
    for (const calling of names.callings) {
      const kind = this.followed.has(calling) ? undefined : this.callees.calleeOf(calling)?.kind;
      this.followed.add(calling);
      if (!kind) continue;
      interned(this.modes, `${kind} ${calling.name}`, () => new Set()).add(calling.mode);
      const definition = (kind === 'macro' ? macros : templates).get(calling.name);
      if (definition) this.follow(this.namesOf(definition, '', [calling.mode]));
    }
    return names;
  }
}
