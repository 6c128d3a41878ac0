// Renames a sample of a grammar's names, in its files, and then renames them back. For the test and the benchmark.
import { readFileSync, writeFileSync } from 'node:fs';

const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Writes as the workbench would. */
function apply(edits, index, { decodeText, encodeLike }) {
  const encodings = new Map(edits.map(({ file }) => [file, index.declaredEncoding(file)]));
  for (const [file, encoding] of encodings) {
    const bytes = readFileSync(file);
    const { text, format } = decodeText(bytes, encoding);
    const lines = text.split('\n');
    for (const { from, to, new: name } of edits.filter((edit) => edit.file === file).reverse())
      lines[from.line] = lines[from.line].slice(0, from.column) + name + lines[from.line].slice(to.column);
    writeFileSync(file, encodeLike(lines.join('\n'), format, bytes));
  }
}

/** So many names of each kind. */
function sample(index, perKind, random) {
  const byKind = new Map();
  for (const { mention } of index.find(({ isImplied }) => !isImplied))
    byKind.set(mention.kind, (byKind.get(mention.kind) ?? new Set()).add(mention.name));
  return [...byKind].flatMap(([kind, all]) => {
    const names = [...all].map((name) => ({ kind, name, order: random() }));
    return names.sort((a, b) => a.order - b.order).slice(0, perKind);
  });
}

/**
 * `countsOf(sentences)` loads the grammar as it is on disk, and gives something to compare. A name whose renaming is
 * refused, or comes with a caveat, is only counted. Gives those counts, and what went wrong.
 */
export async function roundTrip({ path, sentences, countsOf, perKind, random, tools }) {
  const workspace = new tools.Workspace();
  const index = workspace.index(path);
  const originals = index.files().map((file) => [file.path, readFileSync(file.path)]);
  const before = await countsOf(sentences);
  const result = { renamed: [], refused: [], warned: [], faults: [] };
  const placeOf = ({ kind }, name) =>
    index.find((mention) => mention.kind === kind && mention.name === name && !mention.isImplied)[0];
  const plan = ({ document, item, mention }, name) =>
    workspace.rename(path, document.path, document.pointAt(item.at + mention.from), name);
  const hasLexicalRules = index.files().some(({ source }) => /\bmorphs\b/.test(source.text));
  const words = [...new Set(index.find(({ kind }) => kind === 'word').map(({ mention }) => mention.name))];
  /** It is a token, and no other word is spelled from it, holds it, or is it in other letter case. */
  const isPlainWord = (word) =>
    /^[\p{Ll}\p{Lo}\p{M}]+$/u.test(word) &&
    !hasLexicalRules &&
    !words.some(
      (other) =>
        other !== word &&
        other
          .toLowerCase()
          .split(/[^\p{L}\p{M}]/u)
          .includes(word),
    );

  let changed = sentences;
  for (const [i, old] of sample(index, perKind, random).entries()) {
    const found = placeOf(old, old.name);
    // It may have gone along with a name of another kind. A word is renamed where the sentences can follow suit.
    if (!found || (old.kind === 'word' && !isPlainWord(old.name))) continue;
    const written = found.document.source.text.slice(
      found.item.at + found.mention.from,
      found.item.at + found.mention.to,
    );
    const name = `${/^[\p{L}_%]/u.test(old.name) ? old.name : 'z'}zq${String.fromCharCode(97 + (i % 26), 97 + Math.floor(i / 26))}`;
    const renaming = plan(found, name);
    if (renaming.refusal) result.refused.push(`${old.kind} ${old.name}: ${renaming.refusal}`);
    else if (renaming.caveats.length > 0) result.warned.push(`${old.kind} ${old.name}: ${renaming.caveats[0].message}`);
    else {
      apply(renaming.edits, index, tools);
      result.renamed.push({ ...old, newName: name, written: written.includes('`') ? written : old.name });
      const kinds = renaming.names.map(({ kind }) => kind);
      const suffix = name.slice(old.name.length);
      if (kinds.includes('word')) {
        const word = new RegExp(`(?<![\\p{L}\\p{M}])${escaped(old.name)}(?![\\p{L}\\p{M}]|:)`, 'giu');
        changed = changed.map((sentence) => sentence.replace(word, (found) => found + suffix));
      }
      if (kinds.includes('category') || kinds.includes('macro'))
        changed = changed.map((sentence) => sentence.replace(new RegExp(`^${escaped(old.name)}(?=[:[])`), name));
    }
  }

  const after = await countsOf(changed);
  for (const [i, count] of before.entries())
    if (after[i] !== count)
      result.faults.push(`${sentences[i] ?? `count ${i + 1}`}: ${count} before, ${after[i]} after`);
  for (const old of result.renamed.toReversed()) {
    const renaming = plan(placeOf(old, old.newName), old.written);
    if (renaming.refusal) result.faults.push(`${old.kind} ${old.name} cannot be renamed back: ${renaming.refusal}`);
    else apply(renaming.edits, index, tools);
  }
  for (const [file, bytes] of originals)
    if (!readFileSync(file).equals(bytes)) result.faults.push(`${file} is not restored`);
  return result;
}
