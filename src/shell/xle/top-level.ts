import type { GenerateOptions, Grammar, Parse } from '../../../engine/index.js';
import type { Confinement, ItemOptions, Script } from '../../tasks/index.js';
import type { Reply, RunOptions, Session, TopLevel } from '../prompt/index.js';
import { Halt, isComplete, Jump, source, TclError } from '../tcl/index.js';
import { XLE_COMMANDS } from './commands.js';
import { completions } from './completion.js';
import { standInForGlueScript } from './glue.js';
import { type GluePreferences, gluePreferences } from './glue-settings.js';
import type { RuleSets } from './rule-sets.js';
import { isSameFile, Shell } from './shell.js';

/** XLE's prompt: Tcl, with XLE's commands. It lasts from grammar to grammar, and needs none to start. */
export class XleTopLevel implements TopLevel {
  private readonly shell = new Shell();
  /** The lines so far of a command whose braces or quotes are still open. */
  private unfinished = '';
  /** The workbench's grammar and parse at the last line, by which a change made outside the prompt is noticed. */
  private lastSession: { grammar?: Grammar; parse?: Parse; solution?: bigint } = {};

  constructor(ownsInput = false) {
    this.shell.define(XLE_COMMANDS);
    standInForGlueScript(this.shell);
    this.shell.ownsInput = ownsInput;
  }

  get prompt(): string {
    return this.unfinished === '' ? '% ' : '> ';
  }

  /** The attributes in `abbrevAttributes`. */
  get abbreviation(): string[] {
    return this.shell.settings.abbreviation;
  }

  get glue(): GluePreferences {
    return gluePreferences(this.shell);
  }

  get ruleSets(): RuleSets {
    return this.shell.ruleSets;
  }

  /** The user's procs. */
  get procs(): { name: string; synopsis: string; body: string }[] {
    return [...this.shell.tcl.commands].flatMap(([name, { proc, synopsis }]) =>
      proc ? { name, synopsis, body: proc.text } : [],
    );
  }

  async run(line: string, session: Partial<Session>, options: RunOptions = {}): Promise<Reply> {
    const text = `${this.unfinished}${line}\n`;
    this.unfinished = isComplete(text) ? '' : text;
    if (this.unfinished !== '') return { output: [] };
    return this.replying(session, options, async () => {
      this.confine(options.confinement);
      const result = await this.shell.tcl.runSource({ text });
      if (result !== '' && result !== this.shell.saidResult) this.shell.say(result);
    });
  }

  /** Gives up a command that was begun. */
  cancel(): void {
    this.unfinished = '';
  }

  runScript(script: Script, session: Partial<Session>, options: RunOptions = {}): Promise<Reply> {
    const { shell } = this;
    const { tcl } = shell;
    return this.replying(session, options, async () => {
      if (script.argv) tcl.setArguments(script.argv);
      if ('text' in script) {
        const result = await tcl.runSource(script);
        // The handle of a parser means nothing to a reader, and `parse` has said its count.
        if (result !== '' && result !== shell.saidResult && !shell.parsers.has(result) && !shell.reply.parses)
          shell.say(result);
        return;
      }
      if (script.warning) shell.warn(script.warning);
      this.confine(script.confinement);
      await source(tcl, script.file);
    });
  }

  complete(line: string, session: Partial<Session>): string[] {
    this.adoptSession(session);
    return completions(this.shell, line);
  }

  /** The limits and settings that scripts have given a grammar, for work that is asked for elsewhere. */
  optionsFor(grammar: Grammar, timeout: number): ItemOptions & { ignoreUnoptimal: boolean } {
    const { settings, defaultParser } = this.shell;
    const own = defaultParser && isSameFile(defaultParser.grammar, grammar) ? defaultParser.variables : undefined;
    return { ...settings.optionsFor(grammar, own, timeout), ignoreUnoptimal: settings.ignoreUnoptimal };
  }

  /** What `set-gen-adds` has said for a grammar. */
  additionsFor(grammar: Grammar): Pick<GenerateOptions, 'add' | 'remove'> {
    const { add, remove } = this.shell.generators.of(grammar) ?? {};
    return { add, remove };
  }

  /** Holds until the reply is made. */
  private confine(confinement?: Confinement): void {
    if (!confinement) return;
    if (confinement.untilTrusted) this.shell.untrusted.push(confinement);
    this.shell.tcl.guard.raise([confinement]);
  }

  /** Makes the workbench's grammar the default parser, and its solution in view the one that commands print. */
  private adoptSession({ grammar, parse, solution = 0n }: Partial<Session>): void {
    const { shell, lastSession: known } = this;
    const { defaultParser } = shell;
    if (grammar && grammar !== known.grammar) {
      if (defaultParser && isSameFile(defaultParser.grammar, grammar)) defaultParser.grammar = grammar;
      else shell.addParser(grammar);
    }
    if (parse && (parse !== known.parse || solution !== known.solution))
      shell.selected = { ...shell.parses.find((kept) => kept.parse === parse), parse, index: solution };
    this.lastSession = parse ? { grammar, parse, solution } : { ...known, grammar };
  }

  private async replying(session: Partial<Session>, options: RunOptions, action: () => Promise<void>): Promise<Reply> {
    const { shell } = this;
    const reply: Reply = { output: [] };
    Object.assign(shell, { reply, options, saidResult: '' });
    this.adoptSession(session);
    // Completion reads variables too.
    shell.tcl.guard.lower([]);
    try {
      await action();
    } catch (thrown) {
      if (thrown instanceof Halt && thrown.reason !== 'interrupted')
        Object.assign(reply, { quit: true, status: thrown.reason.status });
      else {
        const cause =
          thrown instanceof Halt
            ? 'interrupted'
            : thrown instanceof Jump
              ? `command returned bad code: ${thrown.code}`
              : String(thrown);
        const error = thrown instanceof TclError ? thrown : new TclError(cause);
        shell.fail(error);
        shell.tcl.record(error);
        reply.failure = error.message;
      }
    }
    shell.tcl.guard.lower([]);
    shell.flush();
    const grammar = shell.defaultParser?.grammar;
    if (grammar && grammar !== this.lastSession.grammar) this.lastSession.grammar = reply.grammar = grammar;
    if (reply.parses?.length) Object.assign(this.lastSession, { parse: reply.parses.at(-1), solution: 0n });
    return reply;
  }
}
