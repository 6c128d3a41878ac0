// What a structure of a TRALE grammar has besides its nodes.
import type { Structure } from '../../model/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import type { Frozen } from '../unifier/index.js';
import { mrsOf } from './mrs.js';
import { waitingGoalsIn } from './residue.js';

/** Gives the structure, which was made of `frozen`, its waiting goals and its MRS. */
export function addResidueAndMrs(
  { program, scope }: Pick<CompiledGrammar, 'program' | 'scope'>,
  structure: Structure,
  frozen: Frozen,
): Structure {
  if (program.dialect !== 'trale') return structure;
  const labels = structure.roots.map(({ label }) => label ?? '');
  structure.residue = waitingGoalsIn(frozen, scope, labels);
  const mrs = labels.length === 1 && mrsOf(program, scope.sorts.signature, structure);
  if (mrs) structure.mrs = mrs;
  return structure;
}
