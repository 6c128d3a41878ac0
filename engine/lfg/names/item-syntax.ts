// What mending needs to know of XLE's notation.
import type { ItemSyntax } from '../../names/index.js';
import { readItem, type SectionItems, type SectionType } from '../notation/index.js';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', "'": "'", '<': '>' };
/** A quote after a letter is a prime, as in N', unless it ends a semantic form. */
const MARKS = /`[\s\S]|"[^"]*"|[()[\]{}<>']/g;

function closer(text: string): string {
  const open: string[] = [];
  for (const { 0: mark, index } of text.matchAll(MARKS)) {
    const opens =
      mark === "'"
        ? !/[\p{L}\p{N}']/u.test(text[index - 1] ?? '')
        : mark === '<'
          ? open.at(-1) === "'"
          : mark in CLOSERS;
    if (mark === open.at(-1)) open.pop();
    else if (opens) open.push(CLOSERS[mark]);
  }
  return open.at(-1) ?? '.';
}

export function itemSyntax(type: SectionType): ItemSyntax<SectionItems[SectionType]> {
  return { read: (text) => readItem(text, type), closer };
}
