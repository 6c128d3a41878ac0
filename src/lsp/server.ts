// The server's life: what it offers, and the files that the client opens, changes and closes.
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  createConnection,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { openWorkspace } from '../../engine/internal.js';
import type { Engine } from '../worker/index.js';
import { Compiler } from './compiler.js';
import { Diagnostics } from './diagnostics.js';
import { answerWithFixes } from './fixes.js';
import { answerAboutNames, describeName, hoverOf } from './names.js';
import { OpenFiles } from './open-files.js';
import { answerAboutFiles, LEGEND } from './outline.js';
import { Positions } from './positions.js';
import { verdictText } from './sentences.js';
import { Tests } from './tests.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['@', '(', '=', ':'] },
  signatureHelpProvider: { triggerCharacters: ['(', ' ', ','] },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true, range: true },
  foldingRangeProvider: true,
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  inlayHintProvider: true,
  codeLensProvider: {},
};

function followFiles(connection: Connection, files: OpenFiles, diagnostics: Diagnostics, compiler: Compiler): void {
  connection.onDidOpenTextDocument(({ textDocument }) => files.open(textDocument) && diagnostics.schedule(true));
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const file = files.get(uri);
    if (!file) return;
    for (const change of contentChanges) diagnostics.edited(file, files.edit(file, change));
    file.version = version;
    diagnostics.schedule(false);
  });
  connection.onDidCloseTextDocument(({ textDocument }) => {
    const file = files.get(textDocument.uri);
    if (file) files.close(file);
    diagnostics.schedule(false);
  });
  // A file may have joined a grammar or left it, and a transducer may have changed.
  const lookAgain = (): void => {
    for (const file of files.all) files.findGrammar(file);
    compiler.drafts.clear();
    diagnostics.schedule(true);
  };
  connection.onDidSaveTextDocument(lookAgain);
  connection.onDidChangeWatchedFiles(lookAgain);
  connection.onShutdown(() => diagnostics.stop());
}

function answer(connection: Connection, files: OpenFiles, engine: Engine, client: ClientCapabilities): void {
  const compiler = new Compiler(engine, files);
  const diagnostics = new Diagnostics(connection, files, compiler);
  const tests = new Tests(files, compiler, diagnostics);
  followFiles(connection, files, diagnostics, compiler);
  answerAboutNames(connection, files);
  answerAboutFiles(connection, files, client);
  answerWithFixes(connection, files, compiler, diagnostics, tests);
  tests.answer(connection, client);
  connection.onHover(async ({ textDocument, position }, token) => {
    const name = describeName(files, textDocument, position);
    if (name) return { ...hoverOf(name.text, client), range: files.positions.rangeOn(name.use) };
    const sentences = await tests.counted(textDocument.uri, token, true);
    const sentence = sentences.find(({ from, to }) => from.line <= position.line && position.line <= to.line);
    return sentence && hoverOf(verdictText(sentence), client);
  });
}

/** Serves one client. The process ends when that leaves. */
export async function serve(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  engine: Engine,
  version: string,
): Promise<void> {
  const workspace = await openWorkspace();
  const connection = createConnection(input, output);
  connection.onInitialize(({ capabilities: client }) => {
    const positions = new Positions(client);
    answer(connection, new OpenFiles(workspace, positions), engine, client);
    const { encoding } = positions;
    return {
      capabilities: { ...CAPABILITIES, positionEncoding: encoding },
      offsetEncoding: encoding,
      serverInfo: { name: 'xale', version },
    };
  });
  connection.listen();
}
