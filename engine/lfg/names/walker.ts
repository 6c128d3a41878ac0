// Walks one rule, macro, template or entry, and gives each symbol the kind that its slot calls for.
import { type BlindSpot, type Call, type Mention, type NameKind, PLACEHOLDER, type Role } from '../../names/index.js';
import { categoriesIn, expressionParts, headOf, isVariable, splitCategory } from '../grammar/index.js';
import type {
  CallTerm,
  Category,
  EntryItem,
  MacroItem,
  RelationTerm,
  RuleItem,
  TemplateItem,
  Term,
} from '../notation/index.js';
import { builtByConcat, joinedByConcat, madeOfStem, stemOfAnalyser, valuesJoined } from './blind-spots.js';
import {
  BUILT_IN,
  type Callee,
  type Calling,
  type LfgItemNames,
  LOOSE,
  type Mode,
  SCHEMA,
  type Slot,
  UNUSED,
} from './slots.js';
import { endOfName, nextName, withoutComments } from './spelling.js';
import { holdsMarks, isAnchor, type Node, nameOf, STEM, stepsOf, withoutBase } from './terms.js';

/** What a walk needs to know of the rest of the grammar. */
export interface Callees {
  readonly epsilon: string;
  calling(name: string, mode: Mode, isBare: boolean): Calling;
  calleeOf(calling: Calling): Callee | undefined;
}

/** How a template or macro is taken, by the slot of its call. */
const MODES: Partial<Record<Slot['as'], Mode>> = { category: 'category', step: 'step', value: 'value', mark: 'value' };
const NO_NAME = /^(TRUE|FALSE|NULL|,)$/;
const TESTS = /^(=c|\$c|[<>]h?)$/;

export class Walker {
  /** What is done with each parameter, and then with `%stem`. */
  slots: Slot[][] = [[]];
  /** The call among whose arguments the placeholder is. */
  callAtPlaceholder?: Call;
  private readonly names: LfgItemNames = { mentions: [], length: 0 };
  private parameters: string[] = [];
  /** Those of a complex category, as in `VP[_form]`. */
  private variables: string[] = [];
  private call?: Call;
  /** A mention beyond this offset cannot be known yet. */
  private furthest = -1;
  /** The arguments that have been walked in several slots. Nested calls would otherwise multiply them. */
  private walked?: Map<Node, Set<string>>;

  /** `text` is the item's, and `start` is the offset that the syntax tree has for it. */
  constructor(
    private readonly text: string,
    private readonly start: number,
    private readonly callees: Callees,
  ) {}

  entry({ headword, subentries }: EntryItem): LfgItemNames {
    this.add('word', headword, 0, 'defines');
    for (const subentry of subentries) {
      if (subentry.kind !== 'subentry') continue;
      this.category(subentry.category, { as: 'category', role: 'defines' });
      for (const term of subentry.schemata) this.walk(term, SCHEMA);
    }
    if (subentries.some((each) => each.kind === 'subentry' && each.code !== '*' && each.code !== ''))
      this.blindSpot(stemOfAnalyser(headword));
    for (const slot of this.slots[0]) this.stem(headword, slot);
    return this.finish();
  }

  /** A template or macro may be taken in several ways. */
  definition(item: RuleItem | MacroItem | TemplateItem, modes: Mode[]): LfgItemNames {
    this.parameters = item.kind === 'rule' ? [] : item.parameters;
    this.slots = [...this.parameters.map(() => []), []];
    let at: number;
    if (item.kind === 'template') at = this.add('template', item.name, 0, 'defines');
    else {
      const head = headOf(item);
      const inBrackets = [head, ...categoriesIn(item.body)].flatMap((category) => category.parameters ?? []);
      this.variables = inBrackets.filter(isVariable).map(({ name }) => name);
      const name = item.kind === 'rule' ? withoutBase(head.name) : head.name;
      this.add(item.kind === 'rule' ? 'category' : 'macro', name, 0, 'defines');
      at = this.brackets(head, endOfName(this.text, 0, head.name));
    }
    for (const name of this.parameters) at = this.add('parameter', name, nextName(this.text, at, name), 'defines');
    for (const mode of modes)
      for (const node of [item.body].flat()) this.walk(node, mode === 'schema' ? SCHEMA : { as: mode, role: 'uses' });
    return this.finish();
  }

