// The solver's forest as a `Selection`: each step has its words, brackets and dependencies as properties. A dependency
// such as "Kim is SUBJ of sleeps" names two heads, but the solver packs analyses whatever their heads are. So each item
// is first split by the word that heads it.
import { type Chosen, type Packed, PackedSelection, Properties, type Selection, type Way } from '../../model/index.js';
import { categoryOf } from '../chart/index.js';
import { type Designator, printConstraint, printRegular, type Schema } from '../grammar/index.js';
import { type Input, spanOf } from '../morphology/index.js';
import { type Alternative, type Forest, type Item, type Pick, rebuild, usedItems } from '../solver/index.js';
import { runsOf, schemataOfRun } from './steps.js';

/** The token that heads a phrase, or -1. It is `settled` once it is one that gives the PRED. */
interface Head {
  token: number;
  settled: boolean;
}

interface HeadState extends Head {
  /** The functions that came before the head, each with its own head. */
  waiting: [string, number][];
  /** The daughter whose annotation is being solved in stages. */
  daughter?: Head & { label: string; from: number; to: number };
}

/** The root, which joins the forest's roots, has none. */
type Step = Omit<Pick, 'left' | 'right'> | undefined;

const HEADLESS: HeadState = { token: -1, settled: false, waiting: [] };
/** Keeps the number of head states small where many dependents precede their head. */
const MOST_WAITING = 3;

function isVariable(designator: Designator, name: string): boolean {
  return designator.kind === 'variable' && designator.name === name;
}

/** The function that an annotation gives its daughter: empty for a head, and nothing where it gives none. */
function functionOf({ relation, mode, operands }: Schema): string | undefined {
  const other = operands.find((operand) => !isVariable(operand, '!'));
  if (mode !== 'define' || !/^[=$]/.test(relation) || !other || !operands.some((o) => isVariable(o, '!')))
    return undefined;
  if (isVariable(other, '^')) return relation === '=' ? '' : undefined;
  return other.kind === 'path' && isVariable(other.base, '^')
    ? other.steps.map((step) => printRegular(step)).join(' ')
    : undefined;
}

function givesPred({ mode, operands }: Schema): boolean {
  const [path] = operands;
  const isOwn = path.kind === 'path' && path.steps.length === 1 && isVariable(path.base, '^');
  return mode === 'define' && isOwn && operands[1]?.kind === 'form';
}

export function selectionOf(forest: Forest, input: Input, indexOf: (pick: Pick) => bigint): Selection {
  const splitter = new HeadSplitter(input);
  const used = usedItems(forest);
  for (const item of forest.items) if (used.has(item)) splitter.split(item);
  const tops = forest.roots.flatMap((root) => splitter.versionsOf(root));
  const root = { ways: tops.map(({ packed }) => ({ step: undefined, parts: packed ? [packed] : [], properties: [] })) };
  return new PackedSelection<Step>(root, splitter.properties, {
    indexOf: ({ parts }) => indexOf(pickOf(parts[0])),
    build: ({ parts }) => rebuild(pickOf(parts[0]), input),
  });
}

function pickOf(top: Chosen<Step>): Pick {
  const picks = new Map([[top, { ...top.step } as Pick]]);
  for (const [{ parts }, pick] of picks) {
    const sides = (['left', 'right'] as const).filter((side) => pick.alternative[side]);
    sides.forEach((side, i) => {
      const part = { ...parts[i].step } as Pick;
      pick[side] = part;
      picks.set(parts[i], part);
    });
  }
  return picks.get(top) as Pick;
}

interface Version {
  headState: HeadState;
  packed?: Packed<Step>;
}

class HeadSplitter {
  readonly properties = new Properties();
  private readonly versions = new Map<Item | undefined, Version[]>([[undefined, [{ headState: HEADLESS }]]]);
  private readonly texts = new Map<Schema, { text: string; role?: string }>();

  constructor(private readonly input: Input) {}

  versionsOf(item: Item | undefined): Version[] {
    return this.versions.get(item) ?? [];
  }

