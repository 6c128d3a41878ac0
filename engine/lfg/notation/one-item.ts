import { readConstructor } from './constructor.js';
import parser from './lfg.generated.js';
import type { SectionItems, SectionType } from './syntax.js';
import { ITEMS } from './syntax-errors.js';

/** The parser polls once in 4,096 nodes. So many are made only where it tries every reading of deep brackets. */
const MOST_POLLS = 16;

/** The item that a text starts with, or the offset at which reading it fails. */
export function readItem(text: string, type: SectionType): SectionItems[SectionType] | number {
  let polls = 0;
  const poll = (): void => {
    if (++polls > MOST_POLLS) throw new RangeError('the parser makes no headway');
  };
  try {
    return (
      parser.parse(text, { startRule: ITEMS[type].startRule, poll, readConstructor }) as SectionItems[SectionType][]
    )[0];
  } catch (error) {
    if (error instanceof RangeError) return 0;
    if (error instanceof Error && 'location' in error)
      return (error.location as { start: { offset: number } }).start.offset;
    throw error;
  }
}
