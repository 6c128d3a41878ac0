// Walks one clause as the compiler would translate it, and notes each name instead.
import {
  type BlindSpot,
  lastThat,
  type Mention,
  type NameKind,
  type Names,
  PLACEHOLDER,
  type Role,
  spelledIn,
} from '../../names/index.js';
import { splitGoal } from '../clauses/index.js';
import {
  argumentsOf,
  conjuncts,
  constantName,
  indicator,
  match,
  members,
  operands,
  subterms,
  type Term,
  type Token,
} from '../reader/index.js';
import type { Declared, Slot } from './declared.js';

/** A node of a structure: the descriptions that are said of it, and how it is reached. */
export interface Node {
  descriptions: Term[];
  of?: string;
  mother?: Node;
}

export interface Context {
  declared: Declared;
  /** For each parameter of a macro. */
  slotsOf(call: Term): Slot[][];
}

/** A call, and the argument that the walk is in. `result` is the place of an argument that a function's call leaves out. */
export interface Calling {
  kind: NameKind;
  term: Term;
  argument: number;
  result?: number;
}

const DESCRIPTION: Slot = { as: 'description' };
const LOOSE: Slot = { as: 'description', isLoose: true };

/** TRALE's settings that hold names, with the argument that does and what it is. */
const SETTINGS: [RegExp, Slot, number?][] = [
  [/^t\/5$/, LOOSE, 2],
  [/^(\w+_symbol|scopable_description|quantifiers|syntactic_object)\/1$/, LOOSE],
  [/^(\w+_feat|<<<|>>>)\/[12]$/, { as: 'feature', isLoose: true }],
  [/^\w+_path\/1$/, { as: 'path', isLoose: true }],
  [/^no_write_type\/1$/, LOOSE],
];

/** Directives that name files, operators and Prolog's own predicates. */
const NO_NAMES =
  /^(\.|op|multifile|discontiguous|dynamic|consult|compile|include|ensure_loaded|use_module|ale_flag|signature)$/;

export class Walker {
  /** What is done with each variable. */
  readonly slots = new Map<Term, Slot[]>();
  /** The node and the call at which the placeholder stands. */
  atPlaceholder?: { node?: Node; call?: Calling };
  private readonly mentions: Mention[] = [];
  /** By token and kind, since an argument is walked once for each use of its parameter. */
  private readonly mentioned = new Set<string>();
  private readonly blindSpots: BlindSpot[] = [];
  private call?: Calling;
  /** In a clause that Prolog computes, or a macro's pattern, nothing need be declared. */
  private isLoose = false;

  constructor(
    private readonly tokens: Token[],
    private readonly context: Context,
  ) {}

  clause(whole: Term, length: number): Names {
    const [directive] = match(whole, ':-', 1) ?? match(whole, '?-', 1) ?? [];
    const [head, body] = match(whole, ':-', 2) ?? [whole];
    this.isLoose = body !== undefined;
    if (directive) for (const goal of conjuncts(directive)) this.setting(goal);
    else if (!this.declaration(head)) this.setting(head);
    if (body) this.prolog(body);
    const seen = new Set<string>();
    for (const { kind, text: name, offset: from, end: to } of this.tokens)
      if (kind === 'variable' && name !== '_') {
        this.mentions.push({ kind, name, role: seen.has(name) ? 'uses' : 'defines', from, to });
        seen.add(name);
      }
    return {
      mentions: this.mentions.slice(),
      blindSpots: this.blindSpots.length > 0 ? this.blindSpots : undefined,
      length,
    };
  }

  private add(
    kind: NameKind,
    term: Term,
    role: Role,
    details: Pick<Mention, 'arity' | 'of' | 'isLoose'> = {},
    node?: Node,
  ): void {
    if (term.kind === 'variable') return;
    // A term with an infix operator has the place of its left operand.
    const { tokens } = this;
    let at = lastThat(tokens.length - 1, (i) => tokens[i].offset <= term.place.offset);
    while (at < tokens.length && tokens[at].text !== term.name) at++;
    const token = tokens[at];
    if (!token || this.mentioned.has(`${at} ${kind}`)) return;
    this.mentioned.add(`${at} ${kind}`);
    if (term.name === PLACEHOLDER) this.atPlaceholder = { node, call: this.call };
    const { arity, of, isLoose = this.isLoose } = details;
    this.mentions.push({ kind, name: term.name, arity, role, from: token.offset, to: token.end, of, isLoose });
  }

