// What the templates and macros do with their parameters.
import { interned } from '../../collections/index.js';
import type { Definitions, Located } from '../grammar/index.js';
import type { MacroItem, TemplateItem } from '../notation/index.js';
import { BUILT_IN, type Callee, type Calling, type Mode } from './slots.js';
import { type Callees, Walker } from './walker.js';

type Abbreviation = Located<MacroItem | TemplateItem>;

/** Templates that call one another more deeply than this are not followed. */
const DEEPEST_CALL = 100;

export class CalleeTable implements Callees {
  /** Every calling that has been met, in any version of the grammar: by name, and then by mode. */
  private readonly callings = new Map<string, Map<string, Calling>>();
  private callees = new Map<Calling, Callee | undefined>();
  private depth = 0;

  constructor(private definitions: Definitions) {}

  get epsilon(): string {
    return this.definitions.epsilon;
  }

  /** Goes on to a new version of the grammar, and gives the names whose callers must be read again. */
  advance(definitions: Definitions): Set<string> {
    const before = this.callees;
    this.definitions = definitions;
    this.callees = new Map();
    const changed = [...before].filter(
      ([calling, old]) => JSON.stringify(this.calleeOf(calling)) !== JSON.stringify(old),
    );
    return new Set(changed.map(([{ name }]) => name));
  }

  calling(name: string, mode: Mode, isBare: boolean): Calling {
    const modes = interned(this.callings, name, () => new Map<string, Calling>());
    return interned(modes, isBare ? `bare ${mode}` : mode, () => ({ name, mode, isBare }));
  }

  calleeOf(calling: Calling): Callee | undefined {
    const { callees } = this;
    if (callees.has(calling) || this.depth > DEEPEST_CALL) return callees.get(calling);
    // A template that calls itself meets this.
    callees.set(calling, undefined);
    const { name, mode, isBare } = calling;
    const definition = this.definitionOf(calling);
    let callee = mode === 'schema' && !isBare && Object.hasOwn(BUILT_IN, name) ? BUILT_IN[name] : undefined;
    if (definition) {
      const walker = new Walker('', definition.at, this);
      this.depth++;
      try {
        walker.definition(definition, [mode]);
      } finally {
        this.depth--;
      }
      callee = { kind: definition.kind, parameters: definition.parameters, slots: walker.slots };
    }
    callees.set(calling, callee);
    return callee;
  }

  /** As the compiler finds it. */
  private definitionOf({ name, mode, isBare }: Calling): Abbreviation | undefined {
    const { definitions } = this;
    const macro = definitions.macros.get(name) ?? definitions.complexMacros.get(name)?.[0];
    const template = definitions.templates.get(name);
    if (!isBare) return mode === 'category' ? macro : mode === 'step' ? (macro ?? template) : (template ?? macro);
    return macro?.parameters.length === 0 && (mode === 'category' || isPath(macro, definitions)) ? macro : undefined;
  }
}

/** Whether a macro that is called without `@`, or not at all, abbreviates attributes. */
export function isPath(macro: MacroItem, definitions: Definitions): boolean {
  return macro.parameters.length === 0 && !definitions.mentionsCategory(macro.body);
}
