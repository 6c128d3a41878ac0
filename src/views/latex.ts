// Figures as LaTeX: trees for the package forest, and matrices for langsci-avm.
import { displayed, printable } from './characters.js';
import { type Cell, cellsOf, type Figure, type Piece } from './figure.js';
import { lineText } from './line.js';
import { inAscii } from './theme.js';
import type { TreeSpot } from './tree.js';

const SPELLINGS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '{': '\\textbraceleft{}',
  '}': '\\textbraceright{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\textquotedbl{}',
  "'": '\\textquotesingle{}',
  '`': '\\textasciigrave{}',
  '-': '-{}',
  ',': ',{}',
  '‘': '`{}',
  '’': "'{}",
  '…': '\\dots{}',
  '⟨': '\\ensuremath{\\langle}',
  '⟩': '\\ensuremath{\\rangle}',
  '≠': '\\ensuremath{\\neq}',
};

/** Two hyphens or commas would join into one sign. */
export function escaped(text: string): string {
  return text.replace(/[\\^~<>|"'`‘’…⟨⟩≠{}$&#%_]|-(?=-)|,(?=,)/g, (mark) => SPELLINGS[mark] ?? `\\${mark}`);
}

function forest({ label, daughters, folded, node }: TreeSpot, indent: string): string {
  const isWord = node.daughters.length === 0;
  const head = `{${escaped(printable(label))}}${isWord ? ', font=\\itshape' : ''}`;
  if (folded !== undefined) return `${indent}[${head} [{${escaped(printable(folded))}}, roof, font=\\itshape]]`;
  return `${indent}[${head}${daughters.map((daughter) => `\n${forest(daughter, `${indent}  `)}`).join('')}]`;
}

/** Inside \avm, brackets and the plus sign are commands, even in a group, so they are given by number. */
function plain(text: string): string {
  return `{${escaped(text).replace(/[[\]()+!]/g, (mark) => `\\symbol{${mark.charCodeAt(0)}}`)}}`;
}

function piece({ kind, text }: Piece): string {
  const rows = text.split('\n');
  if (rows.length > 1) return `$\\vcenter{${rows.map((row) => `\\hbox{\\strut${plain(row)}}`).join('')}}$`;
  return kind === 'tag' ? `\\tag{${text}}` : kind === 'type' ? `\\type{${plain(text)}}` : plain(text);
}

const MARKS = { ',': '{,~}', '|': '{~\\textbar{}~}' };

function matrix({ pieces, type, features, members, collection, notes = [] }: Cell, indent: string): string {
  const inner = `${indent}  `;
  // langsci-avm gets the width of a set right only if its members are in the second column.
  const inSet = members?.map((member) => `${members.length > 1 ? '& ' : ''}${matrix(member, `${inner}  `)}`);
  const set = inSet && `\\{ ${inSet.join(` \\\\\n${inner}  `)} \\}`;
  const head = pieces.map(piece).join('');
  if (collection) {
    const [left, right] = collection.kind === 'list' ? ['<', '>'] : ['\\{', '\\}'];
    const elements = collection.elements.map(({ value, mark }) => matrix(value, inner) + (mark ? MARKS[mark] : ''));
    return `${head}${left} ${elements.join(`\n${inner}`)} ${right}`;
  }
  if (features.length === 0) return head + (set ?? '');
  const rows = features.map(({ name, value }) => `${plain(name)} & ${matrix(value, inner)}`);
  if (set) rows.push(`\\punk{}{${set}}`);
  for (const note of notes) rows.push(`\\punk{${plain(note)}}{}`);
  return `${head}[ ${type === undefined ? '' : `\\type*{${plain(type)}}\n${inner}`}${rows.join(` \\\\\n${inner}`)} ]`;
}

function figureText(figure: Figure): string[] {
  if ('tree' in figure) return [`\\begin{forest}\n${forest(figure.tree, '')}\n\\end{forest}`];
  if ('lines' in figure) {
    const rows = figure.lines.map((line) => `{}${escaped(inAscii(displayed(lineText(line)))).replaceAll(' ', '~')}`);
    return [`{\\ttfamily\\begin{tabular}{@{}l@{}}\n${rows.join(' \\\\\n')}\n\\end{tabular}}`];
  }
  return cellsOf(figure).map(
    ({ label, cell }) =>
      `${label ? `${escaped(label)}: ` : ''}\\avm[attributes=\\normalfont, values=\\normalfont]{\n${matrix(cell, '')}\n}`,
  );
}

/** What pdflatex cannot set with the T1 encoding. */
const BEYOND_T1 = /[\u0180-\uffffĦħĸĿŀŉŦŧſ]/;

const FOR_ANY_ENGINE = String.raw`\usepackage{iftex}
\ifpdftex
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
\else
  \usepackage{fontspec}
\fi`;

/** Sets the first of these fonts that is installed. XeTeX would try to generate a missing one whose name has no space. */
function firstFont(command: string, [font, ...others]: string[]): string {
  return font ? `\\IfFontExistsTF{${font}}{\\${command}{${font}}}{%\n${firstFont(command, others)}}` : '';
}

/** TeX's default font lacks most phonetic letters, and would leave them out with only a line in the log. */
const FOR_UNICODE = String.raw`\usepackage{fontspec}
% These fonts have phonetic, Greek and Cyrillic letters. For another script, name a font that has it.
${firstFont('setmainfont', ['Gentium Plus', 'Noto Serif', 'DejaVu Serif', 'Charis SIL', 'CMU Serif', 'Times New Roman'])}
${firstFont('setmonofont', ['DejaVu Sans Mono', 'CMU Typewriter Text'])}
\tracinglostchars=2 % Warns of each letter that the font lacks.`;

/** A document that compiles as it is, with a page for each figure. What is between its markers can be copied. */
export function latexOf(figures: Figure[]): string {
  return latexDocument(figures.flatMap(figureText), '\\usepackage[linguistics]{forest}\n\\usepackage{langsci-avm}');
}

export function latexDocument(figures: string[], preamble: string): string {
  const pages = figures.map((text) => `\\begin{fig}%\n${text}%\n\\end{fig}\n`);
  const needsUnicode = pages.some((page) => BEYOND_T1.test(page));
  const [engine, others] = needsUnicode ? ['xelatex', 'lualatex'] : ['pdflatex', 'xelatex or lualatex'];
  return String.raw`% !TeX program = ${engine}
% Compile with ${engine}, or else with ${others}.
\documentclass[multi=fig, border=4pt]{standalone}
${needsUnicode ? FOR_UNICODE : FOR_ANY_ENGINE}
${preamble}
\newenvironment{fig}{}{}
\begin{document}
${pages.join('')}\end{document}
`;
}
