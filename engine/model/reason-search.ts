// Collects the candidates that an engine finds for why an input fails, and makes a ranked list of reasons from them.
import type { Diagnostic } from '../text/index.js';
import { Budget, type Limits, type Status, Stopped } from './budget.js';
import { type Citation, distinctCitations, type Explanation, type Reason, type WhyOptions } from './explanation.js';
import { heapMegabytes } from './memory.js';
import { Stopwatch } from './processor-time.js';

/** A possible reason, before the like ones are merged and all are ranked. */
export interface CandidateReason extends Reason {
  /** Candidates with the same cause are merged into one reason. */
  cause: string;
  /** The causes of what else fails in its analysis. */
  otherCauses?: string[];
  /** How unlikely it is to be the real fault. It orders the candidates that need equally many repairs. */
  penalty: number;
  /** It is given for want of anything better, and so holds only if the search was complete. */
  isLastResort?: boolean;
}

const MOST_REASONS = 10;
const MOST_ANALYSES = 8;
/**
 * A merged reason cites the sources of this many of its candidates, and of more while it has fewer than `SHORT_LIST`.
 */
const MOST_POOLED = 3;
const SHORT_LIST = 8;
const PENALTY_PER_VARIANT = 1.2;
const LONGEST_QUOTATION = 60;
const DEFAULT_SECONDS = 10;

/**
 * Picks the best groups. One fault often shows as many reasons of one kind, so each that is picked adds to the penalty
 * of the next of its kind, and other kinds get a place near the top.
 */
function varied(groups: CandidateReason[][]): CandidateReason[][] {
  const chosen: CandidateReason[][] = [];
  const penaltyOf = ([{ penalty, kind }]: CandidateReason[]): number =>
    penalty + PENALTY_PER_VARIANT * chosen.filter(([other]) => other.kind === kind).length;
  while (groups.length > 0 && chosen.length < MOST_REASONS)
    chosen.push(...groups.sort((a, b) => a[0].repairs - b[0].repairs || penaltyOf(a) - penaltyOf(b)).splice(0, 1));
  return chosen;
}

function ranked(candidates: CandidateReason[]): Reason[] {
  const groups = new Map<string, CandidateReason[]>();
  for (const candidate of candidates.toSorted((a, b) => a.repairs - b.repairs || a.penalty - b.penalty)) {
    const { cause, otherCauses = [], repairs } = candidate;
    // An analysis that has a known failure and more besides says nothing new.
    if (otherCauses.some((other) => (groups.get(other)?.[0].repairs ?? repairs) < repairs)) continue;
    groups.set(cause, [...(groups.get(cause) ?? []), candidate]);
  }
  return varied([...groups.values()]).map((group) => {
    const { kind, message, notes, repairs } = group[0];
    const nearest = group.filter((other) => other.repairs === repairs);
    let sources: Citation[] = [];
    for (let i = 0, pooled = 0; i < nearest.length && (pooled < MOST_POOLED || sources.length < SHORT_LIST); i++) {
      const more = distinctCitations([...sources, ...nearest[i].sources]);
      if (more.length > sources.length) pooled++;
      sources = more;
    }
    const analyses = [...new Set(nearest.flatMap((other) => other.analyses))].slice(0, MOST_ANALYSES);
    // These analyses come from a second chart, so their edge ids would mean nothing to `Parse.edge`.
    const nodes = analyses.map(({ derivation }) => derivation);
    for (const node of nodes) {
      node.edge = undefined;
      nodes.push(...node.daughters);
    }
    return { kind, message, notes, sources, repairs, analyses };
  });
}

export function withinLimitsOf(parse: Limits, asked: WhyOptions = {}): WhyOptions {
  return { ...asked, events: asked.events ?? parse.events, megabytes: asked.megabytes ?? parse.megabytes };
}

/** One search for reasons. It runs in stages, each with a share of the time, and keeps what they have found. */
export class ReasonSearch {
  /** Once a candidate with one repair has a lower penalty than this, the search looks for no other. */
  static readonly CONVINCING = 0.5;
  /** The penalty of an error or a warning that is known to bear on the sentence, which puts it first. */
  static readonly DIAGNOSED = -200;