  private finish(): LfgItemNames {
    const { text, names } = this;
    const bare = text.includes('"') ? withoutComments(text) : text;
    names.length = bare.lastIndexOf('.') + 1 || bare.trimEnd().length;
    // A copy has no spare room, which would outweigh the mentions of a large lexicon.
    names.mentions = names.mentions.slice();
    return names;
  }

  /** Returns where the name ends. */
  private add(
    kind: NameKind,
    name: string,
    from: number,
    role: Role,
    of?: string,
    isLoose = false,
    isImplied = false,
  ): number {
    const { mentions } = this.names;
    const to = endOfName(this.text, from, name);
    // A meaning constructor makes up names that are not in the text.
    if (to < 0) return from;
    if (kind === 'attribute' && name === 'GLUE') this.names.isGlue = true;
    const isKnown = (m: Mention): boolean => m.from === from && m.kind === kind && m.role === role && m.of === of;
    if (from > this.furthest || !mentions.some(isKnown))
      mentions.push({ kind, name, role, from, to, of, isLoose, isImplied });
    this.furthest = Math.max(this.furthest, from);
    return to;
  }

  private blindSpot(spot: BlindSpot): void {
    this.names.blindSpots ??= [];
    this.names.blindSpots.push(spot);
  }

  private walk(node: Node, slot: Slot): void {
    switch (node.kind) {
      case 'symbol':
        this.symbol(node.name, node.at - this.start, slot, node.quoted);
        break;
      case 'category':
        this.category(node, slot);
        break;
      case 'term':
        this.walk(node.term, slot);
        break;
      case 'call':
        if ('callee' in node || !node.implied) this.writtenCall(node, slot);
        else this.impliedCall(node, slot);
        break;
      case 'relation':
        this.relation(node, slot.role === 'tests');
        break;
      case 'not':
        this.walk(node.body, slot.as === 'step' ? slot : { as: 'schema', role: 'tests' });
        break;
      case 'path':
        this.path(node, slot);
        break;
      case 'form':
        this.symbol(node.name.name, node.name.at - this.start, { as: 'value', role: slot.role, of: 'FN' }, true);
        for (const argument of [...node.thematic, ...node.nonThematic]) this.walk(argument, LOOSE);
        break;
      case 'projection':
        this.walk(node.of, { as: 'value', role: slot.as === 'schema' ? 'tests' : slot.role });
        break;
      case 'restriction':
        this.walk(node.of, slot);
        for (const attribute of node.attributes) this.walk(attribute, { as: 'step', role: 'uses' });
        break;
      case 'braces':
        for (const terms of node.alternatives) for (const term of terms) this.walk(term, slot);
        break;
      case 'group':
        for (const part of node.parts) this.walk(part, slot);
        break;
      case 'annotated':
        this.walk(node.body, slot);
        for (const term of node.schemata) this.walk(term, SCHEMA);
        break;
      case 'metavariable':
        if (slot.isAnchored && node.name !== '*') this.names.computesAttribute = true;
        break;
      default:
        for (const part of expressionParts(node)) this.walk(part, slot);
    }
  }

  private relation({ relation, negated, left, right }: RelationTerm, isDenied: boolean): void {
    const role = relation === '-->' ? 'uses' : isDenied || negated || TESTS.test(relation) ? 'tests' : 'sets';
    const isMark = relation.startsWith('$') && holdsMarks(right);
    // `<` and `>` compare numbers, which are no names.
    const isNumber = (term: Term): boolean => /^[<>]$/.test(relation) && /^\d+$/.test(nameOf(term) ?? '');
    if (!isNumber(left)) this.walk(left, { as: isMark ? 'mark' : 'value', role, of: this.endOf(right) });
    if (!isNumber(right)) this.walk(right, { as: 'value', role, of: this.endOf(left) });
  }

  /** The attribute that a designator ends in. */
  private endOf(node: Node | undefined, isStep = false): Slot['of'] {
    if (node?.kind === 'term') return this.endOf(node.term, isStep);
    if (node?.kind === 'path')
      return this.endOf(
        stepsOf(node.path).findLast((step) => nameOf(step) !== '$'),
        true,
      );
    const name = nameOf(node);
    if (name === undefined || name.startsWith('%')) return undefined;
    const parameter = this.parameters.indexOf(name);
    return parameter >= 0 ? { parameter, isStep } : isStep ? name : undefined;
  }

