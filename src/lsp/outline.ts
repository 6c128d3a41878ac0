// The requests about a whole file or grammar: symbols, semantic tokens, folding and formatting.
import {
  type ClientCapabilities,
  type Connection,
  type DocumentSymbol,
  type Range,
  SemanticTokensBuilder,
  SymbolKind,
  type TextEdit,
} from 'vscode-languageserver';
import type { Heading } from '../../engine/internal.js';
import { indentations } from '../editor/index.js';
import { KINDS } from './kinds.js';
import type { OpenFiles } from './open-files.js';

const MOST_SYMBOLS = 500;

export const LEGEND = {
  tokenTypes: [...new Set(Object.values(KINDS).map(({ token }) => token))],
  /** An attribute or value that is set, and not only tested, is a `modification`. */
  tokenModifiers: ['definition', 'modification'],
};

function withParts(headings: Heading[]): Heading[] {
  return headings.flatMap((heading) => [heading, ...heading.parts]);
}

export function answerAboutFiles(connection: Connection, files: OpenFiles, capabilities: ClientCapabilities): void {
  const { positions, workspace } = files;

  connection.onDocumentSymbol(({ textDocument }) => {
    const place = files.placeOf(textDocument);
    if (!place) return null;
    const symbols = (headings: Heading[]): DocumentSymbol[] =>
      headings
        .filter(({ title }) => title.trim() !== '')
        .map(({ title, defines, parts, ...stretch }) => ({
          name: title,
          detail: defines?.kind,
          kind: defines ? KINDS[defines.kind].symbol : SymbolKind.Module,
          range: positions.range(stretch, place.lines),
          selectionRange: positions.range(defines ?? { from: stretch.from, to: stretch.from }, place.lines),
          children: symbols(parts),
        }));
    const nested = symbols(place.index.outline(place.path));
    if (capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return nested;
    return nested
      .flatMap((symbol) => [symbol, ...(symbol.children ?? [])])
      .map(({ name, kind, range }) => ({ name, kind, location: { uri: place.uri, range } }));
  });

  connection.onWorkspaceSymbol(({ query }) => {
    const mains = new Set(files.all.flatMap(({ main }) => main ?? []));
    return [...mains]
      .flatMap((main) => workspace.index(main).search(query, MOST_SYMBOLS))
      .map((use) => ({
        name: use.name,
        kind: KINDS[use.kind].symbol,
        containerName: use.kind,
        location: { uri: files.uriOf(use.file), range: positions.rangeOn(use) },
      }));
  });

  const tokens = (document: { uri: string }, range?: Range): { data: number[] } => {
    const place = files.placeOf(document);
    const builder = new SemanticTokensBuilder();
    for (const use of place?.index.namesOn(place.path, range?.start.line, range?.end.line) ?? []) {
      const { start, end } = positions.rangeOn(use);
      const [type, modifiers] = [
        LEGEND.tokenTypes.indexOf(KINDS[use.kind].token),
        ['defines', 'sets'].indexOf(use.role) + 1,
      ];
      if (end.line === start.line)
        builder.push(start.line, start.character, end.character - start.character, type, modifiers);
    }
    return { data: builder.build().data };
  };
  connection.languages.semanticTokens.on(({ textDocument }) => tokens(textDocument));
  connection.languages.semanticTokens.onRange(({ textDocument, range }) => tokens(textDocument, range));

  connection.onFoldingRanges(({ textDocument }) => {
    const place = files.placeOf(textDocument);
    return withParts(place?.index.outline(place.path) ?? [])
      .filter(({ from, to }) => to.line > from.line)
      .map(({ from, to }) => ({ startLine: from.line, endLine: to.line }));
  });

  /** Indents the items that the range touches, each as a whole. */
  const format = (document: { uri: string }, range?: Range): TextEdit[] | null => {
    const place = files.placeOf(document);
    const formalism = place?.main && workspace.formalismOf(place.main);
    if (!place || !formalism) return null;
    const [first, last] = range
      ? [range.start.line, Math.max(range.start.line, range.end.line - Number(range.end.character === 0))]
      : [0, Infinity];
    const items = withParts(place.index.outline(place.path)).filter(
      ({ from, to, parts }) => parts.length === 0 && from.line <= last && first <= to.line,
    );
    const wanted = items.flatMap(({ from, to }) =>
      Array.from({ length: to.line - from.line }, (_, i) => from.line + 1 + i),
    );
    return [...indentations(place.lines, formalism, wanted)].map(([line, newText]) => {
      const margin = { from: { line, column: 0 }, to: { line, column: place.lines[line].search(/\S/) } };
      return { range: positions.range(margin, place.lines), newText };
    });
  };
  connection.onDocumentFormatting(({ textDocument }) => format(textDocument));
  connection.onDocumentRangeFormatting(({ textDocument, range }) => format(textDocument, range));
}
