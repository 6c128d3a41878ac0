// The panes that show one aspect of a TRALE sign: its MRS, or the goals that still wait in it.
import type { Structure } from '../../../engine/index.js';
import { type Line, mrsView, paragraph, residuePhrase, residueView } from '../../views/index.js';
import { ViewBuffer } from '../text/view-buffer.js';

/** The structure in view, and what to call it. */
export type Subject = () => { structure?: Structure; caption: string } | undefined;

export class SignPane extends ViewBuffer {
  private shown?: Structure;

  constructor(
    private readonly aspect: 'mrs' | 'residue',
    private readonly subject: Subject,
  ) {
    super(aspect === 'mrs' ? '*MRS*' : '*waiting*', 'control', ['list']);
  }

  override status(): string {
    const { structure, caption } = this.subject() ?? {};
    const count = this.aspect === 'residue' && structure?.residue && residuePhrase(structure.residue);
    return [count, caption].filter(Boolean).join(' · ');
  }

  /** Catches up, if another structure has come into view. */
  follow(): void {
    if (this.subject()?.structure !== this.shown) this.refresh();
  }

  protected draw(): Line[] {
    const { width } = this;
    this.shown = this.subject()?.structure;
    const { mrs, residue } = this.shown ?? {};
    if (!residue) return paragraph('No result is in view.', width, 'warning');
    if (this.aspect === 'mrs') return mrs ? mrsView(mrs, width) : paragraph('This sign has no MRS.', width, 'warning');
    return residue.length > 0 ? residueView(residue, width) : paragraph(`${residuePhrase(residue)}.`, width, 'good');
  }
}
