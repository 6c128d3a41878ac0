/** Seeded choices. */
export function chanceFrom(seed) {
  let state = Math.imul(seed + 1, 2654435761);
  const random = () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    random,
    pick: (...options) => options[Math.floor(random() * options.length)],
    maybe: (chance, ...items) => (random() < chance ? items : []),
    /** Each option is [weight, value]. */
    weighted: (...options) => {
      let left = random() * options.reduce((sum, [weight]) => sum + weight, 0);
      return options.find(([weight]) => {
        left -= weight;
        return left < 0;
      })[1];
    },
  };
}
