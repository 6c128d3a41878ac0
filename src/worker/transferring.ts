// Transfer for the workbench. It uses the rules that the prompt has, and reads them again whenever their files change.
import { type Diagnostic, GrammarError, type Parse } from '../../engine/index.js';
import { loadTransfer, type Xfr } from '../../engine/internal.js';
import type { RuleSets } from '../shell/index.js';
import { canonicalPath } from '../tasks/index.js';

/** Its faults include those of the rules' files. */
export type ShownFacts = Xfr.Listing & { ruleSets: string[] };

/** Nothing where no rules are loaded. The current sequence serves if there is one, and else the active rules. */
export async function shownFacts(
  ruleSets: RuleSets,
  parse: Parse,
  request: Xfr.TransferRequest,
): Promise<ShownFacts | undefined> {
  const hasSequence = ruleSets.sequenceNames.length > 0;
  if (!hasSequence && ruleSets.all.length === 0) return undefined;
  await ruleSets.refresh();
  const { listingOf, transfer } = await loadTransfer();
  const sequence = hasSequence ? await ruleSets.sequence() : [ruleSets.active];
  const listing = listingOf(transfer(parse, sequence, request));
  const faults = [...sequence.flatMap(({ diagnostics }) => diagnostics), ...listing.faults];
  return { ...listing, faults, ruleSets: sequence.map(({ name }) => name) };
}

/** A file that loaded rules include is checked as a part of those, since it may call their macros. */
export async function faultsOfRules(ruleSets: RuleSets, path: string): Promise<Diagnostic[]> {
  const isThis = (file: string): boolean => canonicalPath(file) === path;
  try {
    await ruleSets.refresh();
    const whole = ruleSets.all.find(({ stamps }) => [...stamps.keys()].some(isThis));
    return (whole?.diagnostics ?? (await loadTransfer()).checkRules(path)).filter(({ file }) => isThis(file));
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    return error.diagnostics.filter(({ file }) => isThis(file));
  }
}
