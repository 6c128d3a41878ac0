// The requests about a test file: each sentence's count as a hint and as a lens, since clients show one or the other.
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  LSPErrorCodes,
  ResponseError,
} from 'vscode-languageserver';
import type { Compiler } from './compiler.js';
import type { Diagnostics } from './diagnostics.js';
import type { OpenFiles } from './open-files.js';
import { countText, type Sentence, sentencesOf } from './sentences.js';

/** A client that can be told to ask again gets what there is after this long. */
const PATIENCE_MS = 2000;

export class Tests {
  constructor(
    private readonly files: OpenFiles,
    private readonly compiler: Compiler,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** The sentences that have been parsed, once all have. Throws the protocol's error if the request is cancelled. */
  async counted(uri: string, token: CancellationToken, isImpatient = false): Promise<Sentence[]> {
    if (!this.files.get(uri)?.isTests) return [];
    const cancelled = new Promise((resolve) => token.onCancellationRequested(resolve));
    const limits = isImpatient ? [cancelled, sleep(PATIENCE_MS, undefined, { ref: false })] : [cancelled];
    for (let counted: Promise<void> | undefined; counted !== this.diagnostics.counted; ) {
      counted = this.diagnostics.counted;
      if (await Promise.race([counted.then(() => false), ...limits.map((limit) => limit.then(() => true))])) break;
    }
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'cancelled');
    const file = this.files.get(uri);
    return file?.main ? sentencesOf(file, this.compiler.current(file.main)).filter(({ outcome }) => outcome) : [];
  }

  answer(connection: Connection, { workspace }: ClientCapabilities): void {
    const { files } = this;
    const [hints, lenses] = [workspace?.inlayHint?.refreshSupport, workspace?.codeLens?.refreshSupport];
    this.diagnostics.onCounts = () => {
      if (!files.all.some(({ isTests }) => isTests)) return;
      if (hints) connection.languages.inlayHint.refresh().catch(() => {});
      if (lenses) connection.sendRequest('workspace/codeLens/refresh').catch(() => {});
    };
    connection.languages.inlayHint.on(async ({ textDocument: { uri }, range }, token) =>
      (await this.counted(uri, token, hints))
        .filter(({ to }) => range.start.line <= to.line && to.line <= range.end.line)
        .map((sentence) => ({
          position: files.positions.position(sentence.to, files.get(uri)?.lines[sentence.to.line]),
          label: countText(sentence),
          paddingLeft: true,
        })),
    );
    connection.onCodeLens(async ({ textDocument: { uri } }, token) =>
      (await this.counted(uri, token, lenses)).map((sentence) => ({
        range: files.positions.range(sentence, files.get(uri)?.lines ?? []),
        command: { title: countText(sentence), command: '' },
      })),
    );
  }
}
