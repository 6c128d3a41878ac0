// One machine's arrays, and the choice between the two forms of the kernel. The arrays start small, in JavaScript. A
// machine that has real work moves them into a memory of WebAssembly. One that outgrows its place there is replaced by
// an ordinary array, and the work goes on in JavaScript until the heap is next cleared.
import { addressSpace, Stopped } from '../../model/index.js';
import { type Arrays, bind, Capacity, Full, Register, type Tolerance } from './arrays.js';
import { chooseKept, equalsCopy, freezeRoot, hashCopy, install, keep, scan, unmark, write } from './copying.js';
import compiled from './kernel.generated.js';
import { undo } from './nodes.js';
import { sample } from './quick-check.js';
import { step } from './stepper.js';
import { unify } from './unification.js';

const INTERPRETED = {
  step,
  unify,
  undo,
  keep,
  scan,
  unmark,
  chooseKept,
  write,
  freezeRoot,
  hashCopy,
  equalsCopy,
  install,
  sample,
};

/** In WebAssembly a truth value is 0 or 1. */
export type Kernel = typeof INTERPRETED;

declare const WebAssembly:
  | undefined
  | {
      Module: new (binary: Uint8Array) => object;
      Instance: new (module: object, imports: object) => { exports: Kernel };
      Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
    };

/** No array of the engine's grows past this many cells, of four bytes each. */
export const MOST_CELLS = 2 ** 26;
const FIRST_CELLS = 1024;
const PAGE_BYTES = 2 ** 16;

type Growing = { [Name in keyof Arrays]: Arrays[Name] extends Int32Array ? Name : never }[keyof Arrays];

const SCRATCH: Growing[] = ['cells', 'trail', 'inequations', 'choices', 'tasks', 'rows', 'links', 'copy'];
const LACKING: Record<Full, Growing> = {
  [Full.Cells]: 'cells',
  [Full.Trail]: 'trail',
  [Full.Choices]: 'choices',
  [Full.Tasks]: 'tasks',
  [Full.Due]: 'due',
};
const NAMES = Object.keys(compiled.addresses) as (keyof Arrays)[];

/** A longer copy of `cells`. Throws Stopped where that would pass the limit. */
function enlarged(cells: Int32Array, needed: number): Int32Array<ArrayBuffer> {
  if (needed > MOST_CELLS) throw new Stopped('limit', `the work needs more than ${MOST_CELLS / 2 ** 18} MB of memory`);
  const larger = new Int32Array(Math.min(MOST_CELLS, Math.max(needed, cells.length * 2)));
  larger.set(cells);
  return larger;
}

let module: object | undefined;
/** The memory whose arrays the kernel's JavaScript is bound to. */
let current: Memory | undefined;

const fresh = (): Int32Array => new Int32Array(FIRST_CELLS);

export class Memory implements Arrays {
  registers: Int32Array = new Int32Array(Capacity.registers);
  cells = fresh();
  trail = fresh();
  inequations = fresh();
  choices = fresh();
  tasks = fresh();
  due = fresh();
  bound = fresh();
  rows = fresh();
  links = fresh();
  copy = fresh();
  code = fresh();
  starts = fresh();
  conditions = fresh();
  checks = fresh();
  arities = fresh();
  declare extensional: Arrays['extensional'];
  declare unconstrained: Arrays['unconstrained'];
  declare constraints: Arrays['constraints'];
  declare general: Arrays['general'];
  declare features: Arrays['features'];
  declare introducers: Arrays['introducers'];
  declare slots: Arrays['slots'];
  declare joins: Arrays['joins'];
  private tolerance?: Tolerance;
  /** What WebAssembly has, once it is asked for; and its kernel again, while all the arrays are the ones there. */
  private home?: { kernel: Kernel; arrays: Arrays };
  private isAsked = false;
  protected quick?: Kernel;

  constructor(
    tables: Pick<
      Arrays,
      'extensional' | 'unconstrained' | 'constraints' | 'general' | 'features' | 'introducers' | 'slots' | 'joins'
    >,
  ) {
    Object.assign(this, tables);
  }

  /** The kernel's JavaScript, ready for one call on these arrays. */
  protected interpreted(): Kernel {
    if (current !== this) bind(this, this.tolerance);
    current = this;
    return INTERPRETED;
  }

  get isCompiled(): boolean {
    return this.quick !== undefined;
  }

  /** Only JavaScript can ask it, so this machine stays there. */
  tolerate(tolerance: Tolerance | undefined): void {
    this.tolerance = tolerance;
    this.changed();
  }

  /** Makes an array at least this long. It may be replaced, so it must be read again. */
  reserve(name: Growing, length: number): void {
    if (length <= this[name].length) return;
    this[name] = enlarged(this[name], length);
    this.changed();
  }

  /** Enlarges the array in which the kernel had no room, if there is one, and says whether there was. */
  relieve(): boolean {
    const name = LACKING[this.registers[Register.Full] as Full];
    this.registers[Register.Full] = 0;
    if (name) this.reserve(name, this[name].length + 1);
    return name !== undefined;
  }

  /** Moves into WebAssembly if that can be had. Every array may be replaced. */
  compile(): void {
    if (this.isAsked) return;
    this.isAsked = true;
    // Each of its memories reserves gigabytes of address space.
    if (typeof WebAssembly === 'undefined' || this.tolerance || addressSpace()) return;
    if (NAMES.some((name) => !SCRATCH.includes(name as Growing) && this[name].length > Capacity[name])) return;
    const pages = Math.ceil((compiled.addresses.joins + this.joins.byteLength) / PAGE_BYTES);
    let memory: { buffer: ArrayBuffer };
    try {
      memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    } catch (error) {
      if (error instanceof RangeError) return;
      throw error;
    }
    module ??= new WebAssembly.Module(Buffer.from(compiled.binary, 'base64'));
    const views = NAMES.map((name) => {
      const View = this[name].constructor as Int32ArrayConstructor;
      const view = new View(
        memory.buffer,
        compiled.addresses[name],
        name === 'joins' ? this.joins.length : Capacity[name],
      );
      if (this[name].length <= view.length) {
        view.set(this[name]);
        Object.assign(this, { [name]: view });
      }
      return [name, view];
    });
    this.home = {
      kernel: new WebAssembly.Instance(module, { kernel: { memory } }).exports,
      arrays: Object.fromEntries(views),
    };
    this.changed();
  }

  /** Gives back the memory that a runaway took. What the heap and the stacks held may be lost. */
  protected shrink(): void {
    if (this.quick) return;
    for (const name of SCRATCH) {
      if (this.home) this[name] = this.home.arrays[name];
      else if (this[name].length > MOST_CELLS / 16) this[name] = fresh();
    }
    this.changed();
  }

  private changed(): void {
    const { home } = this;
    this.quick =
      home && !this.tolerance && NAMES.every((name) => this[name] === home.arrays[name]) ? home.kernel : undefined;
    if (current === this) bind(this, this.tolerance);
  }
}
