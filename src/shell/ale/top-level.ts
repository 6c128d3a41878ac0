import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  type Description,
  type Grammar,
  GrammarError,
  type Limits,
  type LoadOptions,
  loadGrammar,
} from '../../../engine/index.js';
import { briefReason, constituentIn, featureChoicesFor, Refusal } from '../../tasks/index.js';
import {
  counted,
  descriptionOutput,
  diagnosticCounts,
  type FeatureChoices,
  fewDiagnostics,
  NO_CHOICES,
  type Output,
  reasonsView,
  remarkOutput,
  remarksOn,
  summaryLine,
  textOutput,
  withHidden,
} from '../../views/index.js';
import type { Reply, Session, TopLevel } from '../prompt/index.js';
import { COMPILES, HELP } from './commands.js';
import { completions } from './completion.js';
import { edgesOver } from './edges.js';
import { runItems } from './test-items.js';

/** Answers shown at a time, and found at a time: a query may have infinitely many. */
const PAGE = 5;
const BATCH = 50;
const MOST_PRINTED = 100_000;
const REASONS_WIDTH = 78;

/** The answers to the last line, and how many of them have been shown. */
interface Pending {
  count: number;
  shown: number;
  answer(index: number): Description;
  /** Set where the search was cut short: the query, to be run again for more. */
  unfinished?: string;
}

function error(message: string): Reply {
  return { output: [{ kind: 'error', text: message }] };
}

