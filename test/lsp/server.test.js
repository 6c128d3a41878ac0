import { existsSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { Positions } from '../../src/lsp/positions.js';
import { connect } from './client.js';

const WORDS = 'lexica/words.lfg';
const at = (line, character) => ({ position: { line, character } });
const range = (line, from, to, lastLine = line) => ({
  start: { line, character: from },
  end: { line: lastLine, character: to },
});
const soon = (read) => expect.poll(read, { timeout: 50_000, interval: 20 });

test.each([
  [{}, 'utf-16', 3],
  [{ general: { positionEncodings: ['utf-7', 'utf-8', 'utf-16'] } }, 'utf-8', 6],
  [{ offsetEncoding: ['utf-32'] }, 'utf-32', 2],
])('a client with %j counts in %s', (capabilities, encoding, character) => {
  const positions = new Positions(capabilities);
  expect([positions.encoding, positions.position({ line: 0, column: 3 }, '𐌰é x')]).toEqual([
    encoding,
    { line: 0, character },
  ]);
  expect(positions.point({ line: 0, character }, ['𐌰é x'])).toEqual({ line: 0, column: 3 });
});

describe('a client that counts bytes, and opens one file of a grammar', () => {
  let client;
  beforeAll(async () => {
    client = await connect({
      general: { positionEncodings: ['utf-8'] },
      textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
    });
    await client.open(WORDS);
  });
  afterAll(async () => {
    expect(await client.exit()).toBe(0);
    expect(existsSync(client.pathOf('ran'))).toBe(false);
  });

  test('finds definitions and references in the others, whatever their encoding', async () => {
    const { ask, uriOf, initialized } = client;
    expect(initialized.capabilities.positionEncoding).toBe('utf-8');
    expect(await ask('definition', WORDS, at(2, 16))).toEqual([{ uri: uriOf('toy.lfg'), range: range(10, 0, 4) }]);
    expect(await ask('references', WORDS, { ...at(1, 10), context: { includeDeclaration: false } })).toEqual([
      ...[range(1, 10, 14), range(2, 15, 19), range(3, 10, 14)].map((each) => ({ uri: uriOf(WORDS), range: each })),
      { uri: uriOf('old.lfg'), range: range(1, 11, 15) },
    ]);
    expect(await ask('documentHighlight', WORDS, at(1, 20))).toHaveLength(2);
  });

  test('gets hover, completion and signature help', async () => {
    const { ask } = client;
    expect((await ask('hover', WORDS, at(1, 10))).contents.value).toMatch(
      /^template PRON\n\nPRON\(P C\) = .*\s+\(\^ CASE\) ?= ?C\.$/,
    );
    expect((await ask('completion', WORDS, at(3, 11))).items).toMatchObject([
      { label: 'PRON', detail: 'template: P C', textEdit: { range: range(3, 10, 11) } },
    ]);
    expect(await ask('signatureHelp', WORDS, at(3, 19))).toMatchObject({
      signatures: [{ label: 'PRON(P, C)', parameters: [{ label: [5, 6] }, { label: [8, 9] }] }],
      activeParameter: 1,
    });
  });

  test('renames, refuses a collision, and is told what is not followed', async () => {
    const { ask, uriOf, messages } = client;
    expect(await ask('prepareRename', WORDS, at(1, 20))).toEqual({ range: range(1, 19, 22), placeholder: 'nom' });
    const { changes } = await ask('rename', WORDS, { ...at(1, 20), newName: 'subj' });
    expect(Object.keys(changes)).toEqual(['toy.lfg', WORDS, 'old.lfg'].map(uriOf));
    expect(changes[uriOf('old.lfg')]).toEqual([{ range: range(1, 20, 23), newText: 'subj' }]);
    await expect(ask('rename', WORDS, { ...at(1, 20), newName: 'acc' })).rejects.toThrow(
      'the value acc exists already',
    );
    await client.edit(WORDS, range(5, 0, 0), 'it N * @(CONCAT n %stem (^ CASE)).\n');
    await ask('rename', WORDS, { ...at(1, 20), newName: 'subj' });
    await client.edit(WORDS, range(5, 0, 0, 6), '');
    expect(messages).toEqual(['Not followed: words.lfg:6: CONCAT may build nom here.']);
  });

  test('gets symbols, tokens, folds and indentation', async () => {
    const { ask, open, connection, initialized } = client;
    await open('toy.lfg');
    const symbols = await ask('documentSymbol', 'toy.lfg');
    expect(symbols.map(({ name, children }) => [name, ...children.map((child) => child.name)].join())).toEqual([
      'T T CONFIG',
      'T T RULES,S',
      'T T TEMPLATES,PRON,CASE',
    ]);
    expect(await connection.sendRequest('workspace/symbol', { query: 'pro' })).toMatchObject([{ name: 'PRON' }]);
    const { tokenTypes } = initialized.capabilities.semanticTokensProvider.legend;
    const [template, parameter, attribute] = ['function', 'parameter', 'property'].map((type) =>
      tokenTypes.indexOf(type),
    );
    expect((await ask('semanticTokens/range', 'toy.lfg', { range: range(11, 0, 9) })).data).toEqual(
      [
        [11, 0, 4, template, 1],
        [0, 5, 1, parameter, 1],
        [0, 8, 4, attribute, 2],
        [0, 6, 1, parameter, 0],
      ].flat(),
    );
    expect(await ask('foldingRange', 'toy.lfg')).toEqual(
      expect.arrayContaining([
        { startLine: 4, endLine: 8 },
        { startLine: 5, endLine: 7 },
      ]),
    );
    expect(await ask('rangeFormatting', 'toy.lfg', { range: range(7, 0, 1), options: {} })).toEqual([
      { range: range(6, 0, 0), newText: ' '.repeat(9) },
      { range: range(7, 0, 0), newText: ' '.repeat(6) },
    ]);
  });

  test('hears of a slip as it is typed, and of its fix', async () => {
    const { ask, edit, remarks, uriOf } = client;
    await edit(WORDS, range(2, 19, 19), 'O');
    await soon(() => remarks(WORDS)).toEqual([
      '2: no template is named PRONO, so this call does nothing; did you mean PRON?',
    ]);
    const [fix] = await ask('codeAction', WORDS, { range: range(2, 0, 0), context: { diagnostics: [] } });
    expect(fix.edit.changes).toEqual({ [uriOf(WORDS)]: [{ range: range(2, 15, 20), newText: 'PRON' }] });
    await edit(WORDS, range(2, 15, 20), 'PRON');
    await soon(() => remarks(WORDS)).toEqual([]);
  });

  test('sees the counts of a test file follow the unsaved grammar, and can cancel its wait', async () => {
    const { ask, open, edit, remarks } = client;
    const hints = async () =>
      (await ask('inlayHint', 'toy.test', { range: range(0, 0, 0, 9) })).map(({ label }) => label);
    await open('toy.test');
    expect(await hints()).toEqual(['1 solution', 'no solution, but 1 expected']);
    expect(remarks('toy.test')).toEqual([
      expect.stringMatching(/^2: no solution, but 1 expected: .*acc.*nom|nom.*acc/),
    ]);
    expect((await ask('hover', 'toy.test', at(2, 1))).contents.value).toMatch(/CASE/);
    const fixes = await ask('codeAction', 'toy.test', { range: range(2, 0, 0), context: { diagnostics: [] } });
    expect(fixes.map(({ edit }) => edit.changes)).toContainEqual({
      [client.uriOf(WORDS)]: [{ range: range(3, 19, 22), newText: 'nom' }],
    });

    await edit(WORDS, range(3, 19, 22), 'nom');
    const source = new CancellationTokenSource();
    const cancelled = ask('codeLens', 'toy.test', {}, source.token);
    source.cancel();
    await expect(cancelled).rejects.toMatchObject({ code: -32800 });
    expect(await hints()).toEqual(['1 solution', '1 solution']);
    expect(remarks('toy.test')).toEqual([]);
  });

  test("takes a test file's grammar from the xlerc, and serves an ALE grammar beside it", async () => {
    const { ask, open, pathOf, remarks } = client;
    await open('testfile.lfg', 'she sleeps\n\n*she sleeps\n');
    expect(await ask('codeLens', 'testfile.lfg')).toMatchObject(
      ['1 solution', '1 solution, but none expected'].map((title) => ({ command: { title } })),
    );
    writeFileSync(pathOf('typed.pl'), '');
    await open('typed.pl', 'bot sub [a, b].\na intro [f:b].\nw ---> (a, b).');
    expect((await ask('hover', 'typed.pl', at(2, 8))).contents.value).toContain('intro [f:b]');
    await soon(() => remarks('typed.pl')).toContainEqual(expect.stringMatching(/^2: .*\bw\b/));
  });
});
