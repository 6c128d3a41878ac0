// Puts into words what failed in a replayed step, and cites the descriptions that are to blame.
import { basename } from 'node:path';
import { type CandidateReason, type Citation, type Derivation, quoted, type Token } from '../../model/index.js';
import { everyPart, type Goal, type Machine, type Principle } from '../clauses/index.js';
import { cite } from '../reader/index.js';
import { NO_JOIN } from '../signature/index.js';
import { citeContribution, citeOrigin, type FailedStep } from './replay.js';
import type { Activation, Contribution, Side } from './tracer.js';

const MOST_CLAUSES = 4;

type Finding = Pick<CandidateReason, 'kind' | 'message' | 'sources' | 'cause'> & {
  /** Both sides of the clash come from one entry or lexical rule, which is almost surely a slip. */
  isInternal?: boolean;
  /** The daughter whose own type clashes, rather than one of its values. */
  misfit?: Derivation;
};

export class Findings {
  constructor(
    private readonly machine: Machine,
    private readonly tokens: Token[],
  ) {}

  /** The descriptions that gave one side a type which the other does not allow, or else all that gave it a type. */
  private culprits({ contributions }: Side, other: Side): Contribution[] {
    const { sorts } = this.machine;
    const typeOf = ({ said }: Contribution): number | undefined =>
      said.kind === 'type'
        ? said.type
        : said.kind === 'feature'
          ? sorts.signature.introducers[said.feature]
          : undefined;
    const typing = contributions.filter((contribution) => typeOf(contribution) !== undefined);
    const opposed = typing.filter((contribution) => sorts.join(typeOf(contribution) ?? 0, other.sort) === NO_JOIN);
    return opposed.length > 0 ? opposed : typing;
  }

  clash(sides: Side[], at?: Contribution): { text: string; contributions: Contribution[]; owners: unknown[] } {
    const { sorts } = this.machine;
    // A type that is being added has been noted on the node that refuses it.
    const own = sides.map((side) => ({
      ...side,
      contributions: side.contributions.filter((contribution) => contribution !== at),
    }));
    const culprits = own.map((side, i) => {
      const found = this.culprits(side, own[1 - i]);
      return found.length === 0 && at && (side.node === 0 || side.contributions.length === 0) ? [at] : found;
    });
    const said = sides.map(({ sort }, i) => {
      const { owner, principle } = culprits[i][0] ?? own[i].contributions[0] ?? {};
      return `${sorts.name(sort)}${owner ? ` from ${principle ? withLine(principle) : owner}` : ''}`;
    });
    const carriers = own.flatMap(({ contributions }) =>
      contributions.filter(({ said }) =>
        said.kind === 'variable' ? said.variable.name !== '_' : said.kind !== 'type' && said.kind !== 'feature',
      ),
    );
    return {
      owners: culprits.map(([contribution]) => contribution?.owner),
      text: `${said[1]}, but ${said[0]}`,
      contributions: [...culprits[1], ...culprits[0], ...(at ? [at] : []), ...carriers],
    };
  }

  /** The daughter that a path of a failed step starts at, and what to call the path's end. */
  private nodeAt(tree: Derivation, path: string[]): { daughter?: Derivation; name: string } {
    const daughter = tree.daughters[Number(/^daughter (\d+)$/.exec(path[0] ?? '')?.[1]) - 1];
    const whose = !daughter
      ? `the ${path[0] || 'entry'}`
      : daughter.to > daughter.from
        ? quoted(this.tokens, daughter)
        : 'an empty category';
    return {
      daughter,
      name: path.length === 0 ? 'a value' : path.length > 1 ? `${path.slice(1).join(':')} of ${whose}` : whose,
    };
  }

