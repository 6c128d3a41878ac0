// The result model of both formalisms. All but `Parse` is plain data, so it can pass between threads.

import type { SourceLocation } from '../text/index.js';
import type { Status } from './budget.js';
import type { Citation, Explanation, WhyOptions } from './explanation.js';
import type { Mrs } from './mrs.js';
import type { Profile } from './profile.js';
import type { Ambiguity, Selection } from './selection.js';
import type { Effort, PrunedSubtree } from './xle/tuning.js';

/** A graph, which may have cycles. Nodes refer to each other by index in `nodes`. */
export interface Structure {
  nodes: StructureNode[];
  /** One for a parse; several, with labels, for a rule's mother and daughters or a goal's arguments. */
  roots: { node: number; label?: string }[];
  /** Pairs of nodes that must stay distinct. */
  inequations?: [number, number][];
  /** In a TRALE grammar: the goals that still wait, the oldest first. */
  residue?: WaitingGoal[];
  /** Its meaning, where the grammar says where that is. */
  mrs?: Mrs;
  /**
   * What its grammar says of showing it: features to hide; those that come first, in this order; and whether the residue
   * and the MRS are printed after it.
   */
  display?: { hidden: string[]; order: string[]; residue?: boolean; mrs?: boolean };
}

export interface WaitingGoal {
  /** The `when` or the principle, and how it starts. */
  source: SourceLocation;
  text: string;
  owner: string;
  /** What is still lacking, as in `synsem:comps to be e_list or ne_list`. */
  awaits: string;
}

export interface StructureFeature {
  name: string;
  value: number;
  /** In a traced solution: what put the value there. */
  sources?: Citation[];
  /** In a failed analysis: what is wrong here, in a few words. */
  failure?: string;
  /** In a typed structure: the value's type is just the one that the signature demands here. */
  general?: boolean;
}

export interface StructureNode {
  /** `atom`: an LFG symbol or an ALE `a_` term. `complex`: an f-structure, a set, or a typed structure. */
  kind: 'complex' | 'atom' | 'semantic-form';
  /** The ALE type, the atom's text, or the semantic form's name. Empty for an f-structure. */
  type: string;
  /** An `a_` term as its grammar writes it, with operators, where that differs from `type`. */
  written?: string;
  /** In the order to show them. A projection is a feature whose name ends in `::`. */
  features: StructureFeature[];
  /** The members, where the node is a set. */
  members?: number[];
  /** In a typed structure: an empty list or set, or a cell of one, whose two features are its first and its rest. */
  collection?: 'list' | 'set';
  /** Of a cell: its two features are the other way round, as `next` and `value` are. */
  restFirst?: boolean;
  /** Of an empty list or set: its type is extensional, so all its places have this one node. */
  extensional?: boolean;
  /** A line that says what is in it, as for a Glue premise. Such a node is folded until it is opened. */
  summary?: string;
  /** A semantic form's arguments; null is an unexpressed one. */
  thematic?: (number | null)[];
  nonThematic?: (number | null)[];
  /** A semantic form's id. Ids rise with the places of the words. */
  id?: number;
  /** In a traced solution: the constraining, existential and negative constraints whose paths start here. */
  constraints?: Citation[];
  /** In a traced solution: what made this a member of a set, or said something of a root. */
  sources?: Citation[];
}

/** A c-structure or a derivation. A node without daughters is a word, a morpheme or an empty category. */
export interface Derivation {
  /** The category, the rule's name, or the word. */
  label: string;
  /** The span, as indices into `Parse.tokens`; `to` is exclusive. */
  from: number;
  to: number;
  daughters: Derivation[];
  /** The rule or entry that built this node. */
  source?: SourceLocation;
  /** This node's part of the solution's structure, where it has one there. */
  node?: number;
  /** The values of this node's own projections, such as `g::*`. Each is among the structure's roots. */
  projections?: number[];
  /** What stands for this node itself, where the structure has it as a value or a member. */
  self?: number;
  /** The chart edge, for `Parse.edge`. */
  edge?: number;
  /** Where it was asked for: the number of the partial edge that holds this node and its earlier sisters. */
  partial?: number;
  /** Set where the daughters are morphemes: the word that they spell, to show in their place. */
  word?: string;
  /** In a traced solution: the constraints that hold at this node. */
  constraints?: Citation[];
  /** In a failed analysis: it fails here. With `Tuning.heavyOnly`: it is too heavy. */
  fails?: boolean;
}

export interface Solution {
  structure: Structure;
  derivation: Derivation;
  /** The optimality marks that it bears. */
  marks: string[];
  optimal: boolean;
  ungrammatical: boolean;
  /** In a lenient parse: what its surroundings would have to supply. */
  excused?: string[];
  /**
   * In a ranked parse: the sum of its features' weights and, if it is optimal, its probability among those that are.
   */
  weight?: number;
  probability?: number;
}

export interface Token {
  text: string;
  /** Each analysis is a list of stems and tags. */
  analyses?: string[][];
}

export interface UnknownWord {
  word: string;
  /** Known words with a near spelling, the nearest first. */
  suggestions: string[];
}

export interface ChartEdge {
  id: number;
  label: string;
  from: number;
  to: number;
  /** Whether some solution uses it. */
  used: boolean;
  /** How many derivations it stands for, where that is known. */
  analyses?: bigint;
}

export interface ParseSummary {
  sentence: string;
  /** It was read as running text, and is to be parsed again with `ParseOptions.literal`. */
  literal?: boolean;
  /** It is to be parsed again with this as `ParseOptions.description`. */
  description?: string;
  /** The description that was added to each result, whether it was asked for or the punctuation chose it. */
  rootDescription?: string;
  /** The sentence starts with the category to parse it as, as in `NP: the girl`. */
  namesCategory?: boolean;
  status: Status;
  /** Why the work stopped, or what else the user should know about this input. */
  message?: string;
  /** The optimal solutions, and the others. */
  solutions: bigint;
  unoptimal: bigint;
  /** The optimal solutions bear an ungrammatical mark. */
  ungrammatical: boolean;
  /** The sentence has no solution of its own, and these are of the grammar's REPARSECAT. */
  fragments?: boolean;
  /** A limit of `Tuning` may have cost solutions. */
  approximate?: boolean;
  tokens: Token[];
  unknownWords: UnknownWord[];
  /** The time that passed. */
  ms: number;
}

export interface Parse extends ParseSummary {
  /** How many ways to build a constituent were unified, where the engine counts them. */
  subtrees?: number;
  /** The part of `ms` in which the thread had a processor. */
  processorMs?: number;
  effort?: Effort;
  /** What chart pruning took out. */
  pruned?(): PrunedSubtree[];
  /** Builds one solution. Indices start at 0; the unoptimal solutions follow the optimal ones. */
  solution(index: bigint | number): Solution;
  /** Every complete edge, those that no solution uses too. */
  chart(): ChartEdge[];
  /** One analysis of an edge on its own, or nothing where all its analyses fail. */
  edge(id: number): Solution | undefined;
  /** A solution with the sources of its values and the constraints of its nodes. */
  trace(index: bigint | number): Solution;
  /**
   * Why there is no solution but in fragments, or no constituent of the kind asked for. It solves again, so it takes
   * time.
   */
  why(options?: WhyOptions): Explanation;
  /** All the solutions, to be narrowed by discriminants. A parse that was read from a file has neither of these. */
  select?(): Selection;
  ambiguities?(): Ambiguity[];
  /** Set where `ParseOptions.profile` asked for it. */
  profile?: Profile;
  /** The optimality marks that some solution bears and that have a rank, the strongest first. */
  marks?(): string[];
}
