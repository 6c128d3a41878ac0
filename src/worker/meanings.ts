// Glue semantics for the workbench. The prover is loaded only for a solution that has premises, or on request.
import type { Solution } from '../../engine/index.js';
import { type Glue, loadGlue } from '../../engine/internal.js';
import { hasPremises } from '../views/index.js';

/** What a pane shows of a solution: its readings, and the settings that they were made with. */
export interface ShownSemantics {
  semantics: Glue.Semantics;
  settings: Glue.GlueSettings & { premises?: boolean; numbered?: boolean };
}

export async function withPremisesFolded(solution: Solution): Promise<Solution> {
  if (hasPremises(solution)) (await loadGlue()).summarisePremises(solution);
  return solution;
}

export async function shownSemantics(
  solution: Solution,
  settings: ShownSemantics['settings'],
  options: Glue.GlueOptions,
): Promise<ShownSemantics> {
  const { premisesIn, semanticsOf } = await loadGlue();
  return { semantics: semanticsOf(premisesIn(solution), { ...settings, ...options }), settings };
}

export async function shownProof(
  { semantics, settings }: ShownSemantics,
  index: bigint,
  limits: Glue.GlueOptions,
): Promise<Glue.ProofStep> {
  return (await loadGlue()).proofStepsOf(semantics, [index], { ...settings, ...limits })[0];
}