  /** Returns false if the term is none. */
  private declaration(term: Term): boolean {
    const [first, second] = argumentsOf(term);
    const arity = argumentsOf(first ?? term).length;
    switch (indicator(term)) {
      case 'sub/2':
      case 'intro/2':
        this.signature(term);
        break;
      case 'ext/1':
        for (const type of members(first) ?? []) this.describe(type);
        break;
      case 'cons/2':
      case '*>/2':
        this.describe(operands(first, '^').at(-1) as Term);
        this.constrained(second, [first]);
        break;
      case 'macro/2':
      case ':=/2':
        this.add('macro', first, 'defines', { arity });
        for (const parameter of argumentsOf(first)) {
          const guarded = term.name === ':=' ? match(parameter, '-', 2) : undefined;
          if (guarded) this.describe(guarded[1]);
          else if (parameter.kind !== 'variable') this.walk(parameter, LOOSE);
        }
        this.describe(second);
        break;
      case '+++>/2':
        this.add('function', first, 'defines', { arity });
        for (const part of [...argumentsOf(first), second]) this.describe(part);
        break;
      case 'fun/1':
        this.add('relation', first, 'uses', { arity });
        break;
      case 'if/2':
        this.relation(first, 'defines');
        this.goal(second);
        break;
      case '--->/2':
      case '~~>/2':
        this.add('word', first, 'defines');
        this.constrained(second);
        break;
      case 'empty/1':
        this.describe(first);
        break;
      case 'rule/2':
      case 'lex_rule/2':
      case '##/2':
        this.add('rule', first, 'defines');
        this.rule(second);
        break;
      case 'semantics/1':
        this.add('relation', first, 'uses', { arity: 2 });
        break;
      case 'forall/2':
        this.universal(second);
        break;
      default:
        return false;
    }
    return true;
  }

  private signature(term: Term): void {
    const [subject, body] = argumentsOf(term);
    const [subtypes, features] = term.name === 'intro' ? [undefined, body] : (match(body, 'intro', 2) ?? [body]);
    // A type without a `sub` of its own is defined where it is listed.
    const listed = (type: Term): Role => (this.context.declared.subjects.has(type.name) ? 'uses' : 'defines');
    this.add('type', subject, term.name === 'sub' ? 'defines' : 'uses');
    for (const type of (subtypes && members(subtypes)) ?? []) this.add('type', type, listed(type));
    for (const item of (features && members(features)) ?? []) {
      const [feature, value] = match(item, ':', 2) ?? [item];
      this.add('feature', feature, 'defines');
      if (value && constantName(value) !== undefined) this.add('type', value, 'uses');
    }
  }

  private constrained(body: Term, known: Term[] = []): void {
    const [description, goal] = splitGoal(body);
    this.walk(description, DESCRIPTION, { descriptions: [...known, description] });
    if (goal) this.goal(goal);
  }

  /** A phrase structure rule or a lexical one, after its name. */
  private rule(term: Term): void {
    const [left, right] = argumentsOf(term);
    const key = indicator(term);
    if (key === '===>/2') {
      this.describe(left);
      for (const line of conjuncts(right)) this.line(line);
    } else if (key === 'morphs/2' || key === 'if/2') {
      this.rule(left);
      if (key === 'if/2') this.goal(right);
      else this.unread(right, (name) => `morphs spells ${name} here`, 'word');
    } else for (const side of key === '**>/2' ? [left, right] : [term]) this.constrained(side);
  }

  private line(line: Term): void {
    // Under ALE 3's priorities, `cat> f:v` is `(cat>f):v`.
    const [left, value] = match(line, ':', 2) ?? [line];
    const [keyword, content] = match(left, '>', 2) ?? [];
    if (!keyword) this.describe(line);
    else if (keyword.name.endsWith('goal')) this.goal(content);
    else this.describe(value && line.kind === 'compound' ? { ...line, args: [content, value] } : content);
  }

  private universal(body: Term): void {
    const [pattern, goal] = match(body, 'do', 2) ?? [body];
    const [name, rest] = argumentsOf(pattern);
    if (rest && constantName(name) !== undefined) this.add(pattern.name === '--->' ? 'word' : 'rule', name, 'uses');
    if (rest) this.rule(rest);
    if (goal) this.goal(goal);
  }

  /** A fact or a directive, which may be one that TRALE reads. */
  private setting(term: Term): void {
    const [, slot, position] = SETTINGS.find(([pattern]) => pattern.test(indicator(term))) ?? [];
    const args = argumentsOf(term);
    if (slot) for (const argument of position === undefined ? args : [args[position]]) this.walk(argument, slot);
    if (/^t\/[35]$/.test(indicator(term))) {
      const sentence = this.tokens.find(({ kind }) => kind === 'string')?.text.toLowerCase() ?? '';
      const spot = spelledIn(sentence, 0, (name) => `this test item has the word ${name}`);
      this.blindSpots.push({ ...spot, concerns: (mention) => mention.kind === 'word' && spot.concerns(mention) });
    } else if (!slot && !NO_NAMES.test(term.name)) this.prolog(term);
  }

  private prolog(term: Term): void {
    this.unread(term, (name) => `Prolog has ${name} here`);
  }

  /** A term that is no description, and so may mean anything by its atoms. */
  private unread(term: Term, message: BlindSpot['message'], only?: NameKind): void {
    const atoms = subterms(term).filter(({ kind }) => kind === 'compound');
    const concerns = ({ kind, name }: Mention): boolean =>
      kind !== 'variable' && kind === (only ?? kind) && atoms.some((atom) => atom.name === name);
    if (atoms.length > 0) this.blindSpots.push({ at: term.place.offset, concerns, message });
  }

