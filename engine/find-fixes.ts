import type { Fixes, FixOptions, Mender } from './fixes/index.js';
import type { Explanation, Grammar, Parse } from './model/index.js';

/** A parse that was read from a file has none. */
async function menderFor(grammar: Grammar, parse: Parse): Promise<Mender | undefined> {
  if (grammar.formalism === 'lfg') return (await import('./lfg/fixes/index.js')).lfgMender(parse);
  const compiled = (await import('./ale/index.js')).compiledOf(grammar);
  return compiled && (await import('./ale/fixes/index.js')).aleMender(grammar, compiled, parse);
}

/**
 * Small edits after which a sentence that `grammar` has parsed has a solution, or the expected number. There are none
 * for a sentence that needs none. The explanation comes back with the reason first that a convincing fix bears out.
 */
export async function findFixes(
  grammar: Grammar,
  parse: Parse,
  options: FixOptions = {},
): Promise<Fixes & { explanation: Explanation }> {
  const { FixSearch, isAsExpected, reasonsInLightOf } = await import('./fixes/index.js');
  const { expect, timeout, interrupted } = options;
  const explanation = options.explanation ?? parse.why({ timeout, interrupted });
  const mender = parse.status === 'ok' && !isAsExpected(parse, expect) ? await menderFor(grammar, parse) : undefined;
  if (!mender) return { fixes: [], harmful: [], tried: 0, cutShort: false, explanation };
  const found = await new FixSearch(grammar, parse, mender, options).run(explanation.reasons);
  return { ...found, explanation: reasonsInLightOf(explanation, found.fixes) };
}
