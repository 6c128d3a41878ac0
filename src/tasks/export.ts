// Every format that a parse can be written in, for the prompt, the workbench and `xale export` alike.
import { type Parse, type Solution, type WriteOptions, writeParse } from '../../engine/index.js';
import {
  type FeatureChoices,
  type Figure,
  latexOf,
  printLine,
  sExpression,
  shownTree,
  simpleMrs,
  svgOf,
  treeView,
} from '../views/index.js';

export interface ExportOptions extends Omit<WriteOptions, 'format'> {
  /** For a drawing. The default is both. */
  part?: 'tree' | 'structure';
  /** For a drawing: all of a structure, or which features to hide and put first. */
  full?: boolean;
  choices?: FeatureChoices;
}

type Writer = (parse: Parse, options: ExportOptions) => string | Promise<string>;

/** The formats that can also draw a pane, or the answer to a query. */
export const DRAWINGS = { latex: latexOf, svg: svgOf };

function chosenIndex({ sentence, solutions, unoptimal }: Parse, { solution = 0 }: ExportOptions): bigint {
  const index = BigInt(solution);
  if (index < solutions + unoptimal) return index;
  throw new RangeError(`"${sentence}" has no solution${index > 0n ? ` ${index + 1n}` : ''}`);
}

/** The engine writes XLE's own formats. */
function unpacked(format: WriteOptions['format']): Writer {
  return (parse, options) => writeParse(parse, { ...options, format, solution: chosenIndex(parse, options) });
}

function packed(format: WriteOptions['format']): Writer {
  return (parse, options) => writeParse(parse, { ...options, format, solution: undefined });
}

function fromSolution(write: (solution: Solution, options: ExportOptions) => string): Writer {
  return (parse, options) => write(parse.solution(chosenIndex(parse, options)), options);
}

function drawing(draw: (figures: Figure[]) => string): Writer {
  return fromSolution(({ derivation, structure }, { part, full, choices }) =>
    draw(
      [{ tree: shownTree(derivation) }, { structure, folds: { full, choices } }].filter(
        (figure) => !part || part in figure,
      ),
    ),
  );
}

function treeText({ derivation }: Solution): string {
  return treeView(shownTree(derivation))
    .map((line) => `${printLine(line)}\n`)
    .join('');
}

function mrsText({ structure: { mrs } }: Solution): string {
  if (mrs) return simpleMrs(mrs);
  throw new RangeError('this solution has no MRS; a TRALE grammar says by liszt_path where that is');
}

/** Where only a file's name is given, the first format with its extension is taken. */
export const EXPORT_FORMATS = {
  prolog: { extension: '.pl', help: "one solution, as XLE's Prolog", write: unpacked('prolog') },
  'packed-prolog': {
    extension: '.pl',
    help: "all the optimal solutions, as XLE's packed Prolog",
    write: packed('prolog'),
  },
  lex: { extension: '.lfg', help: 'one solution, as constraints', write: unpacked('lex') },
  'packed-lex': {
    extension: '.lfg',
    help: 'all the optimal solutions, as constraints with contexts',
    write: packed('lex'),
  },
  xml: { extension: '.xml', help: "one solution, as XLE's XML", write: unpacked('xml') },
  'packed-xml': { extension: '.xml', help: "all the optimal solutions, as XLE's packed XML", write: packed('xml') },
  triples: { extension: '.txt', help: 'one solution, as dependency triples', write: unpacked('triples') },
  'triples-xml': { extension: '.xml', help: 'those triples as XML', write: unpacked('triples-xml') },
  tree: { extension: '.tree', help: 'the tree, drawn in text', write: fromSolution(treeText) },
  sexp: {
    extension: '.txt',
    help: 'the tree, as an S-expression',
    write: fromSolution(({ derivation }) => `${sExpression(derivation)}\n`),
  },
  mrs: { extension: '.mrs', help: "a TRALE result's MRS, as SimpleMRS", write: fromSolution(mrsText) },
  latex: { extension: '.tex', help: 'for a paper, with forest and langsci-avm', write: drawing(latexOf) },
  svg: { extension: '.svg', help: 'for a paper or a page, as a drawing', write: drawing(svgOf) },
} satisfies Record<string, { extension: string; help: string; write: Writer }>;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

/** Throws a RangeError that says why a parse cannot be written so. */
export async function exportParse(parse: Parse, format: ExportFormat, options: ExportOptions = {}): Promise<string> {
  return EXPORT_FORMATS[format].write(parse, options);
}
