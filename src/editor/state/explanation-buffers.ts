import type { Explanation, PackedView } from '../../../engine/index.js';
import {
  type ChoiceSpot,
  choicesView,
  counted,
  type DiscriminantSpot,
  discriminantsView,
  type Line,
  type ReasonSpot,
  reasonsView,
} from '../../views/index.js';
import { ViewBuffer } from '../text/view-buffer.js';
import type { Result } from './result.js';

/** Why a sentence, or one constituent of it, fails. */
export class ReasonsBuffer extends ViewBuffer<ReasonSpot> {
  explanation: Explanation = { status: 'ok', reasons: [] };
  /** The constituent that was asked about, as the user wrote it. */
  about?: string;
  /** How many solutions the user has said that the sentence should have. */
  expected?: number;

  constructor(readonly result: Result) {
    super(`*why ${result.number}*`, 'control', ['reasons']);
  }

  override status(): string {
    return `${counted(this.explanation.reasons.length, 'reason')} · ${this.about ?? this.result.parse.sentence}`;
  }

  protected draw(): Line<ReasonSpot>[] {
    return reasonsView(this.explanation, this.width);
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
