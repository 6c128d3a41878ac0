// Fuzzy matching: `tofo` for `toggle-fold`, `slch` for `SYNSEM LOC CAT HEAD`.

/** The cost of a jump into the middle of a word. A jump to a word's start costs 1, so an abbreviation costs less. */
export const SCATTERED = 100;

const ASCII = /^[ -~]*$/;
const IN_WORD = /[\p{L}\p{N}]/u;

/** Case and accents are left aside, so a plain keyboard finds `öğrenci`. */
function folded(text: string): string {
  return (ASCII.test(text) ? text : text.normalize('NFD').replace(/\p{Mn}/gu, '')).toLowerCase();
}

function isSubsequence(letters: string, text: string): boolean {
  let at = 0;
  for (let i = 0; i < letters.length && at >= 0; i++) at = text.indexOf(letters[i], at) + 1 || -1;
  return at >= 0;
}

/** The cost of the cheapest way to find the letters in the text, in their order. */
function alignmentCost(letters: string, text: string): number {
  // costs[at] is the least cost of the letters so far, where the last of them stands just before `at`.
  let costs = [0];
  for (let i = 0; i < letters.length; i++) {
    const next = [Infinity];
    let cheapest = Infinity;
    for (let at = 0; at < text.length; at++) {
      const adjacent = costs[at] ?? Infinity;
      cheapest = Math.min(cheapest, adjacent);
      if (text[at] !== letters[i]) next.push(Infinity);
      else next.push(Math.min(adjacent, cheapest + (at > 0 && IN_WORD.test(text[at - 1]) ? SCATTERED : 1)));
    }
    costs = next;
  }
  return costs.reduce((least, cost) => Math.min(least, cost));
}

/** The items whose text holds the letters of each word of the input in order: the closest first, then the shortest. */
export function fuzzyMatches<T>(items: T[], input: string, textOf: (item: T) => string): { item: T; cost: number }[] {
  const words = folded(input).split(' ').filter(Boolean);
  const found: { item: T; cost: number; length: number }[] = [];
  for (const item of items) {
    const text = folded(textOf(item));
    if (!words.every((word) => isSubsequence(word, text))) continue;
    found.push({ item, cost: words.reduce((sum, word) => sum + alignmentCost(word, text), 0), length: text.length });
  }
  return words.length === 0 ? found : found.sort((a, b) => a.cost - b.cost || a.length - b.length);
}
