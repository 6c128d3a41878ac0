import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';

function folded(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

/** The files under `folder` that these path parts name, whatever their letter case. */
function matches(folder: string, parts: string[]): string[] {
  if (parts.length === 0) return [folder];
  const [first, ...rest] = parts;
  if (first === '..' || first === '.') return matches(join(folder, first), rest);
  try {
    return readdirSync(folder).flatMap((name) =>
      folded(name) === folded(first) ? matches(join(folder, name), rest) : [],
    );
  } catch {
    return [];
  }
}

function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}

/** XLE+Glue makes `X.lfg` from `X.lfg.glue`, and grammars name the former. */
export function glueSourceOf(path: string): string | undefined {
  return path.endsWith('.lfg') && existsSync(`${path}.glue`) ? `${path}.glue` : undefined;
}

/**
 * Finds a file that another file names. A name that was written on another machine (with backslashes, in another letter
 * case, or under someone's home folder) resolves, with a warning, to the one file that fits it: beside `namedIn`, or
 * for an absolute name also in the folder above. No file stands in for one that it names, nor does any of `open`.
 */
export function findNamedFile(name: string, namedIn: string, open: string[] = []): { path: string; warning?: string } {
  const folder = dirname(namedIn);
  const path = isAbsolute(name) ? name : join(folder, name);
  const glue = glueSourceOf(path);
  if (glue || existsSync(path)) return { path: glue ?? path };
  const parts = name.split(/[\\/]+/).filter((part) => part !== '');
  const isRooted = /^([\\/~]|[a-z]:)/i.test(name);
  const taken = new Set([namedIn, ...open].map(realPath));
  for (const start of isRooted ? [folder, join(folder, '..')] : [folder]) {
    for (let skipped = 0; skipped < (isRooted || name.startsWith('..') ? parts.length : 1); skipped++) {
      const found = matches(start, parts.slice(skipped)).filter((file) => !taken.has(realPath(file)));
      if (found.length === 1)
        return {
          path: glueSourceOf(found[0]) ?? found[0],
          warning: `there is no file ${name}, so ${found[0]} is read in its place`,
        };
      if (found.length > 1)
        return { path, warning: `${name} could be ${found.join(' or ')}; write the one that you mean` };
    }
  }
  return { path };
}
