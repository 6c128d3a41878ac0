import { readPremiseFile, semanticsOf } from '../../../engine/glue/index.js';

export function premisesOf(lines) {
  return readPremiseFile({ name: 'premises', text: [lines].flat().join('\n') })[0];
}

export function proved(lines, options = {}) {
  return semanticsOf(premisesOf(lines), { most: 1000, ...options });
}

export function meanings(lines, options) {
  return proved(lines, options).readings.map(({ text }) => text);
}
