/** How many characters two texts share at their start, or with `fromEnd` at their end. */
function sharedLength(a: string, b: string, most: number, fromEnd: boolean): number {
  const part = (text: string, from: number, to: number): string =>
    fromEnd ? text.slice(text.length - to, text.length - from) : text.slice(from, to);
  let length = 0;
  for (let step = 4096; step >= 1; step /= 8)
    while (length + step <= most && part(a, length, length + step) === part(b, length, length + step)) length += step;
  return length;
}

/** The stretch of a text outside which it is the same as the old one. */
export function changeBetween(old: string, text: string): { start: number; end: number } {
  const shortest = Math.min(old.length, text.length);
  const start = sharedLength(old, text, shortest, false);
  return { start, end: text.length - sharedLength(old, text, shortest - start, true) };
}

/** How many lines two versions of a text share at their start, and how many more at their end. */
export function sharedLines(old: readonly string[], lines: readonly string[]): { head: number; tail: number } {
  const most = Math.min(old.length, lines.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === lines[head]) head++;
  while (tail < most - head && old[old.length - 1 - tail] === lines[lines.length - 1 - tail]) tail++;
  return { head, tail };
}