  readonly found: CandidateReason[] = [];
  private readonly seconds: number;
  private readonly stopwatch = new Stopwatch();
  private readonly heapAtStart: number;
  private spent = 0;
  private stop: Status = 'ok';

  constructor(private readonly limits: WhyOptions) {
    this.seconds = limits.timeout ?? DEFAULT_SECONDS;
    this.heapAtStart = limits.megabytes === undefined ? 0 : heapMegabytes();
  }

  /** Quotes the line that a diagnostic is about. */
  static cite({ file, line, column, excerpt = '' }: Diagnostic, owner: string): Citation {
    const whole = excerpt
      .replace(/\s[%"].*/, '')
      .trim()
      .replace(/\s+/g, ' ');
    const text =
      whole.length > LONGEST_QUOTATION ? `${whole.slice(0, LONGEST_QUOTATION).replace(/ \S*$/, '')} …` : whole;
    return { file, line, column, text, owner, calls: [] };
  }

  get fewestRepairs(): number {
    return Math.min(...this.found.map(({ repairs }) => repairs));
  }

  /**
   * Whether a reason has been found that is too good for a further stage, whose finds would have this penalty, to beat.
   */
  isSettled(penalty: number): boolean {
    return this.found.some(
      (other) => other.repairs === 1 && other.penalty < (this.limits.brief ? penalty : ReasonSearch.CONVINCING),
    );
  }

  /** Gives `work` a share of the time and the events that are left, and says whether it finished. */
  stage(share: number, work: (budget: Budget) => void): boolean {
    if (this.stop === 'interrupted') return false;
    const left = this.seconds - this.stopwatch.processorMs / 1000;
    const { events = Infinity, megabytes, interrupted } = this.limits;
    const budget = new Budget({
      timeout: left * share,
      events: Math.floor((events - this.spent) * share),
      megabytes: megabytes === undefined ? undefined : megabytes - (heapMegabytes() - this.heapAtStart),
      interrupted,
    });
    try {
      budget.check();
      work(budget);
      return true;
    } catch (error) {
      if (!(error instanceof Stopped || error instanceof RangeError)) throw error;
      this.stop = error instanceof Stopped ? error.status : 'limit';
      return false;
    } finally {
      this.spent += budget.spent;
    }
  }

  /** Adds a warning as a reason of its own, since the failure that `shown` describes follows from it. */
  blame(warning: Diagnostic, owner: string, shown: CandidateReason, penalty = ReasonSearch.DIAGNOSED): void {
    const isThere = (citation: Citation): boolean =>
      [citation, ...citation.calls].some(({ file, line }) => file === warning.file && line === warning.line);
    this.found.push({
      ...shown,
      message: warning.message,
      notes: [`so ${shown.message.replace(/^no tree: /, '')}`, ...shown.notes],
      sources: [ReasonSearch.cite(warning, owner), ...shown.sources.filter((citation) => !isThere(citation))],
      repairs: 1,
      cause: `${warning.file}:${warning.line}`,
      otherCauses: [],
      penalty: penalty + (shown.repairs + shown.penalty) / 1000,
      isLastResort: false,
    });
  }

  conclude(): Explanation {
    const { found, stop } = this;
    const reasons = ranked(found);
    if (stop === 'ok') return { status: stop, reasons };
    const isAnswered = stop !== 'interrupted' && found.some(({ isLastResort }) => !isLastResort);
    return { status: isAnswered ? 'ok' : stop, cutShort: true, reasons };
  }
}

/** A reason that rests on no failed analysis. */
export function plainCandidate(
  kind: Reason['kind'],
  message: string,
  sources: Citation[],
  rest: Partial<CandidateReason> = {},
): CandidateReason {
  return { kind, message, sources, notes: [], repairs: 1, analyses: [], cause: message, penalty: 0, ...rest };
}
