// The clauses of all a grammar's files, with their names.
import { type Item, type Names, namesOfFaulty } from '../../names/index.js';
import { argumentsOf, match, type Term } from '../reader/index.js';
import { type Clause, clauseSyntax, tokensOf } from './clauses.js';
import { Declared, meantBy, type Slot } from './declared.js';
import type { Reading } from './reading.js';
import { signatureLines } from './signature-lines.js';
import { type Context, Walker } from './walker.js';

const NO_NAMES: Names = { mentions: [], length: 0 };

export class Items implements Context {
  readonly byFile = new Map<string, Item[]>();
  readonly declared: Declared;
  private readonly slots = new Map<Term[], Slot[][]>();
  /** What has been read of clauses. It serves for as long as `basis` stays the same. */
  private readonly known: WeakMap<Clause, Names>;
  private readonly basis: string;

  constructor(
    readonly reading: Reading,
    earlier?: Items,
  ) {
    const files = [...reading.files.values()];
    this.declared = new Declared(files.flatMap(({ clauses }) => clauses.flatMap(({ clause }) => clause.term ?? [])));
    const { macros, functions, relations, results, subjects, typeArguments } = this.declared;
    const builtIn = ['when/2', '=/2'].map((key) => relations.has(key));
    const slots = [...macros].map(([key, [first]]) => [key, this.slotsOf(argumentsOf(first)[0])]);
    this.basis = JSON.stringify([
      slots,
      [...functions.keys()],
      [...results],
      [...subjects],
      [...typeArguments],
      builtIn,
    ]);
    this.known = earlier?.basis === this.basis ? earlier.known : new WeakMap();
    for (const { source, clauses, isSignature } of files)
      this.byFile.set(
        source.path,
        isSignature
          ? signatureLines(source.text)
          : clauses.map(({ at, clause }) => ({ at, names: this.namesOf(clause) })),
      );
  }

  slotsOf(call: Term): Slot[][] {
    const definitions = meantBy(call, this.declared.macros);
    const known = this.slots.get(definitions);
    if (known || definitions.length === 0) return known ?? [];
    // A macro that calls itself meets this.
    this.slots.set(definitions, []);
    const slots = argumentsOf(argumentsOf(definitions[0])[0]).map((): Slot[] => []);
    for (const definition of definitions) {
      const walker = new Walker([], this);
      this.walk(walker, definition, '');
      argumentsOf(argumentsOf(definition)[0]).forEach((written, i) => {
        const parameter = (definition.name === ':=' && match(written, '-', 2)?.[0]) || written;
        const own: Slot[] =
          parameter.kind === 'variable' ? (walker.slots.get(parameter) ?? []) : [{ as: 'description', isLoose: true }];
        slots[i].push(...own.filter((slot) => !slots[i].some(({ as, of }) => as === slot.as && of === slot.of)));
      });
    }
    this.slots.set(definitions, slots);
    return slots;
  }

  walk(walker: Walker, term: Term, text: string): Names {
    try {
      return walker.clause(term, text.length);
    } catch (error) {
      // The compiler reports what is nested too deeply.
      if (error instanceof RangeError) return NO_NAMES;
      throw error;
    }
  }

  private namesOf(clause: Clause): Names {
    const read = (term: Term, text: string): Names => this.walk(new Walker(tokensOf(text), this), term, text);
    const syntax = (): ReturnType<typeof clauseSyntax> => clauseSyntax(this.reading.program.operators);
    const names =
      this.known.get(clause) ??
      (clause.term
        ? read(clause.term, clause.text)
        : namesOfFaulty(clause.text, syntax(), ({ item, text }) => read(item, text)));
    this.known.set(clause, names);
    return names;
  }
}
