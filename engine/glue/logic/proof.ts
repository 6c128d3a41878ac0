// Proofs in natural deduction. Each step has the formula that it concludes, with no variable left in it.
import type { Formula } from './formula.js';

export type Proof = { formula: Formula } & (
  | { rule: 'premise'; premise: number }
  | { rule: 'hypothesis'; hypothesis: number }
  | { rule: 'elimination'; functor: Proof; argument: Proof }
  | { rule: 'introduction'; hypothesis: number; body: Proof }
);

/** The hypotheses that a step uses and has not withdrawn. */
export function openIn(proof: Proof): Extract<Proof, { rule: 'hypothesis' }>[] {
  if (proof.rule === 'elimination') return [...openIn(proof.functor), ...openIn(proof.argument)];
  if (proof.rule === 'introduction') return openIn(proof.body).filter((own) => own.hypothesis !== proof.hypothesis);
  return proof.rule === 'hypothesis' ? [proof] : [];
}

/** Without the detours in which a hypothesis is made, given to a functor and withdrawn at once. */
export function etaShort(proof: Proof): Proof {
  if (proof.rule === 'elimination')
    return { ...proof, functor: etaShort(proof.functor), argument: etaShort(proof.argument) };
  if (proof.rule !== 'introduction') return proof;
  const body = etaShort(proof.body);
  const isDetour =
    body.rule === 'elimination' && body.argument.rule === 'hypothesis' && body.argument.hypothesis === proof.hypothesis;
  return isDetour ? body.functor : { ...proof, body };
}

/** A term over the premises `p0`, `p1`…, which is the same in every meaning language: `p0(\x1.p2(x1)(p1))`. */
export function proofText(proof: Proof): string {
  const names = new Map<number, string>();
  const text = (step: Proof): string => {
    if (step.rule === 'premise') return `p${step.premise}`;
    if (step.rule === 'hypothesis') return names.get(step.hypothesis) ?? '';
    if (step.rule === 'elimination') return `${text(step.functor)}(${text(step.argument)})`;
    names.set(step.hypothesis, `x${names.size + 1}`);
    return `\\x${names.size}.${text(step.body)}`;
  };
  return text(etaShort(proof));
}
