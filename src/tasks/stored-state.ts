// What xale keeps between runs: where it lies, and its format, which is JSON with a version.

import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { decodeText, readWholeFile } from '../../engine/index.js';
import { writeAtomically } from './atomic-writes.js';
import { causeOf, lineAndColumnAt, Refusal } from './errors.js';
import { canonicalPath, homeFolder } from './paths.js';

export interface Folders {
  /** Holds the user's settings file. */
  config: string;
  /** Holds histories and recovery files. */
  state: string;
  /** Holds recovery files while the state folder cannot, as when a home folder's quota is used up. */
  fallback?: string;
}

/** A relative folder would lie in whichever folder xale is started in, so it is ignored, as XDG prescribes. */
function absolute(folder: string | undefined, otherwise: string): string {
  return folder && isAbsolute(folder) ? folder : otherwise;
}

export function userFolders(env: NodeJS.ProcessEnv): Folders {
  return {
    config: join(absolute(env.XDG_CONFIG_HOME, join(homeFolder(), '.config')), 'xale'),
    state: join(absolute(env.XDG_STATE_HOME, join(homeFolder(), '.local', 'state')), 'xale'),
    fallback: join(absolute(tmpdir(), '/tmp'), `xale-${process.getuid?.() ?? 'spare'}`),
  };
}

/** Whether only this user can use a folder. Anyone could have made one in the temporary folder beforehand. */
export function isPrivateFolder(path: string): boolean {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  return stats?.isDirectory() === true && stats.uid === process.getuid?.() && (stats.mode & 0o077) === 0;
}

/** The file, in one of the state folder's parts, that belongs to one of the user's files. */
export function stateFile({ state }: Folders, part: string, path: string): string {
  const digest = createHash('sha256').update(canonicalPath(path)).digest('hex').slice(0, 12);
  return join(state, part, `${stemOf(path)}${digest}.json`);
}

function stemOf(path: string): string {
  return `${basename(path).slice(0, 60)}-`;
}

/** False where there is surely no such state file. Loading the code for its digest takes a tenth of a short run. */
export function mayHaveStateFile({ state }: Folders, part: string, path: string): boolean {
  const folder = join(state, part);
  return fs.existsSync(folder) && fs.readdirSync(folder).some((name) => name.startsWith(stemOf(path)));
}

/** The version of every format that the workbench stores. */
const VERSION = 1;

export function writeRecord(path: string, record: object): void {
  try {
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeAtomically(path, `${JSON.stringify({ version: VERSION, ...record }, null, 1)}\n`);
  } catch (error) {
    throw new Refusal(`Cannot write ${path}: ${causeOf(error)}`);
  }
}

/** `JSON.parse` does not say where this is, so it is asked about ever shorter starts of the text. */
function unexpectedTokenIn(text: string): number {
  let [sound, faulty] = [0, text.length + 1];
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1;
    try {
      JSON.parse(text.slice(0, middle));
      sound = middle;
    } catch (error) {
      if (/^Unexpected token|is not valid JSON$/.test(causeOf(error))) faulty = middle;
      else sound = middle;
    }
  }
  return sound;
}

/** Undefined where the file is missing. Throws a Refusal where it is damaged, or of another version. */
export function readRecord(path: string): Record<string, unknown> | undefined {
  if (!fs.existsSync(path)) return undefined;
  let text: string | undefined;
  let record: unknown;
  try {
    text = decodeText(readWholeFile(path)).text;
    record = JSON.parse(text);
  } catch (error) {
    if (text === undefined) throw new Refusal(`${path}: ${causeOf(error)}`);
    const [, cause] = /^(.*?)( in JSON| at position|, (\.\.\.)?"|$)/s.exec(causeOf(error)) ?? [];
    const offset = / at position (\d+)/.exec(causeOf(error))?.[1] ?? unexpectedTokenIn(text);
    const { line, column } = lineAndColumnAt(text, Number(offset));
    throw new Refusal(`${path}:${line}:${column}: ${cause}`);
  }
  if (isRecord(record) && record.version === VERSION) return record;
  throw new Refusal(`${path}: this xale reads only files with "version": ${VERSION}`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