  private path(node: Extract<Term, { kind: 'path' }>, slot: Slot): void {
    const steps = stepsOf(node.path);
    const anchors = steps.filter(isAnchor);
    if (anchors.length > (slot.isAnchored ? 0 : 1)) this.names.computesAttribute = true;
    const end = this.endOf(node);
    if (slot.as === 'piece' && typeof end === 'string') this.blindSpot(valuesJoined(node.at - this.start, end));
    // An inside-out path only finds what is there.
    const isTest = slot.as === 'schema' || (steps.length > 1 && anchors[0] === steps.at(-1));
    const role = isTest ? 'tests' : slot.role;
    steps.forEach((step, i) => {
      const of = i > 0 ? this.endOf(steps[i - 1], true) : undefined;
      const isAnchored = !anchors.includes(step) && (anchors.length > 0 || slot.isAnchored);
      this.walk(step, { as: 'step', role, of, isAnchored });
    });
  }

  private category(category: Category, slot: Slot): void {
    const from = category.at - this.start;
    this.symbol(category.name, from, slot, category.parameters !== undefined);
    this.brackets(category, endOfName(this.text, from, category.name));
  }

  /** The parameters of a complex category. Returns where the last one ends. */
  private brackets({ parameters = [] }: Pick<Category, 'parameters'>, start: number): number {
    let at = start;
    for (const name of parameters.flatMap(({ name, range = [] }) => [name, ...range])) {
      const from = nextName(this.text, at, name);
      this.symbol(name, from, LOOSE, true);
      at = Math.max(from, endOfName(this.text, from, name));
    }
    return at;
  }

  /** With `isWhole`, no part of the name is notation. */
  private symbol(name: string, from: number, slot: Slot, isWhole: boolean): void {
    if (name === PLACEHOLDER) this.callAtPlaceholder = this.call;
    const parameter = name === STEM ? this.parameters.length : this.parameters.indexOf(name);
    if (parameter >= 0) this.note(parameter, slot);
    if (name === STEM) return;
    if (parameter >= 0 || this.variables.includes(name)) this.add('parameter', name, from, 'uses');
    else if (name.length > 1 && name.startsWith('%')) {
      if (slot.isAnchored) this.names.computesAttribute = true;
      this.add('local name', name, from, 'uses');
    } else if (!isWhole && name.endsWith(']') && splitCategory(name)[1]) {
      const [head, values = []] = splitCategory(name);
      this.symbol(head, from, slot, true);
      this.brackets({ parameters: values.map((value) => ({ name: value })) }, endOfName(this.text, from, head));
    } else if (
      !isWhole &&
      name.length > 1 &&
      name.endsWith(slot.as === 'step' ? '+' : slot.as === 'category' ? '\0' : '_')
    )
      this.symbol(name.slice(0, -1), from, slot, true);
    else this.constant(name, from, slot);
  }

  private constant(name: string, from: number, slot: Slot): void {
    const { as, role } = slot;
    const of = typeof slot.of === 'string' ? slot.of : undefined;
    if (as === 'category' || as === 'step') {
      if (as === 'step' ? /^[$?+]$/.test(name) : name === this.callees.epsilon) return;
      const calling = this.callees.calling(name, as, true);
      if (role !== 'defines' && this.callees.calleeOf(calling)) this.called(calling, 'macro', from);
      else if (as === 'step') this.add('attribute', name, from, role, of);
      else this.add('category', withoutBase(name), from, role === 'defines' ? role : 'uses');
    } else if (as === 'value' || as === 'unused') {
      const isLoose = slot.of === undefined || (typeof slot.of === 'object' && !slot.of.isStep);
      if (!NO_NAME.test(name)) this.add('value', name, from, role, of, isLoose);
    } else if (as === 'piece') this.blindSpot(joinedByConcat(from, name));
    else if (as !== 'schema') this.add(as, name, from, as === 'mark' ? role : 'uses');
  }