  private goal(term: Term): void {
    const [key, args] = [indicator(term), argumentsOf(term)];
    const isDefined = this.context.declared.relations.has(key);
    if (/^(,|;|->)\/2$/.test(key)) for (const part of operands(term, term.name)) this.goal(part);
    else if (key === '\\+/1' || key === '^/2' || (key === 'when/2' && !isDefined))
      for (const part of key === '^/2' ? args.slice(1) : args) this.goal(part);
    else if (key === '=@/2' || (key === '=/2' && !isDefined)) for (const side of args) this.describe(side);
    else if (key === 'prolog/1') this.prolog(args[0]);
    else if (!/^(true|fail|!)\/0$/.test(key)) this.relation(term, 'uses');
  }

  /** With `result`, it is called as a function, and lacks the argument at that place. */
  private relation(term: Term, role: Role, result?: number): void {
    const arity = argumentsOf(term).length + Number(result !== undefined);
    const named = this.context.declared.typeArguments.get(`${term.name}/${arity}`);
    const placeOf = (i: number): number => (result !== undefined && i >= result ? i + 1 : i);
    this.add('relation', term, role, { arity });
    this.arguments(
      term,
      role === 'uses' ? 'relation' : undefined,
      (i) => [named === placeOf(i) ? { as: 'type atom' } : DESCRIPTION],
      result,
    );
  }

  private macro(call: Term): void {
    this.add('macro', call, 'uses', { arity: argumentsOf(call).length });
    const slots = this.context.slotsOf(call);
    this.arguments(call, 'macro', (i) => (slots[i]?.length ? slots[i] : [LOOSE]));
  }

  private arguments(term: Term, kind: NameKind | undefined, slotsAt: (i: number) => Slot[], result?: number): void {
    const outer = this.call;
    argumentsOf(term).forEach((value, argument) => {
      this.call = kind && { kind, term, argument, result };
      for (const slot of slotsAt(argument)) this.walk(value, slot, { descriptions: [value], of: slot.of });
    });
    this.call = outer;
  }

  private describe(term: Term): void {
    this.walk(term, DESCRIPTION);
  }

  private walk(term: Term, slot: Slot, node: Node = { descriptions: [term] }): void {
    if (term.name === PLACEHOLDER) this.atPlaceholder ??= { call: this.call };
    const wasLoose = this.isLoose;
    this.isLoose ||= slot.isLoose === true;
    if (term.kind === 'variable') this.note(term, { as: slot.as, of: node.of, isLoose: this.isLoose });
    else if (slot.as === 'feature') this.add('feature', term, 'uses', { of: node.of }, node);
    else if (slot.as === 'path') for (const step of members(term) ?? []) this.walk(step, { as: 'feature' });
    else if (slot.as === 'type atom') this.walk(match(term, 'a_', 1)?.[0] ?? term, LOOSE);
    else if (slot.as === 'description') this.description(term, node);
    else {
      for (const part of subterms(term)) if (part.kind === 'variable') this.note(part, { as: 'atom' });
      this.unread(term, (name) => `the atom ${name} stays as it is here`, 'word');
    }
    this.isLoose = wasLoose;
  }

  private note(variable: Term, slot: Slot): void {
    const known = this.slots.get(variable) ?? [];
    if (!known.some(({ as, of }) => as === slot.as && of === slot.of)) this.slots.set(variable, [...known, slot]);
  }

  private description(term: Term, node: Node): void {
    const [key, args] = [indicator(term), argumentsOf(term)];
    const under = (feature: string | undefined, value: Term): void =>
      this.walk(value, DESCRIPTION, { descriptions: [value], of: feature, mother: node });
    const { functions, results } = this.context.declared;
    if (key === ',/2') for (const part of operands(term, ',')) this.walk(part, DESCRIPTION, node);
    else if (key === ';/2')
      for (const part of operands(term, ';'))
        this.walk(part, DESCRIPTION, { ...node, descriptions: [...node.descriptions, part] });
    else if (key === ':/2') {
      this.walk(args[0], { as: 'feature' }, node);
      under(constantName(args[0]), args[1]);
    } else if (key === './2') {
      const parts = operands(term, '.');
      for (const [i, part] of parts.entries()) under(i < parts.length - 1 ? 'hd' : 'tl', part);
    } else if (key === '==/2') for (const side of args) this.walk(side, { as: 'path' });
    else if (key === '=\\=/1') this.describe(args[0]);
    else if (key === 'a_/1') this.walk(args[0], { as: 'atom' });
    else if (key === '@/1') this.macro(args[0]);
    else if (results.has(key)) this.relation(term, 'uses', results.get(key));
    else if (args.length > 0 || functions.has(key)) {
      this.add('function', term, 'uses', { arity: args.length });
      this.arguments(term, 'function', () => [DESCRIPTION]);
    } else if (key !== '[]/0') this.add('type', term, 'uses', { of: node.of }, node);
  }
}
