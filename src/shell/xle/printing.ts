// The commands that write a parse or a grammar to files.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readParse } from '../../../engine/index.js';
import { loadTransfer, prologAsXml } from '../../../engine/internal.js';
import { EXPORT_FORMATS, type ExportFormat, type ExportOptions, exportParse } from '../../tasks/index.js';
import { TclError, takeOptions } from '../tcl/index.js';
import { normalizes } from './normalizing.js';
import { parseAndKeep } from './parsing.js';
import { programCommand } from './ranking.js';
import { type Parser, type Selected, type Shell, type XleCommands, xleToolsOf } from './shell.js';

/** The test file's SENTENCE_ID, or else the one that the grammar gives the f-structure. */
function sentenceId({ parse, index, id }: Selected): string | undefined {
  if (id !== undefined || parse.solutions === 0n) return id;
  const { nodes, roots } = parse.solution(index).structure;
  const value = nodes[roots[0].node].features.find(({ name }) => name === 'SENTENCE_ID')?.value;
  return value === undefined ? undefined : nodes[value].type || undefined;
}

function defaultName(shell: Shell, selected: Selected, stem: string, extension: string): string {
  const id = sentenceId(selected)?.replace(/[^\p{L}\p{M}\d._-]/gu, '_');
  let number = 1;
  while (existsSync(shell.tcl.path(`${stem}${number}${extension}`))) number++;
  return `${stem}${id ?? number}${extension}`;
}

async function print(
  shell: Shell,
  selected: Selected,
  format: ExportFormat,
  name: string,
  parser?: Parser,
  part?: ExportOptions['part'],
): Promise<void> {
  const { events: _, megabytes: __, ...options } = shell.optionsFor(parser ?? shell.defaultParser);
  const text = await exportParse(selected.parse, format, {
    ...options,
    normalize: normalizes(selected.parse, options),
    solution: selected.index,
    id: selected.id,
    part,
    choices: part === 'structure' ? shell.featureChoices(parser) : undefined,
  });
  shell.save(name, text, format.endsWith('prolog') ? options.encoding : undefined);
}

function printing(format: ExportFormat, stem: string, part?: ExportOptions['part']): XleCommands[string] {
  return {
    help: `write ${part ? `the ${part} ` : ''}${EXPORT_FORMATS[format].help}`,
    async run(shell, args) {
      const handle = args.find((word) => shell.parsers.has(word)) ?? args[1];
      const given = args.find((word) => word !== handle);
      const selected = shell.selection(handle);
      const name = given || defaultName(shell, selected, stem, EXPORT_FORMATS[format].extension);
      await print(shell, selected, format, name, shell.parsers.get(handle), part);
      if (!given) shell.say(`wrote ${name}`);
    },
  };
}

function parsingInto(format: ExportFormat): XleCommands[string] {
  return {
    help: `parse, and write ${EXPORT_FORMATS[format].help}`,
    async run(shell, [sentence, name]) {
      const parse = await parseAndKeep(shell, shell.parser(), sentence);
      return print(shell, { parse, index: 0n }, format, name);
    },
  };
}

async function factsAsXml(shell: Shell, path: string, type: string): Promise<string> {
  const { factsXml, readFacts } = await loadTransfer();
  const file = readFacts(path, shell.optionsFor());
  if (file.kind !== type.toLowerCase())
    throw new TclError(`${path} is of the type ${file.kind.toUpperCase()}, not ${type}`);
  return factsXml(file);
}

export const printingCommands: XleCommands = {
  'print-fs-as-prolog ?file? ?parser?': printing('prolog', 'fs'),
  'print-prolog-chart-graph ?file? ?parser?': printing('packed-prolog', 'fschart'),
  'print-fs-as-lex ?file? ?parser?': printing('lex', 'fs'),
  'print-chart-graph ?file? ?parser?': printing('packed-lex', 'fschart'),
  'print-fs-as-triples ?file? ?parser?': printing('triples', 'triples'),
  'print-fs-as-latex ?file? ?parser?': printing('latex', 'fs', 'structure'),
  'print-fs-as-svg ?file? ?parser?': printing('svg', 'fs', 'structure'),
  'print-tree ?file? ?parser?': printing('tree', 'tree'),
  'print-tree-as-sexp ?file? ?parser?': printing('sexp', 'tree'),
  'print-tree-as-latex ?file? ?parser?': printing('latex', 'tree', 'tree'),
  'print-tree-as-svg ?file? ?parser?': printing('svg', 'tree', 'tree'),
  'fs sentence file': parsingInto('packed-prolog'),
  'xml-fs sentence file': parsingInto('packed-xml'),
  'triples sentence file ?word ...?': {
    help: `${parsingInto('triples').help}; or ${programCommand('triples').help}`,
    run(shell, args) {
      if (args.length > 2 && args[0] !== 'match')
        throw new TclError(
          'wrong # args: should be "triples sentence file" or "triples match system gold ?option value ...?"',
        );
      return (args.length > 2 ? programCommand('triples') : parsingInto('triples')).run(shell, args);
    },
  },
  'xml-triples sentence file': parsingInto('triples-xml'),
  'to_xml inputFolder inputFile outputFolder outputFile type': {
    help: 'convert a Prolog file to XML; the type is FS, TRIPLES, XFR, SEM, KR, or another word for any Prolog',
    async run(shell, [inputFolder, input, outputFolder, output, type]) {
      const known = ['FS', 'TRIPLES'].find((name) => type !== '' && name.startsWith(type));
      const path = shell.path(join(inputFolder, input));
      const xml = known
        ? await exportParse(await readParse(path, shell.optionsFor()), known === 'FS' ? 'packed-xml' : 'triples-xml')
        : await (/^(SEM|KR|XFR)$/.test(type) ? factsAsXml(shell, path, type) : prologAsXml(path));
      shell.save(join(outputFolder, output), xml);
    },
  },
  'print-prolog-grammar file ?-lexentries? ?-cfg? ?parser?': {
    help: 'write the grammar as Prolog; -cfg makes every rule binary',
    run(shell, args) {
      const flags = takeOptions(
        args.filter((word) => /^-./.test(word)),
        ['-lexentries', '-cfg'],
      );
      const [name = '-', handle] = args.filter((word) => !/^-./.test(word));
      shell.save(
        name,
        xleToolsOf(shell.parser(handle)).asProlog({ entries: flags.has('-lexentries'), binary: flags.has('-cfg') }),
      );
    },
  },
};