  describe({ owner, tree }: FailedStep, located: FailedStep['failures'][number]): Finding {
    const { failure, path, feature } = located;
    const { sorts } = this.machine;
    const cited = (contributions: Contribution[]): Citation[] =>
      contributions.map((contribution) => citeContribution(contribution, sorts));
    const { daughter, name: subject } = this.nodeAt(tree, path);
    const here = tree.source ? [{ ...tree.source, text: 'fails', owner, calls: [] }] : [];
    const worked = located.subject && this.nodeAt(tree, located.subject.path).name;
    const within = failure.within && describeActivation(failure.within, worked);
    const finding = (kind: Finding['kind'], text: string, sources: Citation[], cause: string): Finding => ({
      kind,
      message: `in ${owner}, ${within ? `${within.text}: ` : ''}${text}`,
      sources: withoutRepeats([...sources, ...(within?.sources ?? []), ...here]),
      cause,
    });
    const nearest = failure.nearest && this.clash(failure.nearest.sides, failure.nearest.at);
    if (failure.kind === 'goal') {
      const { name, sources } = this.describeGoal(failure.goal, failure.within?.name ?? owner);
      // A goal that is just `fail` rules out what it has waited for.
      const ruledOut = !name && !nearest && located.subject?.type;
      if (feature) feature.failure = 'a goal fails';
      const text = ruledOut
        ? `that is ${ruledOut}`
        : `the goal ${name}fails${nearest ? `; at the furthest, a value is ${nearest.text}` : ''}`;
      return finding('goal', text, [...sources, ...cited(nearest?.contributions ?? [])], failure.key);
    }
    const names = failure.sides.map(({ sort }) => sorts.name(sort));
    if (feature) feature.failure = failure.kind === 'clash' ? names.toReversed().join(' ≠ ') : 'must differ';
    if (failure.kind === 'inequation') {
      const contributions = failure.sides
        .flatMap((side) => side.contributions)
        .filter(({ said }) => said.kind !== 'value');
      contributions.sort((a, b) => Number(b.said.kind === 'differs') - Number(a.said.kind === 'differs'));
      const text = `${subject} violates an inequation from ${contributions[0]?.owner ?? owner}: both sides are one ${names[0]}`;
      return finding('constraint', text, cited(contributions), failure.key);
    }
    const { text, contributions, owners } = this.clash(failure.sides, failure.at);
    const isInternal = !owner.startsWith('the rule') && owners.every((other) => other === owner);
    return {
      ...finding(
        'clash',
        `${subject} is ${text}`,
        cited([...contributions, ...(nearest?.contributions ?? [])]),
        daughter ? subject : `${owner} ${subject}`,
      ),
      isInternal,
      misfit: path.length === 1 ? daughter : undefined,
    };
  }

  private describeGoal(goal: Goal, owner: string): { name: string; sources: Citation[] } {
    const { procedures } = this.machine;
    const called = everyPart(goal).flatMap((part) => (part.kind === 'call' && procedures[part.procedure]) || []);
    const name = called.length === 1 ? `${called[0].name.replace('the relation ', '')} ` : '';
    const clauses = called.flatMap((procedure) =>
      procedure.clauses
        .slice(0, MOST_CLAUSES)
        .map(({ head, body }) => citeOrigin((head[0] ?? body).origin, 'a clause', procedure.name)),
    );
    return {
      name: goal.kind === 'if' && name ? `with ${name}` : name,
      sources: [citeOrigin(goal.origin, 'this goal', owner), ...clauses],
    };
  }
}

/** A type may have many principles, so the name alone would not tell which is meant. */
function withLine({ name, place }: Principle): string {
  return `${name} (${basename(cite(place))})`;
}

/** Says which principle or woken goal fails, at which line and on which node. */
function describeActivation(
  { name, place, principle }: Activation,
  node?: string,
): { text: string; sources: Citation[] } {
  const parts = principle && principle.name !== name ? [{ name, place }, principle] : [{ name, place }];
  const sources = parts.map((part) => citeOrigin({ place: part.place }, 'fails', part.name));
  return { text: `${parts.map(withLine).join(' for ')} fails${node ? ` on ${node}` : ''}`, sources };
}

/** One citation for each line and chain of calls: the first, which says the most. */
export function withoutRepeats(citations: Citation[]): Citation[] {
  const keyOf = (citation: Citation): string =>
    [citation, ...citation.calls].map(({ file, line }) => `${file}:${line}`).join();
  const keys = citations.map(keyOf);
  return citations.filter((_, i) => keys.indexOf(keys[i]) === i);
}
