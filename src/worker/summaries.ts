// What passes between the threads in the place of a grammar or a parse, which stay in the engine's.
import type { Definition, Diagnostic, Grammar, Parse, ParseSummary } from '../../engine/index.js';
import type { Reply, XleTopLevel } from '../shell/index.js';

export interface GrammarSummary extends Pick<Grammar, 'formalism' | 'dialect' | 'files' | 'diagnostics'> {
  definitions: Definition[];
  prompt: string;
  /** For a TRALE grammar: the files that hold its own test items. */
  itemFiles?: string[];
}

export interface Compilation {
  /** Missing where the grammar could not be loaded; the one before then stays in use. */
  grammar?: GrammarSummary;
  diagnostics: Diagnostic[];
}

/** A parse that the thread keeps, by its id, until it is told to forget it. */
export interface KeptParse extends ParseSummary {
  id: string;
  /** Why it has no solution, in a line. */
  reason?: string;
}

export interface PromptReply extends Omit<Reply, 'grammar' | 'parses'> {
  grammar?: GrammarSummary;
  parses: KeptParse[];
  /** For the next line. */
  prompt: string;
  procs: XleTopLevel['procs'];
}

/** The solution that is in view. */
export interface InView {
  id: string;
  index: bigint;
}

export function summarize(parse: Parse): ParseSummary {
  const { sentence, status, message, solutions, unoptimal, ungrammatical, tokens, unknownWords, ms } = parse;
  const { literal, description, rootDescription, namesCategory, fragments, approximate } = parse;
  return {
    sentence,
    literal,
    description,
    rootDescription,
    namesCategory,
    status,
    message,
    solutions,
    unoptimal,
    ungrammatical,
    fragments,
    approximate,
    tokens,
    unknownWords,
    ms,
  };
}
