// What XLE's commands share: the interpreter, the parsers, the parses so far, and the reply that is being made.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Diagnostic, type Grammar, GrammarError, type Parse, type XleTools } from '../../../engine/index.js';
import {
  type Confinement,
  featureChoicesFor,
  type ItemOptions,
  madeUp,
  shortPath,
  writeFile,
} from '../../tasks/index.js';
import type { Line, Output } from '../../views/index.js';
import { type FeatureChoices, fewDiagnostics } from '../../views/index.js';
import type { Reply, RunOptions } from '../prompt/index.js';
import { createInterpreter, type Frame, type Handler, TclError } from '../tcl/index.js';
import { Benchmark } from './benchmarking.js';
import { Generators } from './generators.js';
import { RuleSets } from './rule-sets.js';
import { Settings } from './settings.js';
import { whyUnsupported } from './unsupported.js';

/** Keyed by synopsis, as Tcl's own commands are. */
export type XleCommands = Record<string, { help: string; run: (shell: Shell, args: string[]) => ReturnType<Handler> }>;

/** A loaded grammar with its own settings, as `create-parser` returns it. XLE calls it a chart. */
export interface Parser {
  handle: string;
  grammar: Grammar;
  /** Its own performance variables. */
  variables: Map<string, string>;
  /** The words of the commands that have changed its grammar. */
  ranks?: string[];
  prologEncoding?: string;
  /** The sentences of the test files that it has parsed. */
  tested?: Map<string, { sentence: string; literal?: boolean }>;
  last?: Selected;
}

/** A parse, and the solution of it that the commands for printing mean. */
export interface Selected {
  parse: Parse;
  index: bigint;
  id?: string;
}

const MOST_KEPT = 20;

export class Shell {
  readonly tcl = createInterpreter({
    write: (stream, text) => this.write(stream, text),
    interrupted: () => this.options.interrupted?.() === true,
    hasInput: () => {
      // A question that was printed without a line end must be seen before its answer is waited for.
      this.flush();
      return this.ownsInput;
    },
    explainUnknown: (name) => whyUnsupported(name) ?? `invalid command name "${name}"`,
    warn: (message) => this.warn(message),
  });
  readonly settings = new Settings(
    this.tcl.globals,
    (message) => this.warn(message),
    (name) => this.nearGrammar(name),
  );
  readonly parsers = new Map<string, Parser>();
  readonly generators = new Generators(this);
  readonly ruleSets = new RuleSets(this);
  readonly benchmark = new Benchmark();
  /** By the path of a file, or `prolog`. */
  readonly encodings = new Map<string, string>();
  /** The oldest first. */
  parses: Selected[] = [];
  selected?: Selected;
  suite = { folder: 'ts', firstOnly: false, partial: false };
  /** The parser that a performance variables file is being read for. */
  configuring?: Parser;
  /** Of the current folder's files that have run, and that `trust-xlerc` would free. */
  readonly untrusted: Confinement[] = [];
  /** Whether scripts may read standard input. */
  ownsInput = false;
  /** XLE's switch `time_parser`. */
  timesParser = false;
  saidResult = '';
  reply: Reply = { output: [] };
  options: RunOptions = {};
  private unfinished = { stdout: '', stderr: '' };
  private parsersMade = 0;
  /** The arguments of the running command. */
  private given: string[] = [];

  define(commands: XleCommands): void {
    for (const [synopsis, { run }] of Object.entries(commands)) {
      const handler: Handler = async (_, args) => {
        const outer = this.given;
        this.given = [...args];
        try {
          return await run(this, args);
        } catch (error) {
          this.tcl.poll();
          if (!(error instanceof GrammarError)) throw error;
          // A fault without a line of its own says all in the message.
          this.reportFew(error.diagnostics.filter(({ excerpt }) => excerpt !== undefined));
          throw new TclError(`${synopsis.split(' ')[0]}: ${error.message}`);
        } finally {
          this.given = outer;
        }
      };
      this.tcl.define({ [synopsis]: handler }, (word) => this.parsers.has(word) || !!this.generators.find(word));
    }
  }

  emit(output: Output): void {
    this.flush();
    this.send(output);
  }

  say(text: string): void {
    this.emit({ kind: 'text', text });
  }

  /** Prints a command's result. A prompt that then gets it as the line's result does not print it again. */
  sayResult(text: string): void {
    if (text !== '') this.say(text);
    this.saidResult = text;
  }

  show(lines: Line[]): void {
    this.emit({ kind: 'lines', lines });
  }

  warn(message: string): void {
    this.emit({ kind: 'warning', text: message });
  }

  report(diagnostics: Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.emit({ kind: 'diagnostic', diagnostic });
  }

  /** For the faults of a grammar, which can be thousands. */
  reportFew(diagnostics: Diagnostic[]): void {
    for (const output of fewDiagnostics(diagnostics)) this.emit(output);
  }

