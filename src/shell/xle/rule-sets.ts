// The transfer rules that a shell has loaded, and the running of them.
import type { Parse } from '../../../engine/index.js';
import { loadTransfer, type Xfr } from '../../../engine/internal.js';
import { counted, diagnosticCounts } from '../../views/index.js';
import { joinList, splitList, TclError } from '../tcl/index.js';
import type { Shell } from './shell.js';

const SEQUENCE_VARIABLE = 'currentRuleSequence';

/** The names by which a rule set serves a level. */
const LEVEL_NAMES = { sem: ['semantics', 'sem'], kr: ['kr'] };

export class RuleSets {
  /** By name, the one that was loaded last at the end. */
  private readonly loaded = new Map<string, Xfr.RuleSet>();
  /** The names of those that the user ran last, and what came of it. */
  last?: { names: string[]; transfer: Xfr.Transfer };
  private activeName?: string;

  constructor(private readonly shell: Shell) {}

  get all(): Xfr.RuleSet[] {
    return [...this.loaded.values()];
  }

  /** Loads again those whose files have changed. */
  async refresh(): Promise<void> {
    const { isOutOfDate } = await loadTransfer();
    for (const old of this.all.filter(isOutOfDate)) await this.reload(old);
  }

  /** Which rules are active stays as it is. */
  async reload({ name, path }: Xfr.RuleSet): Promise<Xfr.RuleSet> {
    const { activeName } = this;
    const ruleSet = await this.load(path);
    this.activeName = activeName === name ? ruleSet.name : activeName;
    return ruleSet;
  }

  /** Makes a file's rules the active ones, unless they only say how a level is compared. */
  async load(path: string): Promise<Xfr.RuleSet> {
    const ruleSet = await (await loadTransfer()).loadRules(path);
    for (const [name, old] of this.loaded) if (old.path === path || name === ruleSet.name) this.loaded.delete(name);
    this.loaded.set(ruleSet.name, ruleSet);
    if (!ruleSet.name.endsWith('_triples') || !this.find(this.activeName)) this.activeName = ruleSet.name;
    return ruleSet;
  }

  /** Loads a file whose rules are to be applied alone, in the place of any sequence. */
  async choose(path: string): Promise<void> {
    this.activeName = (await this.load(path)).name;
    if (this.sequenceNames.length > 0) await this.sequence(joinList([this.activeName]));
  }

  /** Says what has been loaded, and gives its name. */
  announce({ name, path, rules, diagnostics }: Xfr.RuleSet): string {
    this.shell.reportFew(diagnostics);
    const faults = diagnosticCounts(diagnostics);
    this.shell.say(`${this.shell.path(path)} loaded: ${counted(rules.length, 'rule')}${faults && `, ${faults}`}`);
    return name;
  }

  find(name = ''): Xfr.RuleSet | undefined {
    return this.loaded.get(name);
  }

  get active(): Xfr.RuleSet {
    const active = this.find(this.activeName);
    if (!active) throw new TclError('there are no transfer rules yet; load-transfer-rules loads some');
    return active;
  }

  /** For semantics or KR. */
  ofLevel(level: 'sem' | 'kr'): Xfr.RuleSet | undefined {
    return LEVEL_NAMES[level].flatMap((name) => this.find(name) ?? [])[0];
  }

  neededFor(level: 'sem' | 'kr'): Xfr.RuleSet {
    const ruleSet = this.ofLevel(level);
    if (!ruleSet) throw new TclError(whyNoRules(level));
    return ruleSet;
  }

  async named(names: readonly string[]): Promise<Xfr.RuleSet[]> {
    const builtIn = names.includes('fs_triples') ? await (await loadTransfer()).builtInTriples() : undefined;
    if (names.length === 0)
      throw new TclError('there is no sequence of rule sets; set-current-xfr-sequence chooses one');
    return names.map((name) => {
      const ruleSet = this.find(name) ?? (name === builtIn?.name ? builtIn : undefined);
      if (ruleSet) return ruleSet;
      throw new TclError(
        `no rule set "${name}" is loaded; there are: ${[...new Set([...this.loaded.keys(), 'fs_triples'])].join(', ')}`,
      );
    });
  }

  get sequenceNames(): readonly string[] {
    return splitList(this.shell.tcl.globals.peek(SEQUENCE_VARIABLE) ?? '');
  }

  /** With `list`, that becomes the current sequence first. */
  async sequence(list?: string): Promise<Xfr.RuleSet[]> {
    const names = list === undefined ? this.sequenceNames : splitList(list);
    const sequence = await this.named(names);
    if (list !== undefined) this.shell.tcl.globals.set(SEQUENCE_VARIABLE, joinList(names));
    return sequence;
  }

  /** Reports the faults that show only now. */
  async run(input: Parse | Xfr.PackedFacts, sequence: Xfr.RuleSet[], solution?: bigint): Promise<Xfr.Transfer> {
    const { timeout, interrupted, print } = this.shell.optionsFor();
    const transfer = (await loadTransfer()).transfer(input, sequence, { timeout, interrupted, print, solution });
    this.shell.reportFew(transfer.faults);
    return transfer;
  }
}

export function whyNoRules(level: 'sem' | 'kr'): string {
  const what = level === 'sem' ? 'semantics' : 'knowledge representation';
  return `PARC's rules for ${what} are not public; load your own, with "grammar = ${LEVEL_NAMES[level][0]}." in them`;
}
