import type { Diagnostic, Solution, Structure } from '../../engine/index.js';
import { diagnosticView } from './diagnostics.js';
import { type Line, paragraph, span } from './line.js';
import { residueAndMrsView } from './residue.js';
import { solutionView } from './solution.js';
import { type StructureOptions, structureView } from './structure.js';

/** A piece of a prompt's reply. */
export function outputView(output: Output, width: number): Line[] {
  if (output.kind === 'structure')
    return [
      ...structureView(output.structure, { ...output.options, width }),
      ...residueAndMrsView(output.structure, width),
    ];
  if (output.kind === 'diagnostic') return diagnosticView(output.diagnostic, width);
  if (output.kind === 'lines') return output.lines;
  if (output.kind === 'solution') return solutionView(output.title, output.solution, width, output.options);
  const lines = output.text.replace(/\n$/, '').split('\n');
  const { kind } = output;
  if (kind === 'error' || kind === 'warning') return lines.flatMap((text) => paragraph(text, width, kind));
  return lines.map((text) => [span(text, 'plain')]);
}

/** A piece of a reply. It is plain data, so it can pass between threads. */
export type Output =
  | { kind: 'text'; text: string }
  | { kind: 'error' | 'warning'; text: string }
  /** What a script writes, as it is. */
  | { kind: 'printed'; stream: 'stdout' | 'stderr'; text: string }
  | { kind: 'lines'; lines: Line[] }
  | { kind: 'solution'; title: string; solution: Solution; options?: StructureOptions }
  | { kind: 'diagnostic'; diagnostic: Diagnostic }
  | { kind: 'structure'; structure: Structure; options?: StructureOptions };
