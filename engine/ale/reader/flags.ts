// ALE 4's flags, and the directives of TRALE's that only switch something in its own interface.

/** Each flag's values, the default first. `N` stands for any whole number. */
const FLAGS = new Map(
  Object.entries({
    subtest: 'off on',
    subtypecover: 'off on',
    msl: 'on off',
    subintro: 'file grammar',
    edgelimit: 'inf N',
    lexruledepth: '2 N',
    chainlength: '4 N',
    pscompiling: 'parse generate parse_and_gen',
    residue: 'hide show',
    sparseoutput: 'off on',
    another: 'query autoconfirm inf N',
    adderrs: 'on off',
    ruleindex: 'leftmost off',
    ruleindexscope: 'point localtree localresolve',
    lrtrees: 'on off',
    chart_display: 'on off',
  }).map(([name, values]) => [name, values.split(' ')]),
);

/** Flags for ALE's own compiler and debugger, whose values do not matter here. */
const NEEDLESS_FLAGS = /^(lexicon|psrules|mgsat|interp|debugger|debuglex)$/;

/** With `no` before it, each turns its switch off. */
export const SWITCH =
  /^(no)?(tree_extensions|tcl_warnings|chart_display|chart_debug|german|english|hrp|mrs|display_mrs|scope_mrs|print_mrs|fs)$/;

export function defaultOf(flag: string): string | undefined {
  return FLAGS.get(flag)?.[0];
}

/** Why the flag cannot be given this value, if it cannot. */
export function refusalOf(flag: string, value: string): string | undefined {
  const values = FLAGS.get(flag);
  if (!values) return NEEDLESS_FLAGS.test(flag) ? undefined : `the flag ${flag} has no effect here`;
  if (/^\d+$/.test(value) ? values.includes('N') : value !== 'N' && values.includes(value)) return undefined;
  const named = values.filter((other) => !/^\d/.test(other)).map((other) => (other === 'N' ? 'a number' : other));
  return `the flag ${flag} stays as it is: its value is ${named.join(' or ')}`;
}
