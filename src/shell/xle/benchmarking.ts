// XLE's benchmark window, as commands: picking a transfer structure by its facts, and saving it or its discriminants.
import { existsSync } from 'node:fs';
import { loadTransfer, type Xfr } from '../../../engine/internal.js';
import { analysesPhrase, blank, type Line, span } from '../../views/index.js';
import { choiceByPrefix, integer, readText, TclError, trying } from '../tcl/index.js';
import type { Shell, XleCommands } from './shell.js';

type Fact = Xfr.PackedFacts['facts'][number];

export class Benchmark {
  /** The structure as the rules gave it, and then as each selection left it. */
  steps: Xfr.PackedFacts[] = [];
  readonly abbreviations: ((fact: Fact['term']) => string | undefined)[] = [];
  isAbbreviated = false;

  get current(): Xfr.PackedFacts {
    const current = this.steps.at(-1);
    if (!current) throw new TclError('benchmark, without arguments, comes first');
    return current;
  }

  /** A fact keeps its number through the selections. */
  numbered(numbers: string[]): Fact['term'][] {
    const [{ facts } = this.current] = this.steps;
    if (numbers.length === 0) throw new TclError('give the numbers of some facts');
    return numbers.map((number) => {
      const fact = facts[integer(number) - 1];
      if (!fact) throw new TclError(`there is no fact ${number}`);
      return fact.term;
    });
  }
}

async function showFacts(shell: Shell): Promise<void> {
  const { factText } = await loadTransfer();
  const { current, steps, abbreviations, isAbbreviated } = shell.benchmark;
  const numbers = new Map(steps[0].facts.map(({ term }, index) => [term, index + 1]));
  const section = (title: string, facts: Fact[]): Line[] => [
    ...(facts.length > 0 ? [[span(title, 'heading')]] : []),
    ...facts.flatMap(({ term }) => {
      const text = isAbbreviated ? abbreviations.map((own) => own(term)).find(Boolean) : factText(term);
      return text ? [[span(String(numbers.get(term)).padStart(4), 'faint'), blank(2), span(text)]] : [];
    }),
  ];
  shell.show([
    ...section(
      'fixed',
      current.facts.filter(({ context }) => context === 1),
    ),
    ...section(
      'open',
      current.facts.filter(({ context }) => context !== 1),
    ),
    analysesPhrase({ status: 'ok', solutions: current.solutions }),
  ]);
}

async function select(shell: Shell, numbers: string[], areWanted: boolean): Promise<void> {
  const { benchmark, ruleSets } = shell;
  const rules = await (await loadTransfer()).selectingRules(benchmark.numbered(numbers), areWanted);
  const { output, message } = await ruleSets.run(benchmark.current, [rules]);
  if (!output?.solutions) throw new TclError(output ? 'that would leave no analysis' : (message ?? ''));
  benchmark.steps.push(output);
  await showFacts(shell);
}

const ACTIONS: Record<string, (shell: Shell, args: string[]) => Promise<void>> = {
  choose: (shell, numbers) => select(shell, numbers, true),
  exclude: (shell, numbers) => select(shell, numbers, false),
  back(shell) {
    if (shell.benchmark.steps.length < 2) throw new TclError('there is no selection to take back');
    shell.benchmark.steps.pop();
    return showFacts(shell);
  },
  toggle(shell) {
    shell.benchmark.isAbbreviated = !shell.benchmark.isAbbreviated;
    return showFacts(shell);
  },
  async save(shell) {
    let number = 1;
    while (existsSync(shell.tcl.path(`xfr${number}.pl`))) number++;
    shell.save(
      `xfr${number}.pl`,
      (await loadTransfer()).writeFacts({ kind: 'xfr', number, facts: shell.benchmark.current }),
    );
    shell.say(`wrote xfr${number}.pl`);
  },
  async discriminants(shell, numbers) {
    const { tcl, benchmark } = shell;
    const name = tcl.globals.read('discriminantsOutFile') || 'discriminant_rules.pl';
    const rule = (await loadTransfer()).discriminantRule(benchmark.current.sentence, benchmark.numbered(numbers));
    shell.save(name, `${existsSync(tcl.path(name)) ? readText(tcl, name) : '"PRS (1.0)"\n'}\n${rule}`);
    shell.say(`added a rule to ${name}`);
  },
};

export const benchmarkCommands: XleCommands = {
  'benchmark ?action? ?number ...?': {
    help: `list the fixed and the open facts that the current sequence gives the last parse; the actions are ${Object.keys(ACTIONS).join(', ')}`,
    async run(shell, [action, ...numbers]) {
      if (action !== undefined) return ACTIONS[choiceByPrefix(action, Object.keys(ACTIONS), 'action')](shell, numbers);
      const { output, message } = await shell.ruleSets.run(shell.selection().parse, await shell.ruleSets.sequence());
      if (!output?.solutions) throw new TclError(`there is nothing to benchmark: ${message}`);
      shell.benchmark.steps = [output];
      return showFacts(shell);
    },
  },
  'benchmark-abbreviation full short': {
    help: 'after "benchmark toggle", show the facts that fit one Prolog term as another',
    async run(shell, [full, short]) {
      const { abbreviation } = await loadTransfer();
      shell.benchmark.abbreviations.push(trying('bad abbreviation', () => abbreviation(full, short)));
    },
  },
  'add-benchmark-menu': {
    help: "accepted, since there are none of XLE's menus; the command benchmark is always there",
    run: (shell) => shell.say('there are no menus; "help benchmark" describes the command'),
  },
};
