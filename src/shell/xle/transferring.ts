// The commands that load transfer rules, rewrite parses with them, and translate.
import type { Parse } from '../../../engine/index.js';
import { loadTransfer, type Xfr } from '../../../engine/internal.js';
import { translation } from '../../tasks/index.js';
import { analysesPhrase, factsView, rulesView, transferRemarks } from '../../views/index.js';
import { TclError } from '../tcl/index.js';
import { generateOptions, printGeneration } from './generator-output.js';
import { parseAndKeep } from './parsing.js';
import type { Shell, XleCommands } from './shell.js';
import { readTests } from './test-files.js';

const WIDTH = 100;

/** Without a sentence, the last parse. */
async function parsed(shell: Shell, sentence = ''): Promise<Parse> {
  return sentence === '' ? shell.selection().parse : parseAndKeep(shell, shell.parser(), sentence);
}

async function rewrite(shell: Shell, parse: Parse, sequence: Xfr.RuleSet[]): Promise<Xfr.Transfer> {
  const transfer = await shell.ruleSets.run(parse, sequence);
  shell.ruleSets.last = { names: sequence.map(({ name }) => name), transfer };
  return transfer;
}

async function show(shell: Shell, parse: Parse, sequence: Xfr.RuleSet[]): Promise<bigint> {
  const listing = (await loadTransfer()).listingOf(await rewrite(shell, parse, sequence));
  shell.show([...factsView(listing), ...transferRemarks(listing, WIDTH), analysesPhrase(listing)]);
  return listing.solutions;
}

async function translate(shell: Shell, parse: Parse, handle?: string): Promise<bigint> {
  if (!handle && !shell.generators.find())
    throw new TclError('there is no generator yet; create-generator loads the target grammar');
  const generator = shell.generators.get(handle);
  if (!generator.grammar.xle) throw new TclError('the generator must have an LFG grammar');
  const transfer = await rewrite(shell, parse, [shell.ruleSets.active]);
  const generation = await translation(transfer, generator.grammar, generateOptions(shell, generator));
  return printGeneration(shell, generator, generation, parse.sentence);
}

/** Gives the number of sentences for which the work gave something. */
async function forEachItem(shell: Shell, name: string, work: (parse: Parse) => Promise<bigint>): Promise<number> {
  const parser = shell.parser();
  let fruitful = 0;
  for (const { sentence, literal } of readTests(shell, name).run.items) {
    shell.say(`# ${sentence}`);
    if ((await work(parser.grammar.parse(sentence, { ...shell.optionsFor(parser), literal }))) > 0n) fruitful++;
    shell.tcl.poll();
  }
  return fruitful;
}

function parsingInto(kind: Xfr.FactsKind, writer: 'writeFacts' | 'factsXml'): XleCommands[string] {
  const what = { xfr: 'transfer structure', sem: 'semantics', kr: 'knowledge representation' }[kind];
  return {
    help: `parse, and write the ${what} that your rules give, as ${writer === 'writeFacts' ? 'Prolog' : 'XML'}`,
    async run(shell, [sentence, name]) {
      const { ruleSets } = shell;
      const levels = kind === 'sem' ? (['sem'] as const) : (['sem', 'kr'] as const);
      const sequence = kind === 'xfr' ? [ruleSets.active] : levels.map((level) => ruleSets.neededFor(level));
      const { output, message } = await ruleSets.run(await parsed(shell, sentence), sequence);
      if (!output) throw new TclError(`${name} is not written: ${message}`);
      shell.save(name, (await loadTransfer())[writer]({ kind, number: 1, facts: output }));
    },
  };
}

const start: XleCommands[string] = {
  help: 'start the transfer system, which load-transfer-rules does too',
  async run() {
    await loadTransfer();
  },
};

export const transferCommands: XleCommands = {
  'create-transfer': start,
  'create-translator': start,
  'load-transfer-rules file': {
    help: 'load transfer rules, make them the active ones, and return their name',
    run: async (shell, [name]) => shell.ruleSets.announce(await shell.ruleSets.load(shell.tcl.path(name))),
  },
  'reload-transfer-rules': {
    help: 'load every file of transfer rules again',
    async run({ ruleSets }) {
      for (const old of ruleSets.all) ruleSets.announce(await ruleSets.reload(old));
    },
  },
  'set-current-xfr-sequence ruleSets': {
    help: 'choose the rule sets that transfer-seq, benchmark and the multi-xfr suites apply in turn',
    async run(shell, [list]) {
      await shell.ruleSets.sequence(list);
    },
  },
  'transfer ?sentence?': {
    help: 'rewrite a parse, by default the last, with the active rules; print the facts, and return the number of analyses',
    async run(shell, [sentence]) {
      const { active } = shell.ruleSets;
      return show(shell, await parsed(shell, sentence), [active]);
    },
  },
  'transfer-seq ?sentence? ?ruleSets?': {
    help: 'as transfer, with these rule sets or the current sequence',
    async run(shell, [sentence, list]) {
      const sequence = await shell.ruleSets.sequence(list);
      return show(shell, await parsed(shell, sentence), sequence);
    },
  },
  'transfer-testfile file': {
    help: "transfer each of a test file's sentences, and return how many have an analysis",
    run: (shell, [name]) => forEachItem(shell, name, (parse) => show(shell, parse, [shell.ruleSets.active])),
  },
  'translate ?sentence? ?generator?': {
    help: 'rewrite a parse with the active rules, generate from the result, and return the number of strings',
    run: async (shell, [sentence, handle]) => translate(shell, await parsed(shell, sentence), handle),
  },
  'translate-testfile file ?generator?': {
    help: "translate each of a test file's sentences, and return how many have a string",
    run: (shell, [name, handle]) => forEachItem(shell, name, (parse) => translate(shell, parse, handle)),
  },
  tdbg: {
    help: 'say of each rule in the last transfer how often it applied, or which pattern found nothing',
    async run(shell) {
      const { last } = shell.ruleSets;
      if (!last) throw new TclError('nothing has been transferred yet');
      shell.show(rulesView((await loadTransfer()).listingOf(last.transfer), WIDTH));
    },
  },
  ...Object.fromEntries(
    (['xfr', 'sem', 'kr'] as const).flatMap((kind) => [
      [`${kind} sentence file`, parsingInto(kind, 'writeFacts')],
      [`xml-${kind} sentence file`, parsingInto(kind, 'factsXml')],
    ]),
  ),
};
