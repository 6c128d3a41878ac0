// Reading a file again after an edit. The entries that stand before and after what changed are taken over, unread.
import { changeBetween } from '../../text/index.js';
import type { EntryItem } from './syntax.js';

/** A lexicon section's items in order, with those that could not be read. */
export type LexiconItems = (EntryItem | { kind: 'unread'; at: number; end: number })[];

export function shifted<T>(value: T, by: number): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((part) => shifted(part, by)) as T;
  const copy: Record<string, unknown> = {};
  for (const key in value) copy[key] = key === 'at' ? (value[key] as number) + by : shifted(value[key], by);
  return copy as T;
}

/** An entry at another offset. Those inside it are brought up to date only when it is used. */
class MovedEntry implements EntryItem {
  readonly kind = 'entry';

  constructor(
    readonly original: EntryItem,
    readonly at: number,
  ) {}

  get headword(): string {
    return this.original.headword;
  }

  get subentries(): EntryItem['subentries'] {
    return shifted(this.original.subentries, this.at - this.original.at);
  }
}

/** The entry as it was first read: the same object from one compilation to the next, but with its offsets of then. */
export function originalOf(entry: EntryItem): EntryItem {
  return entry instanceof MovedEntry ? entry.original : entry;
}

/** For an offset in the new text: the run of known entries that starts there, and the offset of the item after it. */
export type Reuse = (offset: number) => { entries: EntryItem[]; next: number } | undefined;

export function reuseOf(old: string, sections: LexiconItems[], text: string): Reuse {
  const { start, end } = changeBetween(old, text);
  const growth = text.length - old.length;
  return (offset) => {
    const by = offset < end ? 0 : growth;
    const items = sections.findLast(([first]) => first?.at <= offset - by) ?? [];
    let [first, high] = [0, items.length];
    while (first < high) {
      const middle = (first + high) >> 1;
      if (items[middle].at < offset - by) first = middle + 1;
      else high = middle;
    }
    if (items[first]?.at !== offset - by) return undefined;
    // Reading an entry looks a little past it; and from doubled quotes, which may open a long comment, any distance.
    const quotes = offset < end ? text.slice(0, start + 1).indexOf('""', offset) : -1;
    const limit = offset >= end ? Infinity : quotes < 0 ? start : Math.min(start, quotes);
    const entries: EntryItem[] = [];
    for (let i = first; i + 2 < items.length && items[i + 2].at <= limit; i++) {
      const item = items[i];
      if (item.kind !== 'entry') break;
      entries.push(by === 0 ? item : new MovedEntry(originalOf(item), item.at + by));
    }
    return entries.length > 0 ? { entries, next: items[first + entries.length].at + by } : undefined;
  };
}
