// The ways in which an XLE grammar comes by a name without spelling it out.
import type { BlindSpot, NameKind } from '../../names/index.js';
import type { LfgItemNames } from './slots.js';

/** Pieces that differ from call to call are undefined. */
export function builtByConcat(at: number, pieces: (string | undefined)[], item: LfgItemNames): BlindSpot {
  const couldBuild = (name: string): boolean => {
    let ends = [0];
    for (const piece of pieces) {
      if (piece !== undefined)
        ends = ends.filter((end) => name.startsWith(piece, end)).map((end) => end + piece.length);
      else if (ends.length > 0) ends = Array.from({ length: name.length - ends[0] }, (_, i) => ends[0] + i + 1);
    }
    return ends.includes(name.length);
  };
  // Where no piece is known, any name fits, and only what the result is most likely taken as is worth a word.
  const isTakenAs = (kind: NameKind): boolean =>
    kind === 'value' ||
    (kind === 'attribute' && item.computesAttribute === true) ||
    ((kind === 'attribute' || kind === 'mark') && pieces.some(Boolean));
  return {
    at,
    concerns: ({ kind, name }) => isTakenAs(kind) && couldBuild(name),
    message: (name) => `CONCAT may build ${name} here`,
  };
}

export function joinedByConcat(at: number, piece: string): BlindSpot {
  return {
    at,
    concerns: ({ name, from }) => name === piece && from === at,
    message: (name) => `CONCAT makes ${name} part of another name here`,
  };
}

export function valuesJoined(at: number, attribute: string): BlindSpot {
  return {
    at,
    concerns: ({ kind, of }) => kind === 'value' && of === attribute,
    message: (name) => `CONCAT may make ${name} part of another name here`,
  };
}

/** In `-unknown` or `-token`, where `%stem` is any word. */
export function madeOfStem(made: NameKind, attribute: string | undefined): BlindSpot {
  return {
    at: 0,
    concerns: ({ kind, of, role }) =>
      kind === made && role === 'tests' && (kind !== 'value' || !attribute || of === attribute),
    message: (name) => `%stem makes the ${made} ${name} of a word ${name} here`,
  };
}

export function stemOfAnalyser(headword: string): BlindSpot {
  return {
    at: 0,
    concerns: ({ kind, name }) => kind === 'word' && name === headword,
    message: (name) => `the analyser will still give the stem or tag ${name}`,
  };
}
