// The options, and the kinds of value, that several subcommands take.
import { resolve } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { type Tuning, tuningVariables } from '../../../engine/index.js';

function withVariable(setting: string, tuning: Tuning = {}): Tuning {
  const [, name = '', value] = /^([^=]*)=(.*)$/s.exec(setting) ?? [];
  if (!tuningVariables.names.includes(name))
    throw new InvalidArgumentError(`Write NAME=VALUE, with one of: ${tuningVariables.names.join(', ')}.`);
  try {
    return { ...tuning, ...tuningVariables.read(name, value, (file) => resolve(file)) };
  } catch (error) {
    throw error instanceof RangeError ? new InvalidArgumentError(`${error.message}.`) : error;
  }
}

export const SET_OPTION = [
  '--set <variable=value>',
  'bound or prune an LFG parse, as in max_raw_subtrees=50000; may be repeated',
  withVariable,
] as const;

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export function seconds(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('It must be a number of seconds above 0.');
  return Number(text);
}

export function weightsOption(): Option {
  return new Option('--weights <file>', 'put the most probable solutions first, by this property weights file');
}

export function fullOption(): Option {
  return new Option(
    '--full',
    'draw all of a structure: hidden features, what the signature implies, and the cells of lists',
  );
}
