// XLE+Glue's variables. They are read only when they are used, since any script may have a variable `prover`.
import type { Glue } from '../../../engine/internal.js';
import { TclError } from '../tcl/index.js';
import type { Shell } from './shell.js';

/** The greatest value of each variable. */
const CHOICES = {
  prover: 3,
  semParser: 2,
  processDRT: 1,
  mcEncoding: 1,
  transfer: 1,
  solutionOnly: 1,
  explainFail: 1,
  printIndex: 1,
};
const LANGUAGES = ['text', 'lambda', 'prolog'] as const;

/** What XLE+Glue's variables ask for. `premises` and `numbered` say how readings are shown. */
export interface GluePreferences extends Glue.GlueSettings {
  premises?: boolean;
  numbered?: boolean;
}

function choice({ tcl }: Shell, name: keyof typeof CHOICES): number | undefined {
  const value = tcl.globals.peek(name);
  if (value === undefined) return undefined;
  if (/^\d$/.test(value) && Number(value) <= CHOICES[name]) return Number(value);
  throw new TclError(`${name} must be a number from 0 to ${CHOICES[name]}, not "${value}"`);
}

export function gluePreferences(shell: Shell): GluePreferences {
  const [prover, semParser, solutionOnly] = (['prover', 'semParser', 'solutionOnly'] as const).map((name) =>
    choice(shell, name),
  );
  return {
    language: LANGUAGES[semParser ?? -1],
    stages: prover === 3,
    ignoresNoscope: prover === 0,
    unreduced: semParser === 2 && choice(shell, 'processDRT') === 0,
    premises: solutionOnly === undefined ? undefined : solutionOnly === 0,
    numbered: choice(shell, 'printIndex') === 1,
  };
}

export function glueOptions(shell: Shell, most: number): Glue.GlueOptions & GluePreferences {
  const { timeout, interrupted } = shell.optionsFor(shell.defaultParser);
  return { ...gluePreferences(shell), timeout, interrupted, most };
}

/** Throws where a variable has a wrong value. Returns a warning where one asks for what xale lacks. */
export function checkGlueSettings(shell: Shell): string | undefined {
  for (const name of Object.keys(CHOICES) as (keyof typeof CHOICES)[]) choice(shell, name);
  if (choice(shell, 'transfer') !== 1) return undefined;
  return "transfer is 1, but xale does not apply LiGER's rules, so the premises that they add are missing";
}
