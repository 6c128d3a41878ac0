// The features that the user has hidden and ordered, which are remembered for each grammar.
import type { Grammar } from '../../engine/index.js';
import { type FeatureChoices, NO_CHOICES } from '../views/index.js';
import { causeOf, Refusal } from './errors.js';
import { type Folders, mayHaveStateFile, readRecord, stateFile, userFolders, writeRecord } from './stored-state.js';

/** Throws a Refusal where the stored file is damaged. */
export function readFeatureChoices(folders: Folders, grammar: string): FeatureChoices {
  const path = stateFile(folders, 'features', grammar);
  const record = readRecord(path) ?? {};
  const names = (field: keyof FeatureChoices): string[] => {
    const list = record[field] ?? [];
    if (Array.isArray(list) && list.every((name) => typeof name === 'string')) return list;
    throw new Refusal(`${path}: "${field}" must be a list of feature names`);
  };
  return { hidden: names('hidden'), shown: names('shown'), order: names('order') };
}

/** It reads before it writes, so it keeps what another workbench has chosen, and never replaces a damaged file. */
export function changeFeatureChoices(
  folders: Folders,
  grammar: string,
  change: (choices: FeatureChoices) => FeatureChoices,
): FeatureChoices {
  const choices = change(readFeatureChoices(folders, grammar));
  writeRecord(stateFile(folders, 'features', grammar), choices);
  return choices;
}

/** For output outside the panes, which a damaged file does not stop. */
export function featureChoicesFor(
  grammar: Pick<Grammar, 'files'> | undefined,
  warn: (message: string) => void,
): FeatureChoices {
  try {
    const [folders, path] = [userFolders(process.env), grammar?.files[0].path];
    return path && mayHaveStateFile(folders, 'features', path) ? readFeatureChoices(folders, path) : NO_CHOICES;
  } catch (error) {
    warn(causeOf(error));
    return NO_CHOICES;
  }
}
