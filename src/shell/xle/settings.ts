// XLE's variables: the limits, which each parser can have for itself, and those that say how to write.
import { doubtsAboutWeights, type Grammar, type Tuning, tuningVariables } from '../../../engine/index.js';
import { tuningDefaults } from '../../../engine/internal.js';
import type { ItemOptions } from '../../tasks/index.js';
import { type Frame, numberIn, splitList, TclError, truthIn } from '../tcl/index.js';

const LIMITS = { timeout: 'timeout', max_xle_events: 'events', max_xle_scratch_storage: 'megabytes' } as const;

const PERFORMANCE_DEFAULTS = {
  timeout: '100',
  max_xle_events: '0',
  max_xle_scratch_storage: '0',
  input_position_type: 'bytes',
};

const DEFAULTS = {
  ...PERFORMANCE_DEFAULTS,
  ...tuningDefaults(),
  prune_subtree_location: '1',
  outputStructures: '',
  ignoreUnoptimal: '0',
  lenient: '0',
  print_subtrees: '0',
  print_subtrees_file: '',
  'sum-print-subtrees': '0',
  abbrevAttributes: 'PRED',
  'version-control': 'nil',
  parse_testfile_resource1: 'seconds',
  parse_testfile_resource2: 'subtrees',
  defaultparser: '',
  defaultchart: '',
  defaultgenerator: '',
  gen_out_strings: 'stdout',
  gen_out_msgs: 'stderr',
};

const SWITCHES = ['ignoreUnoptimal', 'lenient', 'print_subtrees', 'sum-print-subtrees'];

/** XLE's variables that do nothing here, with the reason. Setting one gives a warning. */
const WITHOUT_EFFECT = new Map(
  Object.entries({
    'window_width window_height xleuifont xletextfont xletreefont xlefsfont CSTRUCTUREMOTHERD CSTRUCTUREPERSONALD':
      "it is for XLE's windows",
    prune_subtree_location: 'the chart is always pruned before any constraint is solved',
    // XLE's manual misspells these two.
    dnf_chart_graph: 'the variable is dnf_chart_graphs',
    prune_subtrees_cutoff: 'the variable is prune_subtree_cutoff',
  }).flatMap(([names, reason]) => names.split(' ').map((name): [string, string] => [name, reason])),
);

const TUNING = [...tuningVariables.names, ...tuningVariables.commands];

/** Finds a file that a variable names. */
export type PathOf = (name: string) => string;

function tuningOf(name: string, value: string, pathOf?: PathOf): Tuning {
  try {
    return tuningVariables.read(name, value, pathOf);
  } catch (error) {
    throw error instanceof RangeError ? new TclError(error.message) : error;
  }
}

/** A variable's value as it is stored: a file is found at once, so that `cd` cannot lose it. Throws if it is wrong. */
export function storedValue(name: string, value: string, pathOf?: PathOf): string {
  return TUNING.includes(name) ? tuningVariables.textOf(name, tuningOf(name, value, pathOf)) : value;
}

/** A weights file is accepted with a warning if it is missing, or has features that are never counted. */
export function weightsWarnings(name: string, kept: string): string[] {
  return name.startsWith('property_weights_file') && kept ? doubtsAboutWeights(kept) : [];
}

/** Throws where a value is wrong for its variable. Returns a warning where it is of no use. */
export function checkSetting(name: string, value: string): string | undefined {
  const refuse = (wanted: string): never => {
    throw new TclError(`${name} must be ${wanted}, not "${value}"`);
  };
  if (value === '') return undefined;
  if (name in LIMITS && !(Number(numberIn(value)) >= 0)) refuse('a number, or 0 for no limit');
  if (name === 'input_position_type' && !/^(bytes|chars)$/.test(value)) refuse('bytes or chars');
  if (name === 'parse_testfile_resource1' && !/^(seconds|megabytes)$/.test(value)) refuse('seconds or megabytes');
  if (name === 'parse_testfile_resource2' && !/^(raw_)?subtrees$/.test(value)) refuse('subtrees or raw_subtrees');
  if (name === 'version-control' && !/^(t|nil|never)$/.test(value)) refuse('t, nil or never');
  if (SWITCHES.includes(name) && truthIn(value) === undefined) refuse('0 or 1');
  if (name === 'abbrevAttributes') splitList(value);
  const reason = WITHOUT_EFFECT.get(name);
  return reason && `${name} is not supported, so it has no effect: ${reason}`;
}

/** Whether each parser can have its own value. */
export function isPerformanceVariable(name: string): boolean {
  return Object.hasOwn(PERFORMANCE_DEFAULTS, name) || tuningVariables.names.includes(name);
}

export function isXleVariable(name: string): boolean {
  return Object.hasOwn(DEFAULTS, name) || WITHOUT_EFFECT.has(name);
}

function optionsFrom(values: Iterable<[string, string]>): ItemOptions {
  const options: ItemOptions = {};
  for (const [name, value] of values) {
    if (TUNING.includes(name)) Object.assign(options, tuningOf(name, value));
    if (value === 'megabytes' && name === 'parse_testfile_resource1') options.showsMegabytes = true;
    if (value === 'raw_subtrees' && name === 'parse_testfile_resource2') options.showsRawSubtrees = true;
    if (name in LIMITS) options[LIMITS[name as keyof typeof LIMITS]] = Number(numberIn(value)) || Infinity;
    if (name === 'input_position_type') options.positions = value === 'chars' ? value : 'bytes';
  }
  return options;
}

export class Settings {
  /** The performance variables that a script has set, as opposed to those that have their defaults. */
  private readonly assigned = new Map<string, string>();

  constructor(
    private readonly globals: Frame,
    warn: (message: string) => void,
    pathOf: PathOf,
  ) {
    for (const [name, value] of Object.entries(DEFAULTS)) globals.set(name, value);
    for (const name of [...Object.keys(DEFAULTS), ...WITHOUT_EFFECT.keys()]) {
      globals.make(name).watch = (value) => {
        const warning = checkSetting(name, value);
        if (warning) warn(warning);
        const kept = storedValue(name, value, pathOf);
        this.assigned.set(name, kept);
        for (const doubt of weightsWarnings(name, kept)) warn(doubt);
      };
    }
  }

  /** A parser's own values come first, then its grammar's performance file, then the variables, then `timeout`. */
  optionsFor(
    grammar?: Grammar,
    own = new Map<string, string>(),
    timeout = Number(PERFORMANCE_DEFAULTS.timeout),
  ): ItemOptions {
    const fromFile = Object.entries(grammar?.xle?.performance ?? {}).filter(([, value]) => value !== undefined);
    const structures = [...splitList(this.globals.peek('outputStructures') ?? '')];
    const lenient = this.isOn('lenient');
    return {
      timeout,
      structures,
      lenient,
      ...optionsFrom(this.assigned),
      ...Object.fromEntries(fromFile),
      ...optionsFrom(own),
    };
  }

  isOn(name: string): boolean {
    return truthIn(this.globals.peek(name) ?? '0') ?? false;
  }

  get ignoreUnoptimal(): boolean {
    return this.isOn('ignoreUnoptimal');
  }

  /** The attributes that an abbreviated structure shows. */
  get abbreviation(): string[] {
    return [...splitList(this.globals.peek('abbrevAttributes') ?? '')];
  }
}
