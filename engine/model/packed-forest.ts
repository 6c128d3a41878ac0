// An and/or forest whose every tree is a solution, and whose ways bear the properties that discriminants are made of.
import { inPostOrder } from '../collections/index.js';
import type { Property } from './selection.js';

/** The analyses of a part of the sentence. `S` is what an engine needs to build one. */
export interface Packed<S> {
  ways: Way<S>[];
}

export interface Way<S> {
  step: S;
  parts: Packed<S>[];
  /** Their numbers in a `Properties`. */
  properties: number[];
}

/** One tree of the forest. */
export interface Chosen<S> {
  step: S;
  parts: Chosen<S>[];
  properties: number[];
}

export function keyOf({ kind, from, to, text }: Property): string {
  return `${kind} ${from} ${to} ${text}`;
}

export class Properties {
  readonly all: Property[] = [];
  private readonly numbers = new Map<string, number>();

  add(property: Property): number {
    const number = this.find(property) ?? this.all.push(property) - 1;
    this.numbers.set(keyOf(property), number);
    return number;
  }

  find(property: Property): number | undefined {
    return this.numbers.get(keyOf(property));
  }
}

/** The root and all below it, each after its parts. */
export function bottomUp<S>(root: Packed<S>): Packed<S>[] {
  return inPostOrder([root], ({ ways }) => ways.flatMap(({ parts }) => parts));
}