  fail({ diagnostic, message }: TclError): void {
    this.emit(diagnostic ? { kind: 'diagnostic', diagnostic } : { kind: 'error', text: message });
  }

  /** Prints what `puts -nonewline` has written so far. */
  flush(): void {
    for (const stream of ['stdout', 'stderr'] as const) {
      if (this.unfinished[stream] !== '') this.send({ kind: 'printed', stream, text: this.unfinished[stream] });
      this.unfinished[stream] = '';
    }
  }

  /** Writes a file or, given `stdout` or `-`, prints the text. */
  save(name: string, text: string, encoding?: string): void {
    if (name === 'stdout' || name === '-') this.write('stdout', text);
    else writeFile(this.writable(name), text, encoding);
  }

  /** The path to write. A name that is not one of the command's own arguments has been made up. */
  writable(name: string): string {
    const path = this.tcl.writable(name);
    return this.given.includes(name) ? path : madeUp(path);
  }

  /** The path by which the engine reads a file, and names it in messages. */
  path(name: string): string {
    return shortPath(this.tcl.path(name));
  }

  /** A file in the current folder, or else beside the parser's grammar. */
  nearGrammar(name: string, parser = this.configuring ?? this.defaultParser): string {
    const [here, beside] = [this.tcl.path(name), parser && resolve(dirname(parser.grammar.files[0].path), name)];
    return beside && !existsSync(here) && existsSync(beside) ? beside : here;
  }

  /** Without a handle, the default one. */
  parser(handle = ''): Parser {
    const wanted = handle || this.configuring?.handle || this.tcl.globals.peek('defaultparser');
    const parser = this.parsers.get(wanted ?? '') ?? (wanted ? this.generators.find(wanted) : undefined);
    if (parser) return parser;
    throw new TclError(
      wanted
        ? `"${wanted}" is not a parser that create-parser made`
        : 'there is no parser yet; create-parser loads a grammar',
    );
  }

  get defaultParser(): Parser | undefined {
    return this.parsers.get(this.tcl.globals.peek('defaultparser') ?? '');
  }

  /** Makes a grammar the default parser. Older parsers of the same file are dropped, unless a variable names them. */
  addParser(grammar: Grammar): Parser {
    const parser = { handle: `chart${++this.parsersMade}`, grammar, variables: new Map<string, string>() };
    for (const name of ['defaultparser', 'defaultchart']) this.tcl.globals.set(name, parser.handle);
    const held: string[] = [];
    for (let frame: Frame | undefined = this.tcl.frame; frame; frame = frame.caller)
      for (const variable of frame.variables.values())
        for (const { value = '' } of variable.elements?.values() ?? [variable]) held.push(value);
    for (const { handle, grammar: old } of this.parsers.values())
      if (isSameFile(old, grammar) && !held.some((value) => value.includes(handle))) this.parsers.delete(handle);
    this.parsers.set(parser.handle, parser);
    return parser;
  }

  optionsFor(parser?: Parser): ItemOptions {
    const { interrupted, print } = this.options;
    const encoding = parser?.prologEncoding ?? this.encodings.get('prolog');
    return { ...this.settings.optionsFor(parser?.grammar, parser?.variables), encoding, interrupted, print };
  }

  featureChoices(parser = this.defaultParser): FeatureChoices {
    return featureChoicesFor(parser?.grammar, (message) => this.warn(message));
  }

  /** Keeps a parse, for the commands that print it and for the workbench's panes. */
  keep(parse: Parse, parser?: Parser, id?: string): void {
    this.selected = { parse, index: 0n, id };
    if (parser) parser.last = this.selected;
    this.parses = [...this.parses, this.selected].slice(-MOST_KEPT);
    this.reply.parses = [...(this.reply.parses ?? []), parse].slice(-MOST_KEPT);
  }

  /** The last parse of the parser that is named, or else the one in view. */
  selection(handle = ''): Selected {
    // XLE also takes the name of a window here.
    const selected = handle === '' || handle.startsWith('.') ? this.selected : this.parser(handle).last;
    if (!selected) throw new TclError('nothing has been parsed yet');
    return selected;
  }

  private send(output: Output): void {
    if (this.options.emit) this.options.emit(output);
    else this.reply.output.push(output);
  }

  private write(stream: 'stdout' | 'stderr', text: string): void {
    this.unfinished[stream] += text;
    if (text === '' || text.endsWith('\n')) this.flush();
  }
}

export function isSameFile(a: Grammar, b: Grammar): boolean {
  return resolve(a.files[0].path) === resolve(b.files[0].path);
}

export function xleToolsOf({ grammar }: Pick<Parser, 'grammar'>): XleTools {
  if (!grammar.xle) throw new TclError(`this works only with an LFG grammar, which ${grammar.files[0].path} is not`);
  return grammar.xle;
}
