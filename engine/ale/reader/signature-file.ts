// TRALE's signature files, in which a type stands below its supertype and further in:
//
//   type_hierarchy
//   bot
//     list
//       ne_list hd:bot tl:list
//   .
import { Source } from '../../text/index.js';
import type { Loss } from './consequences.js';
import { Fault, type Place, type Report } from './faults.js';
import { Operators } from './operators.js';
import { readTerm } from './parser.js';
import type { Statement } from './program.js';
import { argumentsOf, compound, copyTerm, list, match, type Term } from './term.js';
import { writeCanonical } from './writer.js';

const COMMENTS = /'[^'\n]*'|%.*|\/\*[\s\S]*?\*\//g;
const NAME = String.raw`'[^'\n]+'|[^\s:&'(),.[\]]+`;
const TYPE = new RegExp(String.raw`(&\s*)?(${NAME})(?=\s|$)`, 'y');
const FEATURE = new RegExp(String.raw`\s+(${NAME})\s*:\s*(?:(a_\s+\S+)|(${NAME})|(?=\())`, 'y');
const TAB_WIDTH = 8;

/** The text with spaces in the place of its comments, so that offsets stay. */
function uncommented(text: string): string {
  return text.replace(COMMENTS, (found) => (found[0] === "'" ? found : found.replace(/[^\n]/g, ' ')));
}

export function isSignatureFile({ text }: Source): boolean {
  return text.includes('type_hierarchy') && /^\s*type_hierarchy[^\S\n]*(\n|$)/.test(uncommented(text));
}

/** All that the lines of one type say. */
interface TypeLines {
  name: Term;
  /** Whether `name` is from a line without `&`. */
  isPlain: boolean;
  subtypes: Term[];
  features: Map<string, Term>;
}

function depthOf(indentation: string): number {
  return [...indentation].reduce((at, space) => (space === '\t' ? at + TAB_WIDTH - (at % TAB_WIDTH) : at + 1), 0);
}

function closingBracket(line: string, opening: number): number | undefined {
  for (let at = opening, depth = 0; at < line.length; at++) {
    depth += Number(line[at] === '(') - Number(line[at] === ')');
    if (depth === 0) return at;
  }
  return undefined;
}

function nameAt(written: string, place: Place): Term {
  return compound(written.replace(/^'(.*)'$/, '$1'), [], place);
}

function valueIn(written: string, place: Place): Term {
  try {
    return copyTerm(readTerm(new Source('', written), new Operators('trale')), undefined, place);
  } catch (error) {
    throw error instanceof Fault ? new Fault(`this value cannot be read: ${error.message}`, place) : error;
  }
}

/** The `feature:value` pairs from this column on. */
function* featuresIn(line: string, start: number, at: (column: number) => Place): Generator<Term> {
  for (let column = start; column < line.length; ) {
    FEATURE.lastIndex = column;
    const found = FEATURE.exec(line);
    if (!found) throw new Fault('expected feature:type', at(column + line.slice(column).search(/\S/)));
    const [, feature, atom, type] = found;
    column = FEATURE.lastIndex;
    const place = at(column - (atom ?? type ?? '').length);
    let value = atom ? valueIn(atom, place) : type ? nameAt(type, place) : undefined;
    if (!value) {
      const end = closingBracket(line, column);
      if (end === undefined) throw new Fault('this bracket is not closed on its line', place);
      value = valueIn(line.slice(column, end + 1), place);
      column = end + 1;
    }
    const name = nameAt(feature, at(found.index + found[0].search(/\S/)));
    yield compound(':', [name, value], name.place);
  }
}

class HierarchyReader {
  readonly types = new Map<string, TypeLines>();
  /** The lines that a new line may stand under, the outermost first. */
  private readonly above: { depth: number; type: TypeLines }[] = [];

  line(line: string, at: (column: number) => Place): void {
    const start = line.search(/\S/);
    TYPE.lastIndex = start;
    const found = TYPE.exec(line);
    if (!found)
      throw new Fault("a line of the signature starts with a type, and then has that type's features", at(start));
    const name = nameAt(found[2], at(TYPE.lastIndex - found[2].length));
    const type = this.types.get(name.name) ?? { name, isPlain: false, subtypes: [], features: new Map() };
    this.types.set(name.name, type);
    if (!type.isPlain && !found[1]) Object.assign(type, { name, isPlain: true });
    const depth = depthOf(line.slice(0, start));
    while ((this.above.at(-1)?.depth ?? -1) >= depth) this.above.pop();
    this.above.at(-1)?.type.subtypes.push(name);
    this.above.push({ depth, type });
    for (const pair of featuresIn(line, TYPE.lastIndex, at)) type.features.set(writeCanonical(pair), pair);
  }
}

function declarationOf({ name, subtypes, features }: TypeLines): Statement {
  const { place } = name;
  const lists = [subtypes, [...features.values()]].map((items) => list(items, place));
  const term = compound('sub', [name, features.size > 0 ? compound('intro', lists, place) : lists[0]], place);
  const intro = match(argumentsOf(term)[1], 'intro', 2) ? ` intro [${[...features.keys()]}]` : '';
  return { kind: 'signature', term, place, text: `${name.name} sub ${writeCanonical(lists[0])}${intro}.` };
}

/** For each type, the `sub` and `intro` declaration that says what its lines do. */
export function readSignatureFile(source: Source, report: Report, losses: Loss[]): Statement[] {
  const reader = new HierarchyReader();
  const lines = [...uncommented(source.text).matchAll(/^.*\S/gm)].slice(1);
  const last = lines.findIndex(([line]) => line.endsWith('.'));
  const startOf = ({ 0: line, index }: RegExpExecArray): Place => ({ source, offset: index + line.search(/\S/) });
  for (const [i, { 0: whole, index }] of (last < 0 ? lines : lines.slice(0, last + 1)).entries()) {
    const line = i === last ? whole.slice(0, -1).trimEnd() : whole;
    const at = (column: number): Place => ({ source, offset: index + column });
    const before = report.diagnostics.length;
    if (line !== '') report.attempt(at(0), () => reader.line(line, at));
    const cause = report.diagnostics[before];
    if (cause) losses.push({ cause, names: new Set(line.split(/[\s:&]+/)), isLogic: true });
  }
  if (last < 0)
    report.warn(
      { source, offset: source.text.trimEnd().length },
      'a signature file ends with a line that holds a full stop',
    );
  else if (last + 1 < lines.length)
    report.warn(startOf(lines[last + 1]), 'this is not read, as a full stop has ended the signature');
  return [...reader.types.values()].map(declarationOf);
}
