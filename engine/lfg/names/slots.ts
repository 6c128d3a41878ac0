// The notation spells categories, attributes, values and marks alike. What a symbol is depends on its slot: the place in
// which it stands or, for an argument, those in which its parameter does.
import type { Names, Role } from '../../names/index.js';

/** How the body of a template or macro is taken: as constraints, as daughters, as part of a path, or as a value. */
export type Mode = 'schema' | 'category' | 'step' | 'value';

export interface Slot {
  /** A `piece` is joined to others by CONCAT. An argument is `unused` where no parameter takes it. */
  as: Mode | 'mark' | 'template' | 'macro' | 'piece' | 'unused';
  role: Role;
  /** The attribute that this is a value of, or the parameter that gives it: as a `step`, or as a whole path. */
  of?: string | { parameter: number; isStep: boolean };
  /** The path already has its `^`, so a designator here is an attribute that is computed. */
  isAnchored?: boolean;
}

/** What the caller of a template or macro needs to know of it. */
export interface Callee {
  kind: 'template' | 'macro';
  parameters: string[];
  /** For each parameter, and then for `%stem`. */
  slots: Slot[][];
}

/** A name, and how it is called. A macro without parameters may be called `bare`, without `@`. */
export interface Calling {
  name: string;
  mode: Mode;
  isBare: boolean;
}

export interface LfgItemNames extends Names {
  /** Its calls, but for those of templates as constraints. */
  callings?: Calling[];
  /** It has a path like `(^ (! PCASE))`, which makes an attribute of a value. */
  computesAttribute?: boolean;
  /** It has a meaning constructor, or the attribute GLUE. */
  isGlue?: boolean;
}

export const LOOSE: Slot = { as: 'value', role: 'uses' };
export const UNUSED: Slot = { as: 'unused', role: 'uses', of: '' };
const DAUGHTER: Slot = { as: 'category', role: 'uses' };
export const SCHEMA: Slot = { as: 'schema', role: 'sets' };

/** The templates that XLE itself defines. CONCAT takes any number of pieces, and is walked apart. */
export const BUILT_IN: Record<string, Callee> = {
  CAT: {
    kind: 'template',
    parameters: ['designator', 'categories'],
    slots: [[{ ...LOOSE, role: 'tests' }], [DAUGHTER], []],
  },
  COMPLETE: { kind: 'template', parameters: ['designator'], slots: [[LOOSE], []] },
  CONCAT: { kind: 'template', parameters: ['pieces…', 'result'], slots: [[], [], []] },
};
