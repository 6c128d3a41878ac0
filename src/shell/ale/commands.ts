import type { DefinitionKind, GrammarPart } from '../../../engine/index.js';

export interface CommandHelp {
  usage: string;
  help: string;
  /** What its argument names, for completion. */
  takes?: DefinitionKind;
}

/** A new signature renumbers every type, so nothing compiled before it can be kept. */
export const COMPILES: Record<string, GrammarPart> = {
  compile_gram: 'all',
  compile_sig: 'all',
  compile_grammar: 'grammar',
  compile_logic: 'grammar',
  compile_fun: 'functions',
  compile_cons: 'constraints',
  compile_dcs: 'clauses',
  compile_lex: 'lexicon',
  compile_lex_rules: 'lexicon',
  compile_rules: 'rules',
  compile_empty: 'empties',
};

export const COMMANDS: CommandHelp[] = [
  { usage: 'rec [Word,...]', help: 'parse; rec(Words,Desc) keeps the results that satisfy Desc', takes: 'word' },
  { usage: 'rec_list(Sentences,Desc)', help: 'parse each of a list of sentences', takes: 'word' },
  { usage: 'rec_best(Sentences,Desc)', help: 'parse the first of them that has a result', takes: 'word' },
  { usage: 'go', help: 'in TRALE, parse each line as a sentence, until an empty one' },
  { usage: 'test(N)', help: "run a TRALE grammar's items: N, [From,To] or all" },
  { usage: 'testt(N)', help: 'the same without structures' },
  { usage: 'edge(From,To)', help: 'the edges over a span of the last parse' },
  { usage: 'why', help: 'why the last parse has no result; why(Rule:Words) asks about one rule' },
  { usage: 'gen Desc', help: 'generate', takes: 'type' },
  { usage: 'lex Word', help: "a word's entries", takes: 'word' },
  { usage: 'rule Name', help: 'a rule, expanded', takes: 'rule' },
  { usage: 'lex_rule Name', help: 'a lexical rule, expanded', takes: 'lexical-rule' },
  { usage: 'macro Name(Arg,...)', help: 'what a macro call abbreviates', takes: 'macro' },
  { usage: 'empty', help: 'the empty categories' },
  { usage: 'mgsat Desc', help: 'the most general satisfiers of a description', takes: 'type' },
  { usage: 'iso_desc(Desc,Desc)', help: 'whether two descriptions give one token', takes: 'type' },
  { usage: 'query Goal', help: 'solve a goal with the definite clauses', takes: 'clause' },
  { usage: 'show_type Type', help: 'a type, its neighbours and its satisfier', takes: 'type' },
  { usage: 'show_cons Type', help: "a type's own constraint", takes: 'constraint' },
  { usage: 'show_clause Name', help: "a relation's clauses", takes: 'clause' },
  { usage: 'more', help: 'the next answers; y does the same' },
  { usage: 'no_write_feat Feature', help: 'hide a feature; write_feat and write_feats undo it', takes: 'feature' },
  { usage: 'no_write_type Type', help: "hide a type's name; write_type and write_types undo it", takes: 'type' },
  { usage: 'write_full', help: 'write structures with nothing left out; no_write_full undoes it' },
  { usage: 'subtest', help: 'refuse edges that others subsume; nosubtest undoes it' },
  { usage: 'compile_gram(File)', help: 'compile a grammar; without File, this one again' },
  { usage: 'compile_grammar', help: 'compile all but the signature' },
  { usage: 'compile_rules', help: 'compile only that; likewise compile_lex, _dcs, _cons, _fun and _empty' },
  { usage: 'help', help: 'this list' },
  { usage: 'halt', help: 'leave' },
];

export function commandName({ usage }: CommandHelp): string {
  return usage.replace(/\W.*/, '');
}

export const COMMAND_NAMES = [
  ...new Set([
    ...COMMANDS.map(commandName),
    ...Object.keys(COMPILES),
    ...['nosubtest', 'no_write_full', 'write_feat', 'write_feats', 'write_type', 'write_types'],
  ]),
].sort();

export const HELP = [
  ...COMMANDS.map(({ usage, help }) => `${usage.padEnd(26)}${help}`),
  'Any other goal goes to Prolog. The full stop may be left out.',
].join('\n');
