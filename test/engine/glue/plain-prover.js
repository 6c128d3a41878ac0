// A prover that lists every normal proof by backward search, trying each split of the premises. It shares no code with
// the real one. A formula is an atom's text or [antecedent, consequent], and a variable's text starts with a capital.

const isAtom = (formula) => typeof formula === 'string';
const atomsOf = (formula) => [formula].flat(Infinity);
const resultOf = (formula) => (isAtom(formula) ? formula : resultOf(formula[1]));
const argumentsOf = (formula) => (isAtom(formula) ? [] : [formula[0], ...argumentsOf(formula[1])]);
const isVariable = (atom) => /^[A-Z]/.test(atom);
const replaced = (formula, from, to) =>
  isAtom(formula) ? (formula === from ? to : formula) : formula.map((part) => replaced(part, from, to));

export const formulaText = (formula) => (isAtom(formula) ? formula : `(${formula.map(formulaText).join(' -o ')})`);
export const isModifier = (formula) => argumentsOf(formula).some((own) => resultOf(own) === resultOf(formula));

function instancesOf(formula, constants) {
  const variable = atomsOf(formula).find(isVariable);
  if (!variable) return [formula];
  const values = constants.filter((atom) => atom.at(-1) === variable.at(-1));
  return values.flatMap((value) => instancesOf(replaced(formula, variable, value), constants));
}

/** Proofs of a formula from exactly these resources, as { binds, head, args, result }. */
function proofsOf(goal, given, place, constants) {
  const binds = argumentsOf(goal).map((formula, i) => ({ name: `${place}.${i}`, formula }));
  const resources = [...given, ...binds];
  const fill = (head, wanted, rest, position) => {
    if (wanted.length === 0) return rest.length === 0 ? [[]] : [];
    return Array.from({ length: 2 ** rest.length }, (_, mask) => {
      const [own, others] = [1, 0].map((side) => rest.filter((_, i) => ((mask >> i) & 1) === side));
      const tails = fill(head, wanted.slice(1), others, position + 1);
      if (tails.length === 0) return [];
      return proofsOf(wanted[0], own, `${head}/${position}`, constants).flatMap((first) =>
        tails.map((tail) => [first, ...tail]),
      );
    }).flat();
  };
  return resources.flatMap((head) =>
    instancesOf(head.formula, constants)
      .filter((formula) => resultOf(formula) === resultOf(goal))
      .flatMap((formula) =>
        fill(
          head.name,
          argumentsOf(formula),
          resources.filter((other) => other !== head),
          0,
        ),
      )
      .map((args) => ({ binds: binds.map(({ name }) => name), head: head.name, args, result: resultOf(goal) })),
  );
}

/** Premise i is `pi`, and a hypothesis is named after the slot that binds it: `p0/1.0`. */
export function allProofs(formulas) {
  const constants = [...new Set(formulas.flatMap(atomsOf))].filter((atom) => !isVariable(atom));
  const premises = formulas.map((formula, i) => ({ name: `p${i}`, formula }));
  const proofs = constants.flatMap((goal) => proofsOf(goal, premises, '', constants));
  return [...new Map(proofs.map((proof) => [proofText(proof), proof])).values()];
}

/** Eta-short, with hypotheses numbered from left to right. */
export function proofText(proof) {
  const short = ({ binds, head, args }) => {
    const [own, parts] = [[...binds], args.map(short)];
    const isLast = (part) => part?.binds.length === 0 && part.args.length === 0 && part.head === own.at(-1);
    while (isLast(parts.at(-1))) for (const list of [own, parts]) list.pop();
    return { binds: own, head, args: parts };
  };
  const bound = [];
  const text = ({ binds, head, args }) =>
    binds.map((name) => `\\x${bound.push(name)}.`).join('') +
    (bound.includes(head) ? `x${bound.indexOf(head) + 1}` : head) +
    args.map((argument) => `(${text(argument)})`).join('');
  return text(short(proof));
}

export const stepsIn = (proof) => [proof, ...proof.args.flatMap(stepsIn)];
export const headsIn = (proof) => stepsIn(proof).map(({ head }) => head);
