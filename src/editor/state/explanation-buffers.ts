import type { Explanation, PackedView } from '../../../engine/index.js';
import type { Fixes } from '../../../engine/internal.js';
import {
  type ChoiceSpot,
  choicesView,
  counted,
  type DiscriminantSpot,
  discriminantsView,
  type FixSpot,
  fixesView,
  type Line,
  paragraph,
  type ReasonSpot,
  reasonsView,
} from '../../views/index.js';
import { ViewBuffer } from '../text/view-buffer.js';
import type { Result } from './result.js';

const SHOWN_FIXES = 3;

/** Why a sentence, or one constituent of it, fails. */
export class ReasonsBuffer extends ViewBuffer<ReasonSpot & FixSpot> {
  explanation: Explanation = { status: 'ok', reasons: [] };
  /** The constituent that was asked about, as the user wrote it. */
  about?: string;
  /** How many solutions the user has said that the sentence should have. */
  expected?: number;
  /** Those that have been found so far. */
  fixes?: Fixes;
  isSearching = false;

  constructor(readonly result: Result) {
    super(`*why ${result.number}*`, 'control', ['reasons']);
  }

  override status(): string {
    return `${counted(this.explanation.reasons.length, 'reason')} · ${this.about ?? this.result.parse.sentence}`;
  }

  /** The fixes follow the first reason, since the other reasons would push them off a small screen. */
  protected draw(): Line<ReasonSpot & FixSpot>[] {
    const { fixes, isSearching, width } = this;
    const lines = reasonsView(this.explanation, width);
    const second = lines.findIndex((line) => line.some(({ spot }) => spot?.reason === 1));
    const offered = [
      ...(fixes && (!isSearching || fixes.fixes.length > 0)
        ? fixesView({ ...fixes, fixes: fixes.fixes.slice(0, SHOWN_FIXES) }, width)
        : []),
      ...(isSearching ? paragraph('Trying edits…', width, 'faint') : []),
    ];
    if (second < 0 || offered.length === 0) return [...lines, ...offered];
    return [
      ...lines.slice(0, second),
      ...offered,
      ...paragraph('Other reasons:', width, 'faint'),
      ...lines.slice(second),
    ];
  }
}

export class DiscriminantsBuffer extends ViewBuffer<DiscriminantSpot> {
  constructor(
    readonly result: Result,
    private readonly ignoredMarks: string[],
  ) {
    super(`*discriminants ${result.number}*`, 'control', ['discriminants']);
  }

  override status(): string {
    const { total, parse, narrowed } = this.result;
    return `${counted(total, 'solution')} after ${counted(narrowed?.kept.length ?? 0, 'decision')} · ${parse.sentence}`;
  }

  protected draw(): Line<DiscriminantSpot>[] {
    const { narrowed, parse } = this.result;
    return narrowed ? discriminantsView(narrowed, parse.tokens, this.ignoredMarks) : [];
  }
}

export class ChoicesBuffer extends ViewBuffer<ChoiceSpot> {
  nogoods: string[] = [];

  constructor(
    readonly result: Result,
    private readonly choices: PackedView['choices'],
    public count: bigint,
  ) {
    super(`*choices ${result.number}*`, 'control', ['choices']);
  }

  override status(): string {
    return `${counted(this.count, 'solution')} · ${this.result.parse.sentence}`;
  }

  protected draw(): Line<ChoiceSpot>[] {
    return choicesView(this.choices, this.nogoods, this.width);
  }
}
