// A profile says how likely each construction is, wherever a random grammar has a place for it.
const NONE = {
  /** Noun phrases climb to the structure where they take scope. */
  scope: 0,
  /** Anaphors take a higher subject as their antecedent. */
  binding: 0,
  /** Fronted phrases fill a gap at any depth. */
  gaps: 0,
  /** Verbs take an XCOMP, some of them instead of a COMP. */
  control: 0,
  /** Conjuncts are ambiguous, and test what is distributed to them. */
  conjuncts: 0,
  /** An entry has several independent disjunctions. */
  disjunctions: 0,
  /** Words test a feature that is defined far above them. */
  distant: 0,
  /** A defining path picks a member of a set. */
  members: 0,
};

const everything = (chance) => Object.fromEntries(Object.keys(NONE).map((name) => [name, chance]));
const denseIn = (weights) => ({ ...everything(0.04), sprinkled: 0.3, ...weights });

/** `sprinkled` scales the number of unrelated constraints, which fail many sentences. */
export const PROFILES = {
  clauses: { ...NONE, sprinkled: 1 },
  scope: denseIn({ scope: 0.9, control: 0.6 }),
  binding: denseIn({ binding: 0.9, control: 0.6, scope: 0.15 }),
  gaps: denseIn({ gaps: 0.9, control: 0.7, conjuncts: 0.3 }),
  conjuncts: denseIn({ conjuncts: 0.9, gaps: 0.4 }),
  disjunctions: denseIn({ disjunctions: 0.7 }),
  distant: denseIn({ distant: 0.9, control: 0.3 }),
  members: denseIn({ members: 0.9, scope: 0.3, gaps: 0.2 }),
  mixed: { ...everything(0.25), sprinkled: 0.4 },
};
