// Readings and proofs as LaTeX: DRSs as boxes, and proofs as trees of natural deduction.
import type { Glue } from '../../engine/internal.js';
import { printable } from './characters.js';
import { escaped, latexDocument } from './latex.js';

const SIGNS: Record<string, string> = {
  λ: '\\lambda',
  ι: '\\iota',
  '∀': '\\forall',
  '∃': '\\exists',
  '∧': '\\wedge',
  '∨': '\\vee',
  '¬': '\\neg',
  '→': '\\rightarrow',
  '↔': '\\leftrightarrow',
  '⇒': '\\Rightarrow',
  '⊸': '\\multimap',
  '<': '\\langle',
  '>': '\\rangle',
  '{': '\\{',
  '}': '\\}',
};

/** A type after `_`, a binder's sign, a name, or any other character. */
const TOKEN =
  /_(\p{Ll}(?![\p{L}\p{N}_])|<[a-z<>,]*>)|[λι](?=[A-Za-z])|([\p{L}\p{M}\p{N}]+(?:[ '-][\p{L}\p{M}\p{N}]+)*)|./gsu;

/** For math mode. Names are set as text, since they are the user's and may have any character. */
function math(text: string): string {
  return printable(text).replace(TOKEN, (token, type?: string, name?: string) => {
    if (type) return `_{${math(type)}}`;
    if (name)
      return /^[A-Za-z]\d*$|^\d+$/.test(name)
        ? name.replace(/(?<=\D)\d+/, '{\\scriptstyle $&}')
        : `\\textit{${escaped(name)}}`;
    if (Object.hasOwn(SIGNS, token)) return `${SIGNS[token]} `;
    return /[ ()[\],.=+]/.test(token) ? token : `\\textrm{${escaped(token)}}`;
  });
}

function drawn(drawing: Glue.Drawing): string {
  return drawing.map((piece) => (typeof piece === 'string' ? math(piece) : box(piece))).join('');
}

function box({ referents, conditions }: Glue.Box): string {
  const rows = conditions.map((condition) => `{${drawn(condition)}}`);
  return `\\drs{${referents.map(math).join('\\;')}}{${rows.join(' \\\\\n')}}`;
}

function meaning({ text, drawing }: Pick<Glue.Reading, 'text' | 'drawing'>): string {
  return drawing ? drawn(drawing) : math(text);
}

/** Whole meanings would make a proof metres wide, so only the leaves and the conclusion have theirs. */
function proof(step: Glue.ProofStep, indent = ''): string {
  const { rule, hypothesis, daughters } = step;
  const formula = math(step.formula);
  const text = indent === '' || daughters.length === 0 ? `${meaning(step)} : ${formula}` : formula;
  if (daughters.length === 0) return `${indent}{${rule === 'hypothesis' ? `[${text}]^{${hypothesis}}` : text}}`;
  const label = rule === 'elimination' ? '\\mathcal{E}' : `\\mathcal{I},${hypothesis}`;
  const above = daughters.map((daughter) => proof(daughter, `${indent}  `)).join(' \\qquad\n');
  return `${indent}\\step{\\multimap_{${label}}}{${text}}{\n${above}}`;
}

const PREAMBLE = String.raw`\usepackage{amssymb}
% \drs{referents}{conditions}, and \step{rule}{conclusion}{what it follows from}
\newcommand{\drs}[2]{\vcenter{\kern2pt\hbox{$\begin{array}{|l|}\hline{#1}\\\hline#2\\\hline\end{array}$}\kern2pt}}
\newcommand{\step}[3]{\vbox{\offinterlineskip\halign{\hfil$##$\hfil&\,\smash{\lower2pt\hbox{$\scriptstyle##$}}\cr
  #3\cr\noalign{\kern2pt}\multispan1\hrulefill&#1\cr\noalign{\kern2pt}\mathstrut#2\cr}}}`;

/** A document with a page for each reading and each proof. */
export function meaningsLatex(figures: (Glue.Reading | Glue.ProofStep)[]): string {
  const pages = figures.map((figure) => `$${'rule' in figure ? proof(figure) : meaning(figure)}$`);
  return latexDocument(pages, PREAMBLE);
}
