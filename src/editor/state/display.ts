import type { Solution, Structure } from '../../../engine/index.js';
import { changeFeatureChoices, readFeatureChoices } from '../../tasks/index.js';
import { type FeatureChoices, NO_CHOICES } from '../../views/index.js';
import { ViewBuffer } from '../text/view-buffer.js';
import type { Editor } from './editor.js';

/** How all structures and trees are shown, later ones too. */
export class Display {
  choices = NO_CHOICES;
  nodeNumbers = false;
  partials = false;
  constraints = false;

  constructor(private readonly editor: Editor) {}

  /** A solution's constraints and the numbers of its partial edges take time to find, so they are found only now. */
  get needsDetails(): boolean {
    return (this.partials || this.constraints) && this.editor.session.grammar?.formalism === 'lfg';
  }

  /** Takes up what is remembered for a grammar. */
  open(grammar: string): void {
    // A damaged file is refused, and must not leave another grammar's choices in force.
    this.choices = NO_CHOICES;
    this.choices = readFeatureChoices(this.editor.folders, grammar);
  }

  choose(change: (choices: FeatureChoices) => FeatureChoices): void {
    const { folders, session } = this.editor;
    this.choices = session.path ? changeFeatureChoices(folders, session.path, change) : change(this.choices);
    this.refresh();
  }

  refresh(): void {
    for (const buffer of this.editor.buffers)
      if (buffer instanceof ViewBuffer && (buffer.role === 'structure' || buffer.role === 'tree')) buffer.refresh();
  }

  /** The solution in view that a structure is, or is a part of. */
  solutionOf({ nodes }: Structure): Solution | undefined {
    return this.editor.session.results.find(({ solution }) => solution?.structure.nodes === nodes)?.solution;
  }
}
