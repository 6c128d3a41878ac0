import type { Budget } from '../../model/index.js';
import { type Diagnostic, Source } from '../../text/index.js';
import { readConstructor } from './constructor.js';
import parser from './lfg.generated.js';
import { type LexiconItems, reuseOf } from './reuse.js';
import { EarlyPeriods, unpairedQuote } from './stray-marks.js';
import type { EntryItem, SectionItems, SectionType } from './syntax.js';
import { explainRunOn, explainStray, explainUnread } from './syntax-errors.js';

export interface Section<T extends SectionType = SectionType> {
  type: T;
  /** Its two name words, with a space between them. */
  name: string;
  source: Source;
  at: number;
  end: number;
  items: SectionItems[T][];
  /** The items that could not be read. */
  unread: { at: number; text: string }[];
  diagnostics: Diagnostic[];
}

export interface GrammarFile {
  source: Source;
  sections: Section[];
  /** What a later reading of the file may take over, and the text that it was read from: without an unpaired quote. */
  asRead: string;
  lexicons: LexiconItems[];
  /** The stretches of text that are in no section. Some would be one, but for an error in the heading. */
  stray: { text: string; isSection: boolean }[];
  /** Faults outside the sections. */
  diagnostics: Diagnostic[];
}

type Item = SectionItems[SectionType] | { kind: 'unread'; at: number; end: number };

/** A piece of a text keeps all of it in memory. So few entries are copied, or each edit would leave a file behind. */
const MOST_COPIED = 1000;

type Parsed =
  | { type: 'stray'; at: number; text: string }
  | {
      type: SectionType;
      name: string;
      at: number;
      end: number;
      items: (Item | { kind: 'known'; entries: EntryItem[] })[];
    };

/** Reads every section of a file. A faulty item is reported and left out. `earlier` is the file before an edit. */
export function readGrammarFile(source: Source, budget?: Budget, earlier?: GrammarFile): GrammarFile {
  const file = readText(source, source.text, budget, earlier);
  const quote = faultsIn(file) > 0 ? unpairedQuote(source) : undefined;
  if (!quote) return file;
  const mended = readText(source, quote.mended, budget, earlier, quote.at);
  if (faultsIn(mended) >= faultsIn(file)) return file;
  return { ...mended, diagnostics: [quote.fault, ...mended.diagnostics] };
}

function faultsIn({ sections }: GrammarFile): number {
  return sections.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0);
}

/** `reported` is the offset of a known fault. The item that it spoils gets no error of its own. */
function readText(source: Source, text: string, budget?: Budget, earlier?: GrammarFile, reported = -1): GrammarFile {
  const file: GrammarFile = { source, sections: [], asRead: text, lexicons: [], stray: [], diagnostics: [] };
  const asRead = text === source.text ? source : new Source(source.path, text);
  for (const parsed of parseSections(file, text, budget, earlier)) {
    if (parsed.type === 'stray') {
      if (/^[-\s]*$/.test(parsed.text.replace(/"[^"]*"/g, ''))) continue;
      const fault = explainStray(source, parsed.at, parsed.text);
      file.stray.push({ text: parsed.text, isSection: fault.severity === 'error' });
      file.diagnostics.push(fault);
      continue;
    }
    const section: Section = { ...parsed, source, items: [], unread: [], diagnostics: [] };
    const copies = earlier !== undefined && parsed.type === 'LEXICON' && parsed.items.length <= MOST_COPIED;
    const items: Item[] = [];
    for (const item of parsed.items) {
      if (item.kind === 'known') for (const entry of item.entries) items.push(entry);
      else items.push(copies ? structuredClone(item) : item);
    }
    if (parsed.type === 'LEXICON') file.lexicons.push(items as LexiconItems);
    addItems(section, items, asRead, reported, budget);
    file.sections.push(section);
  }
  return file;
}

function addItems(section: Section, items: Item[], source: Source, reported: number, budget?: Budget): void {
  const { type, diagnostics } = section;
  const periods = new EarlyPeriods(source, type);
  /** The error of the item before, if that is to give way to the period that caused it. */
  let provisional: Diagnostic | undefined;
  for (let i = 0; i < items.length; i++) {
    budget?.tick();
    const item = items[i];
    if (item.kind !== 'unread') {
      section.items.push(item);
      provisional = undefined;
      if (type !== 'LEXICON' && 'runsOn' in item && item.runsOn !== undefined)
        diagnostics.push(explainRunOn(source, item, item.runsOn));
      continue;
    }
    section.unread.push({ at: item.at, text: source.text.slice(item.at, item.end) });
    if (item.at <= reported && reported < item.end) continue;
    const previous = items[i - 1];
    const period = previous && previous.kind !== 'line' ? periods.explain(previous, item) : undefined;
    if (period && provisional) diagnostics.splice(diagnostics.lastIndexOf(provisional), 1);
    provisional = period ? undefined : explainUnread(source, type, item.at);
    diagnostics.push(period ?? (provisional as Diagnostic));
  }
}

/** A fault deep inside brackets makes the parser try every reading of them. It polls once in 4,096 nodes. */
const MOST_POLLS_IN_PLACE = 128;

function parseSections(
  { source, diagnostics }: GrammarFile,
  text: string,
  budget?: Budget,
  earlier?: GrammarFile,
): Parsed[] {
  const reuse = earlier && reuseOf(earlier.asRead, earlier.lexicons, text);
  let [furthest, polls] = [0, 0];
  const poll = (offset: number): void => {
    budget?.check();
    if (offset > furthest) [furthest, polls] = [offset, 0];
    else if (++polls > MOST_POLLS_IN_PLACE) throw new RangeError('the parser makes no headway');
  };
  try {
    return parser.parse(text, { startRule: 'File', poll, reuse, readConstructor, file: source.path }) as Parsed[];
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const deepest = /(?:[([{~]\s*){50}/.exec(source.text)?.index ?? furthest;
    diagnostics.push(source.diagnose('error', deepest, 'brackets are nested too deeply for this file to be read'));
    return [];
  }
}