  split(item: Item): void {
    const versions = new Map<string, Required<Version>>();
    for (const alternative of item.alternatives) {
      for (const run of runsOf(alternative)) {
        const schemata = schemataOfRun(alternative, run);
        for (const left of this.versionsOf(alternative.left)) {
          for (const right of this.versionsOf(alternative.right)) {
            const parts = [left.packed, right.packed].filter((part) => part !== undefined);
            const way: Way<Step> = { step: { item, alternative, run }, parts, properties: [] };
            const headState = this.step(item, alternative, schemata, left.headState, right.headState, way.properties);
            const { token, settled, waiting, daughter } = headState;
            const key = `${token} ${settled} ${waiting} ${daughter ? Object.values(daughter) : ''}`;
            const version = versions.get(key) ?? { headState, packed: { ways: [] } };
            versions.set(key, version);
            version.packed.ways.push(way);
          }
        }
      }
    }
    this.versions.set(item, [...versions.values()]);
  }

  private read(schema: Schema): { text: string; role?: string } {
    const read = this.texts.get(schema) ?? { text: printConstraint(schema), role: functionOf(schema) };
    this.texts.set(schema, read);
    return read;
  }

  /** Adds a step's properties to `found`, and gives the head state after it. */
  private step(
    item: Item,
    { right, builtBy, outcome }: Alternative,
    { all, chosen }: { all: Schema[]; chosen: Schema[] },
    before: HeadState,
    below: HeadState,
    found: number[],
  ): HeadState {
    const { input, properties } = this;
    const { edge } = item;
    const { from, to } = spanOf(edge, input);
    const label = categoryOf(item.edge);
    const add = (property: Parameters<Properties['add']>[0]): void => {
      const number = properties.add(property);
      if (!found.includes(number)) found.push(number);
    };
    let { token, settled, waiting, daughter } = before;
    if (right)
      daughter = {
        token: below.token,
        settled: below.settled,
        label: categoryOf(right.edge),
        ...spanOf(right.edge, input),
      };
    if (builtBy && 'reading' in builtBy)
      add({ kind: 'word', text: builtBy.reading.sublexical ? `${builtBy.text} ${label}` : label, from, to });
    else if (builtBy && !input.inside[edge.from] && !input.inside[edge.to])
      add({ kind: 'bracket', text: label, from, to });

    if (daughter) {
      for (const schema of all) {
        const { role } = this.read(schema);
        if (role && daughter.token >= 0) waiting = [...waiting, [role, daughter.token]];
        if (role === '' && !settled && (daughter.settled || token < 0)) ({ token, settled } = daughter);
      }
      for (const schema of chosen) {
        const { text, role } = this.read(schema);
        if (!role)
          add({
            kind: 'constraint',
            text: `${label} --> ${daughter.label}: ${text}`,
            from: daughter.from,
            to: daughter.to,
          });
      }
    } else if (edge.kind === 'complete' && edge.terminals.length > 0 && (!builtBy || 'reading' in builtBy)) {
      [token, settled] = [from, settled || all.some(givesPred)];
      for (const schema of all.toSorted((a, b) => Number(givesPred(b)) - Number(givesPred(a))))
        add({ kind: 'word', text: this.read(schema).text, from, to });
    } else
      for (const schema of chosen)
        add({ kind: 'constraint', text: `${label} --> e: ${this.read(schema).text}`, from, to });

    if (settled || builtBy) {
      const word = (at: number): string => `${input.tokens[at]?.text} (${at + 1})`;
      for (const [role, dependent] of waiting.filter(([, other]) => token >= 0 && other !== token)) {
        const span = { from: Math.min(token, dependent), to: Math.max(token, dependent) + 1 };
        add({ kind: 'dependency', text: `${word(dependent)} is ${role} of ${word(token)}`, ...span });
      }
      waiting = [];
    }
    return {
      token,
      settled,
      waiting: waiting.slice(-MOST_WAITING),
      daughter: outcome?.isStage ? daughter : undefined,
    };
  }
}
