/** So many quantifiers over one predicate. */
export function quantifiers(count, scope = 'f_t') {
  const slots = Array.from({ length: count }, (_, i) => `a${i}_e`);
  return [...slots.map((slot, i) => `q${i} : (${slot} -o ${scope}) -o ${scope}`), `r : ${slots.join(' -o ')} -o f_t`];
}
