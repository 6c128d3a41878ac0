// The stretches of lines in which two versions of a file differ.

export interface Hunk {
  /** Where the stretch starts in the newer version, from 0. */
  at: number;
  old: string[];
  new: string[];
}

/** With more pairs of lines to compare than this, all that lies between the first and last change is one hunk. */
const MOST_COMPARISONS = 16_000_000;

export function hunksBetween(oldText: string, newText: string): Hunk[] {
  const [a, b] = [oldText.split('\n'), newText.split('\n')];
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  while (a.length > start && b.length > start && a.at(-1) === b.at(-1)) {
    a.pop();
    b.pop();
  }
  const [old, fresh] = [a.slice(start), b.slice(start)];
  if (old.length * fresh.length > MOST_COMPARISONS) return [{ at: start, old, new: fresh }];
  // `shared[i][j]` is how many lines the two have in common from there on.
  const shared = Array.from({ length: old.length + 1 }, () => new Uint16Array(fresh.length + 1));
  for (let i = old.length - 1; i >= 0; i--)
    for (let j = fresh.length - 1; j >= 0; j--)
      shared[i][j] = old[i] === fresh[j] ? shared[i + 1][j + 1] + 1 : Math.max(shared[i + 1][j], shared[i][j + 1]);
  const hunks: Hunk[] = [];
  for (let i = 0, j = 0; i < old.length || j < fresh.length; i++, j++) {
    const hunk: Hunk = { at: start + j, old: [], new: [] };
    while (old[i] !== fresh[j]) {
      if (j === fresh.length || (i < old.length && shared[i + 1][j] >= shared[i][j + 1])) hunk.old.push(old[i++]);
      else hunk.new.push(fresh[j++]);
    }
    if (hunk.old.length + hunk.new.length > 0) hunks.push(hunk);
  }
  return hunks;
}

/** The newer text with some of its hunks undone. They are given in their order. */
export function undone(text: string, hunks: Hunk[]): string {
  const undo = (lines: string[], hunk: Hunk): string[] => [
    ...lines.slice(0, hunk.at),
    ...hunk.old,
    ...lines.slice(hunk.at + hunk.new.length),
  ];
  return hunks.reduceRight(undo, text.split('\n')).join('\n');
}
