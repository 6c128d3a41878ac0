// The goals that still wait in a structure, each with the part of its condition that is not yet decided.
import type { WaitingGoal } from '../../model/index.js';
import type { Condition, Delay, Description, Scope } from '../clauses/index.js';
import { copyTerm, locate, numbering, type Place, unifyTerms, type Variable, writeCanonical } from '../reader/index.js';
import { NO_JOIN } from '../signature/index.js';
import { FIRST_ROOT, type Frozen, residueOf, type Sorts, TermReader } from '../unifier/index.js';

/** A condition holds, or never will, or waits for what the text says. */
type State = boolean | string;

/** A value of a frozen structure, which may be implicit, and the way to it. */
interface Value {
  at: number;
  path: string;
}

const [MOST_READ, MOST_QUOTED] = [1000, 130];
const WHOLE = 'the whole';
const BE = ' to be ';

function combined(kind: 'and' | 'or', states: State[]): State {
  if (states.includes(kind === 'or')) return kind === 'or';
  const open = [...new Set(states.filter((state) => typeof state === 'string'))];
  if (open.length === 0) return kind === 'and';
  // What is awaited of one node is said together: `comps to be e_list or ne_list`.
  const bySubject = new Map<string, string[]>();
  for (const text of open) {
    const isMixed = open.length > 1 && text.includes(kind === 'and' ? ' or ' : ' and ');
    const [subject, ...rest] = text.split(BE);
    if (isMixed || rest.length > 1) bySubject.set(isMixed ? `(${text})` : text, []);
    else bySubject.set(subject + BE, [...(bySubject.get(subject + BE) ?? []), rest[0]]);
  }
  return [...bySubject].map(([subject, values]) => subject + values.join(` ${kind} `)).join(`, ${kind} `);
}

class ResidueReader {
  /** The shortest path to each node that the roots reach. */
  private readonly paths = new Map<number, string>();
  private bound = new Map<Variable, Value>();

  constructor(
    private readonly frozen: Frozen,
    private readonly sorts: Sorts,
    labels: string[],
  ) {
    const { signature } = sorts;
    for (let i = frozen[0] - 1; i >= 0; i--) this.paths.set(frozen[FIRST_ROOT + i], labels[i] || WHOLE);
    for (const [node, path] of this.paths) {
      for (let i = 0; node > 0 && i < sorts.arities[frozen[node]]; i++) {
        const value = frozen[node + i + 1];
        const feature = signature.appropriate[frozen[node]]?.[i]?.feature;
        if (value > 0 && !this.paths.has(value))
          this.paths.set(value, feature === undefined ? path : this.extended(path, feature));
      }
    }
  }

  awaited(goal: number, { condition, parameters }: Delay): string {
    this.bound = new Map(
      parameters.map((variable, i) => {
        const at = this.frozen[goal + i + 1];
        const outside = variable.name === '_' ? 'a node outside the structure' : `its ${variable.name}`;
        return [variable, { at, path: this.paths.get(at) ?? outside }];
      }),
    );
    const state = this.condition(condition);
    return typeof state === 'string' ? state : 'its condition to be decided';
  }

  private extended(path: string, feature: number): string {
    return `${path === WHOLE ? '' : `${path}:`}${this.sorts.signature.features[feature]}`;
  }

  private sortOf({ at }: Value): number {
    return at < 0 ? ~at : this.frozen[at];
  }

  private condition(condition: Condition): State {
    if ('parts' in condition)
      return combined(
        condition.kind,
        condition.parts.map((part) => this.condition(part)),
      );
    const value = this.bound.get(condition.variable);
    if (!value) return true;
    return condition.kind === 'described'
      ? this.satisfies(value, condition.description)
      : `${value.path}${BE}more specific`;
  }

  private hasType(value: Value, type: number): State {
    const join = this.sorts.join(this.sortOf(value), type);
    return join === this.sortOf(value) || (join !== NO_JOIN && `${value.path}${BE}${this.sorts.name(type)}`);
  }

  /** The value of a feature or, where the node lacks that as yet, the value that it would get. */
  private under(value: Value, feature: number): Value {
    const { sorts } = this;
    const slotIn = (sort: number): number => sorts.slots[sort * sorts.featureCount + feature];
    const own = value.at > 0 ? slotIn(this.sortOf(value)) : 0;
    const raised = sorts.join(this.sortOf(value), sorts.introducers[feature]);
    const at = own > 0 ? this.frozen[value.at + own] : sorts.blanks[raised][slotIn(raised) - 1];
    return { at, path: this.extended(value.path, feature) };
  }

  private along(value: Value, [feature, ...rest]: number[], atEnd: (end: Value) => State): State {
    if (feature === undefined) return atEnd(value);
    const hasFeature = this.hasType(value, this.sorts.introducers[feature]);
    const inner = hasFeature && this.along(this.under(value, feature), rest, atEnd);
    return inner === true ? hasFeature : inner;
  }

  private areShared(a: Value, b: Value): State {
    return (a.at > 0 && a.at === b.at) || `${a.path}${BE}shared with ${b.path}`;
  }

  private satisfies(value: Value, description: Description): State {
    switch (description.kind) {
      case 'type':
        return this.hasType(value, description.type);
      case 'feature':
        return this.along(value, [description.feature], (inner) => this.satisfies(inner, description.value));
      case 'and':
      case 'or':
        return combined(
          description.kind,
          description.parts.map((part) => this.satisfies(value, part)),
        );
      case 'variable': {
        const other = this.bound.get(description.variable);
        if (!other) this.bound.set(description.variable, value);
        return !other || this.areShared(value, other);
      }
      case 'paths':
        return this.along(value, description.left, (left) =>
          this.along(value, description.right, (right) => this.areShared(left, right)),
        );
      case 'atom': {
        const wanted = writeCanonical(description.term, numbering());
        const awaited = `${value.path}${BE}a_ ${wanted}`;
        if (value.at < 0 || this.sortOf(value) !== this.sorts.atom)
          return this.hasType(value, this.sorts.atom) !== false && awaited;
        const own = new TermReader(this.frozen, this.sorts, description.origin.place).read(this.frozen[value.at + 1]);
        return writeCanonical(own) === wanted || (unifyTerms(own, copyTerm(description.term)) && awaited);
      }
      default:
        return true;
    }
  }
}

/** The text from the start of a place's line to the end of its declaration, on one line and cut short. */
function openingAt({ source: { text }, offset }: Place): string {
  const start = text.lastIndexOf('\n', offset) + 1;
  const code = text.slice(start, offset + MOST_READ).replace(/%.*/g, '');
  const [opening] = code
    .replace(/\s+/g, ' ')
    .trim()
    .split(/(?<=\.) /);
  return opening.length > MOST_QUOTED ? `${opening.slice(0, MOST_QUOTED)}…` : opening;
}

/** The oldest first. `labels` name the roots. */
export function waitingGoalsIn(frozen: Frozen, { sorts, names }: Scope, labels: string[] = []): WaitingGoal[] {
  const goals = residueOf(frozen);
  if (goals.length === 0) return [];
  const reader = new ResidueReader(frozen, sorts, labels);
  return goals.flatMap((goal) => {
    const delay = names.delays.get(frozen[goal]);
    if (!delay) return [];
    const { place } = delay.origin;
    return { source: locate(place), text: openingAt(place), owner: delay.name, awaits: reader.awaited(goal, delay) };
  });
}