function unquoted(atom: string): string {
  return atom.trim().replace(/^(['"])(.*)\1$/, '$2');
}

/** ALE's prompt. It keeps the settings and pages through answers; the engine answers the questions. */
export class AleTopLevel implements TopLevel {
  private readonly hiddenTypes = new Set<string>();
  /** What `no_write_feat` and `write_feat` have said. For this run it overrides what is remembered. */
  private written = NO_CHOICES;
  private isFull = false;
  private subsumption?: boolean;
  private pending?: Pending;
  /** After `go`, each line is a sentence. */
  private readsSentences = false;

  get prompt(): string {
    return this.readsSentences ? '>>> ' : '?- ';
  }

  async run(line: string, session: Session, limits: LoadOptions = {}): Promise<Reply> {
    const [, name = '', bracketed, bare] = /^\s*([a-z]\w*)\s*(?:\((.*)\)|\s(\S.*?))?\s*\.?\s*$/s.exec(line) ?? [];
    const argument = bracketed ?? bare?.replace(/^\.$/, '');
    if (line.trim() === '' || session.grammar.dialect !== 'trale') this.readsSentences = false;
    if (line.trim() === '') return { output: [] };
    let printed: string | undefined = '';
    // A grammar that this line compiles keeps `print`, and what it prints later is no part of this reply.
    const print = (content: string): void => {
      if (printed === undefined) limits.print?.(content);
      else if (printed.length <= MOST_PRINTED) printed += content;
    };
    const options = { ...limits, print };
    const reply =
      (this.readsSentences ? this.sentence(line.trim(), session.grammar, options) : undefined) ??
      (await this.command(name, argument === '' ? undefined : argument, session, options)) ??
      (await this.ask(line, session.grammar, options, 0));
    const cut = printed.length > MOST_PRINTED ? error('the rest of what Prolog printed is left out').output : [];
    const before = printed === '' ? [] : [textOutput(printed.replace(/\n$/, '')), ...cut];
    printed = undefined;
    return { ...reply, output: [...before, ...reply.output] };
  }

  /** Runs a command that the engine does not know, or gives nothing. */
  private async command(
    name: string,
    argument: string | undefined,
    session: Session,
    limits: Limits,
  ): Promise<Reply | undefined> {
    const { grammar, parse } = session;
    const done = (message: string): Reply => ({ output: [textOutput(message)] });
    if (Object.hasOwn(COMPILES, name)) return this.compile(name, argument && unquoted(argument), grammar, limits);
    const [, hide, what, all] = /^(no_)?write_(feat|type)(s)?$/.exec(name) ?? [];
    if (what)
      return this.setHidden(
        what === 'feat' ? 'feature' : 'type',
        Boolean(hide),
        all ? undefined : unquoted(argument ?? ''),
        grammar,
      );
    if (name === 'lex_rule_depth' || name === 'chain_length') {
      return error(`${name} is set in the grammar: write ":- ${name}(${argument ?? 'N'})." there and compile`);
    }
    if (name === 'why') {
      if (!parse) return error('nothing has been parsed yet');
      try {
        const constituent =
          argument === undefined ? undefined : constituentIn(argument.replace(/[[\],]/g, ' '), parse.tokens);
        const explanation = parse.why({ constituent, interrupted: limits.interrupted });
        return { output: [{ kind: 'lines', lines: reasonsView(explanation, REASONS_WIDTH) }] };
      } catch (refusal) {
        if (refusal instanceof Refusal) return error(refusal.message);
        throw refusal;
      }
    }
    if (grammar.dialect === 'trale' && (name === 'test' || name === 'testt')) {
      const { reply, results } = await runItems(grammar, argument ?? 'all', {
        ...limits,
        subsumption: this.subsumption,
      });
      this.pending = name === 'test' && results?.count ? { ...results, shown: 0 } : undefined;
      return { ...reply, output: [...reply.output, ...(this.pending ? this.page(this.pending, grammar) : [])] };
    }
    if (grammar.dialect === 'trale' && name === 'go' && argument === undefined) {
      this.readsSentences = true;
      return done('type sentences; an empty line ends this');
    }
    if (name === 'edge') {
      const span = /^\s*(\d+)\s*,\s*(\d+)\s*$/.exec(argument ?? '');
      if (!span) return error('edge takes two positions, as in edge(0,2)');
      if (!parse) return error('nothing has been parsed yet');
      const edges = edgesOver(parse, Number(span[1]), Number(span[2]));
      this.pending = { count: edges.length, shown: 0, answer: (index) => edges[index]() };
      return { output: this.page(this.pending, grammar) };
    }
    if (argument !== undefined) return undefined;
    switch (name) {
      case 'more':
      case 'y':
        return this.more(grammar, limits);
      case 'n':
        this.pending = undefined;
        return { output: [] };
      case 'subtest':
      case 'nosubtest':
        this.subsumption = name === 'subtest';
        return done(`subsumption checking is ${this.subsumption ? 'on' : 'off'}`);
      case 'write_full':
      case 'no_write_full':
        this.isFull = name === 'write_full';
        return done(`structures are ${this.isFull ? 'written in full' : 'abbreviated'}`);
      case 'parse':
      case 'generate':
      case 'parse_and_gen':
        return done('parsing and generation are always both available');
      case 'interp':
      case 'nointerp':
        return error("ALE's step-by-step interpreter is not supported; edge(From,To) shows each edge's derivation");
      case 'help':
        return done(HELP);
      case 'halt':
        return { output: [], quit: true };
      default:
        return undefined;
    }
  }

  /** Parses through the grammar's tokenizer. The answers past the first page wait for `more`. */
  private sentence(sentence: string, grammar: Grammar, limits: Limits): Reply {
    const parse = grammar.parse(sentence, { ...limits, subsumption: this.subsumption });
    const answer = (index: number): Description => ({ title: '', structure: parse.solution(index).structure });
    this.pending = { count: Number(parse.solutions), shown: 0, answer };
    const remarks = remarksOn({ ...parse, reason: briefReason(parse, limits) }).map(textOutput);
    const results = parse.solutions > 0n ? this.page(this.pending, grammar) : [];
    return { output: [{ kind: 'lines', lines: [summaryLine(parse)] }, ...remarks, ...results], parses: [parse] };
  }

  /** Without a name, it shows everything of the kind again. */
  private setHidden(kind: 'feature' | 'type', hide: boolean, name: string | undefined, grammar: Grammar): Reply {
    const known = grammar.definitions().flatMap((definition) => (definition.kind === kind ? definition.name : []));
    if (name !== undefined && !known.includes(name))
      return error(name === '' ? `name a ${kind}` : `there is no ${kind} ${name}`);
    const [names, hides] = name === undefined ? [known, false] : [[name], hide];
    const output: Output[] = [];
    if (kind === 'feature') this.written = withHidden(this.written, names, hides);
    else for (const type of names) this.hiddenTypes[hides ? 'add' : 'delete'](type);
    const hidden = kind === 'feature' ? this.choices(grammar, output).hidden : [...this.hiddenTypes];
    return { output: [...output, textOutput(`hidden ${kind}s: ${hidden.join(', ') || 'none'}`)] };
  }

  private choices(grammar: Grammar, warnings: Output[]): FeatureChoices {
    const remembered = featureChoicesFor(grammar, (text) => warnings.push({ kind: 'warning', text }));
    return withHidden(withHidden(remembered, this.written.shown, false), this.written.hidden, true);
  }

  private async compile(command: string, file: string | undefined, current: Grammar, limits: Limits): Promise<Reply> {
    const path = file && ([`${file}.pl`, file].find((candidate) => existsSync(candidate)) ?? file);
    if (path && command !== 'compile_gram' && !current.files.some((own) => resolve(own.path) === resolve(path))) {
      return error(`${path} is no file of this grammar; include it, or load it with compile_gram`);
    }
    try {
      const grammar = await (path && command === 'compile_gram'
        ? loadGrammar(path, limits)
        : current.recompile(COMPILES[command], limits));
      this.pending = undefined;
      const faults = diagnosticCounts(grammar.diagnostics);
      return {
        output: [
          ...fewDiagnostics(grammar.diagnostics),
          textOutput(`compiled ${grammar.files[0].path}${faults && `, with ${faults}`}`),
        ],
        grammar,
      };
    } catch (fault) {
      if (!(fault instanceof GrammarError)) throw fault;
      return {
        output: [
          ...fewDiagnostics(fault.diagnostics),
          ...error('nothing was compiled; the grammar is as it was').output,
        ],
      };
    }
  }

  private async ask(line: string, grammar: Grammar, limits: Limits, shown: number): Promise<Reply> {
    if (!grammar.query) return error('this grammar has no query language');
    const answers = await grammar.query(line, {
      ...limits,
      subsumption: this.subsumption,
      most: Math.max(BATCH, shown * 2),
    });
    const { answer, parse, more } = answers;
    const count = more && parse && /^\s*rec\b/.test(line) ? Number(parse.solutions) : answers.count;
    this.pending = { count, shown, answer, unfinished: count === answers.count && more ? line : undefined };
    const reason = parse && briefReason(parse, limits);
    const failed = count === 0 && (answers.error || answers.status !== 'ok');
    return {
      output: [
        ...remarkOutput(answers),
        ...(reason ? [textOutput(reason)] : []),
        ...(failed ? [] : this.page(this.pending, grammar)),
      ],
      parses: parse && [parse],
    };
  }

  private async more(grammar: Grammar, limits: Limits): Promise<Reply> {
    const { pending } = this;
    if (pending && pending.shown < pending.count) return { output: this.page(pending, grammar) };
    if (pending?.unfinished) return this.ask(pending.unfinished, grammar, limits, pending.shown);
    return { output: [textOutput('no more answers')] };
  }

  private page(pending: Pending, grammar: Grammar): Output[] {
    const { count, shown, unfinished } = pending;
    if (count === 0) return [textOutput('no')];
    pending.shown = Math.min(count, shown + PAGE);
    const output: Output[] = [];
    const choices = this.choices(grammar, output);
    const options = { choices, full: this.isFull, remedy: 'write_full shows all' };
    const hiddenTypes = this.isFull ? undefined : this.hiddenTypes;
    for (let index = shown; index < pending.shown; index++) {
      output.push(
        ...(index > shown ? [textOutput('')] : []),
        ...descriptionOutput(pending.answer(index), options, hiddenTypes),
      );
    }
    const total = `${unfinished ? 'over ' : ''}${counted(count, 'answer')}`;
    if (pending.shown < count || unfinished)
      output.push(textOutput(`${pending.shown} of ${total}; "more" shows the next`));
    else if (count > 1) output.push(textOutput(total));
    return output;
  }

  complete(line: string, { grammar }: Session): string[] {
    if (!this.readsSentences) return completions(grammar, line);
    return completions(grammar, `lex ${line}`).map((whole) => whole.slice('lex '.length));
  }
}
