import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { grammarOnDisk, XALE } from './grammar.js';

/** The built server, on a copy of the grammar. Files are named as in that. */
export async function connect(capabilities = {}) {
  const pathOf = grammarOnDisk();
  const server = spawn(process.execPath, [XALE, 'lsp', '--stdio'], {
    cwd: dirname(pathOf('xlerc')),
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const [diagnostics, messages] = [new Map(), []];
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics: all }) =>
    diagnostics.set(uri, all),
  );
  connection.onNotification('window/showMessage', ({ message }) => messages.push(message));
  connection.listen();
  const uriOf = (name) => pathToFileURL(pathOf(name)).href;
  const initialized = await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities });
  let version = 0;
  const notify = (method, name, rest, document) =>
    connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri: uriOf(name), version: ++version, ...document },
      ...rest,
    });
  return {
    initialized,
    connection,
    messages,
    pathOf,
    uriOf,
    notify,
    open: (name, text = readFileSync(pathOf(name), 'utf8')) =>
      notify('didOpen', name, {}, { languageId: 'xale', text }),
    edit: (name, range, text) => notify('didChange', name, { contentChanges: [{ range, text }] }),
    ask: (method, name, rest, ...token) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...rest }, ...token),
    remarks: (name) => diagnostics.get(uriOf(name))?.map(({ range, message }) => `${range.start.line}: ${message}`),
    async exit() {
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      const [status] = await once(server, 'exit');
      connection.dispose();
      return status;
    },
  };
}
