// Descriptions and goals with their macros expanded and their names resolved.
import { type Place, type Term, type Variable, variablesOf } from '../reader/index.js';
import type { Native } from './natives.js';

/** A statement that holds everywhere: one with `*>` or `forall`, or a type's covering. */
export interface Principle {
  /** How messages name it: "the principle on phrase". */
  name: string;
  place: Place;
}

/** Where a description is written, and the macro call that brought it in, if one did. */
export interface Origin {
  place: Place;
  call?: Origin;
  principle?: Principle;
}

export type Description = { origin: Origin } & (
  | { kind: 'type'; type: number }
  | { kind: 'variable'; variable: Variable }
  | { kind: 'feature'; feature: number; value: Description }
  | { kind: 'and' | 'or'; parts: Description[] }
  | { kind: 'paths'; left: number[]; right: number[] }
  | { kind: 'inequation'; other: Description }
  /** `a_ Term`; and a bare term, which only the engine's own procedures pass around. */
  | { kind: 'atom' | 'term'; term: Term }
  /** The described node is passed too: before the argument with the index `result`, or else last. */
  | { kind: 'function'; procedure: number; args: Description[]; result?: number }
);

export type Goal = { origin: Origin } & (
  | { kind: 'and' | 'or'; parts: Goal[] }
  | { kind: 'if'; condition: Goal; consequent: Goal; alternative: Goal }
  | { kind: 'cut' }
  /** A cut inside reaches no further than this goal. */
  | { kind: 'opaque'; goal: Goal }
  | { kind: 'call'; procedure: number; args: Description[] }
  | { kind: 'identical'; args: Description[] }
  /** Adds a description to the node that a variable names. */
  | { kind: 'satisfy'; variable: Variable; description: Description }
  | { kind: 'inequations' }
  /** Runs the goal that its argument stands for, once that goal's condition holds. */
  | { kind: 'when'; args: Description[]; delay?: Delay }
  /** Runs engine code on the arguments; `result` describes the node that it gives, if it gives one. */
  | { kind: 'native'; run: Native; args: Description[]; result?: Description }
);

export type Condition =
  | { kind: 'and' | 'or'; parts: Condition[] }
  /** The variable's node is known to satisfy the description; or is known never to. */
  | { kind: 'described' | 'excluded'; variable: Variable; description: Description };

/** A goal that waits for a condition. While it waits, it is a node with a slot for each parameter. */
export interface Delay {
  name: string;
  origin: Origin;
  condition: Condition;
  parameters: Variable[];
  /** The variables that the condition binds. */
  locals: Variable[];
  body: Goal;
}

export interface Clause {
  head: Description[];
  body: Goal;
}

/** Builds syntax that stands at one place. */
export class Builder {
  readonly origin: Origin;

  constructor(
    readonly place: Place,
    principle?: Principle,
  ) {
    this.origin = { place, principle };
  }

  node(variable: Variable): Description {
    return { kind: 'variable', variable, origin: this.origin };
  }

  term(term: Term): Description {
    return { kind: 'term', term, origin: this.origin };
  }

  all(...parts: Goal[]): Goal {
    return { kind: 'and', parts, origin: this.origin };
  }

  either(...parts: Goal[]): Goal {
    return { kind: 'or', parts, origin: this.origin };
  }

  ifThen(condition: Goal, consequent: Goal, alternative: Goal = this.either()): Goal {
    return { kind: 'if', condition, consequent, alternative, origin: this.origin };
  }

  not(goal: Goal): Goal {
    return this.ifThen(goal, this.either(), this.all());
  }

  opaque(goal: Goal): Goal {
    return { kind: 'opaque', goal, origin: this.origin };
  }

  call(procedure: number, ...args: Description[]): Goal {
    return { kind: 'call', procedure, args, origin: this.origin };
  }

  satisfy(variable: Variable, description: Description): Goal {
    return { kind: 'satisfy', variable, description, origin: this.origin };
  }

  inequations(): Goal {
    return { kind: 'inequations', origin: this.origin };
  }

  native(run: Native, args: Description[] = [], result?: Description): Goal {
    return { kind: 'native', run, args, result, origin: this.origin };
  }
}

/** The descriptions and goals directly inside one. */
function partsOf(syntax: Description | Goal): (Description | Goal)[] {
  switch (syntax.kind) {
    case 'and':
    case 'or':
      return syntax.parts;
    case 'feature':
      return [syntax.value];
    case 'inequation':
      return [syntax.other];
    case 'function':
    case 'call':
    case 'identical':
    case 'when':
      return syntax.args;
    case 'if':
      return [syntax.condition, syntax.consequent, syntax.alternative];
    case 'opaque':
      return [syntax.goal];
    case 'satisfy':
      return [syntax.description];
    case 'native':
      return syntax.result ? [...syntax.args, syntax.result] : syntax.args;
    default:
      return [];
  }
}

/** The syntax and everything in it. */
export function everyPart(syntax: Description | Goal): (Description | Goal)[] {
  const found = [syntax];
  for (const part of found) for (const inner of partsOf(part)) found.push(inner);
  return found;
}

export function variablesIn(syntax: Description | Goal): Variable[] {
  return everyPart(syntax).flatMap((part) =>
    'variable' in part ? part.variable : 'term' in part ? variablesOf(part.term) : [],
  );
}