  /** What the headword becomes where `%stem` stands. */
  private stem(headword: string, { as, role, of }: Slot): void {
    const kind = as === 'step' ? 'attribute' : as === 'value' || as === 'mark' ? as : undefined;
    const attribute = typeof of === 'string' ? of : undefined;
    if (as === 'piece') this.blindSpot(joinedByConcat(0, headword));
    else if (kind && /^-(L?unknown|token)$/.test(headword)) this.blindSpot(madeOfStem(kind, attribute));
    else if (kind) this.add(kind, headword, 0, role, attribute, false, true);
  }

  private note(parameter: number, slot: Slot): void {
    const key = JSON.stringify(slot);
    if (!this.slots[parameter].some((known) => JSON.stringify(known) === key)) this.slots[parameter].push(slot);
  }

  private called(calling: Calling, kind: NameKind, from: number): void {
    this.add(kind, calling.name, from, 'uses');
    if (calling.mode === 'schema') return;
    this.names.callings ??= [];
    this.names.callings.push(calling);
  }

  private writtenCall(call: Extract<Node, { kind: 'call' }>, slot: Slot): void {
    const name = 'name' in call ? call.name : call.callee.name;
    const from = nextName(this.text, call.at - this.start + 1, name);
    const mode = MODES[slot.as] ?? 'schema';
    const kind = mode === 'category' ? 'macro' : 'template';
    if ('callee' in call) this.brackets(call.callee, endOfName(this.text, from, name));
    if (this.parameters.includes(name) || this.variables.includes(name)) {
      this.symbol(name, from, { as: kind, role: 'uses' }, true);
      for (const argument of call.args) this.walk(argument, LOOSE);
      return;
    }
    const calling = this.callees.calling(name, mode, false);
    const callee = this.callees.calleeOf(calling);
    this.called(calling, callee?.kind ?? kind, from);
    if (callee === BUILT_IN.CONCAT) {
      const pieces = call.args.slice(0, -1).map((piece) => this.pieceOf(piece));
      this.blindSpot(builtByConcat(from, pieces, this.names));
    }
    this.arguments(call.args, callee, slot, name);
  }

  /** One of the calls that a meaning constructor stands for. */
  private impliedCall({ name, args, implied = [] }: CallTerm, slot: Slot): void {
    const callee = this.callees.calleeOf(this.callees.calling(name, 'schema', false));
    this.names.isGlue = true;
    if (callee) this.arguments(args, callee, slot);
    else for (const term of implied) this.walk(term, slot);
  }

  private arguments(args: Node[], callee: Callee | undefined, slot: Slot, name?: string): void {
    const [outer, isConcat] = [this.call, callee === BUILT_IN.CONCAT];
    args.forEach((argument, i) => {
      if (name) this.call = callee && { name, parameters: callee.parameters, argument: isConcat ? 0 : i };
      const own = callee && i < callee.parameters.length ? callee.slots[i] : [];
      if (isConcat) this.walk(argument, { as: i < args.length - 1 ? 'piece' : 'value', role: 'uses' });
      else if (own.length === 0) this.walk(argument, UNUSED);
      else for (const inner of own) this.argument(argument, this.within(inner, slot, args), own.length > 1);
    });
    this.call = outer;
    for (const inner of callee?.slots.at(-1) ?? []) this.note(this.parameters.length, this.within(inner, slot, args));
  }

  /** The text of a piece, where it is the same in every call. */
  private pieceOf(piece: Node): string | undefined {
    const name = nameOf(piece);
    return name === undefined || name.startsWith('%') || this.parameters.includes(name) ? undefined : name;
  }

  /** A slot of the callee's, as it is in this call. */
  private within(inner: Slot, outer: Slot, args: Node[]): Slot {
    const role = outer.role === 'tests' || (inner.role === 'uses' && outer.as !== 'schema') ? outer.role : inner.role;
    if (typeof inner.of === 'object')
      return { ...inner, role, of: this.endOf(args[inner.of.parameter], inner.of.isStep) };
    return role === inner.role ? inner : { ...inner, role };
  }

  private argument(argument: Node, slot: Slot, isOneOfSeveral: boolean): void {
    if (isOneOfSeveral && argument.kind !== 'symbol') {
      this.walked ??= new Map();
      const [keys, key] = [this.walked.get(argument) ?? new Set<string>(), JSON.stringify(slot)];
      if (keys.has(key)) return;
      this.walked.set(argument, keys.add(key));
    }
    this.walk(argument, slot);
  }
}
