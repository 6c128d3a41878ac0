// Reading a test file, with a digest by which a later run can tell that it is the same.
import { createHash } from 'node:crypto';
import {
  type Diagnostic,
  decodeText,
  type Grammar,
  readWholeFile,
  type TestItem,
  TestRun,
  type TextFormat,
} from '../../../engine/index.js';
import { causeOf, lineAndColumnAt, Refusal } from '../errors.js';

export interface TestFile {
  run: TestRun;
  format: TextFormat;
  digest: string;
  /** What is wrong with the file's bytes, and what is probably not read as it was meant. */
  diagnostics: Diagnostic[];
}

export function digestOf(parts: (string | Uint8Array)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part), createHash('sha256'))
    .digest('hex')
    .slice(0, 24);
}

export function openTestFile(path: string, encoding?: string): TestFile {
  let bytes: Buffer;
  try {
    bytes = readWholeFile(path);
  } catch (error) {
    throw new Refusal(`cannot read ${path}: ${causeOf(error)}`);
  }
  const { text, format, problem } = decodeText(bytes, encoding);
  const { line, column } = lineAndColumnAt(text, problem?.at ?? 0);
  const place = { file: path, line, column };
  const diagnostics: Diagnostic[] = problem ? [{ severity: problem.severity, message: problem.message, ...place }] : [];
  const [run, lines] = [new TestRun(text), text.split('\n')];
  for (const doubt of run.doubts())
    diagnostics.push({ severity: 'warning', file: path, ...doubt, excerpt: lines[doubt.line - 1] });
  return { run, format, digest: digestOf([text]), diagnostics };
}

export function ownTestItems(grammar: Grammar): TestItem[] {
  return (grammar.testItems?.() ?? []).map(({ source: { file, line }, ...item }) => ({ ...item, file, line }));
}

/** A grammar's own items, as if they were a test file. */
export function asTestFile(items: TestItem[]): TestFile {
  return {
    run: new TestRun(items),
    format: decodeText(new Uint8Array()).format,
    digest: digestOf([JSON.stringify(items)]),
    diagnostics: [],
  };
}
