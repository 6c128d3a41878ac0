// Plans a renaming. The plan is tried on a copy of the text, and is refused unless that reads as the grammar did.
import { basename } from 'node:path';
import { addTo } from '../collections/index.js';
import { decodeText, encodeText, normalizeText, readBytes, stampOf } from '../text/index.js';
import { type Document, Documents, type Point, type Replacement, type Stretch } from './documents.js';
import type { Name } from './mentions.js';
import { type Found, isLocal, isSame, NameIndex } from './name-index.js';

export interface Plan {
  /** The name that was asked for, and any of other kinds that are one with it in this grammar. */
  names: Name[];
  /** In the order of the files and of their text. */
  edits: Replacement[];
  /** What cannot be followed, and is left as it is. */
  caveats: (Stretch & { message: string })[];
}

export type Renaming = Plan | { refusal: string };

class Refused extends Error {}

function cite({ document, item, mention }: Found): string {
  return `${basename(document.path)}:${document.pointAt(item.at + mention.from).line + 1}`;
}

/** The mentions to be renamed. A place that is two things draws in the other, and so on. */
function entangled(index: NameIndex, start: Found[]): Found[] {
  const [{ mention: first }] = start;
  if (isLocal(first)) return index.findLike(start);
  const namesakes = index.find((mention) => mention.name === first.name && !isLocal(mention));
  const ties = new Map<string, Name[]>();
  for (const { item, mention } of namesakes.filter(({ mention }) => !mention.isImplied)) {
    const here = item.names.mentions.filter(({ from, isImplied }) => from === mention.from && !isImplied);
    const names = [...here, ...index.reader.alsoTakenAs(mention).map((kind) => ({ kind, name: first.name }))];
    ties.set(names.map(({ kind, arity }: Name) => `${kind} ${arity}`).join(), names);
  }
  const names: Name[] = [first];
  for (const name of names)
    for (const tie of ties.values())
      if (tie.some((other) => isSame(other, name)))
        for (const other of tie) if (!names.some((known) => isSame(known, other))) names.push(other);
  return namesakes.filter(({ mention }) => names.some((name) => isSame(name, mention)));
}

function refuseCollisions(index: NameIndex, names: Name[], found: Found[], newName: string): void {
  const { reader } = index;
  for (const old of names) {
    const wanted = { ...old, name: newName };
    const builtIn = [old, wanted].find((name) => reader.isBuiltIn(name));
    if (builtIn) throw new Refused(`the ${builtIn.kind} ${builtIn.name} is part of the notation`);
    const kinds = [old.kind, ...reader.rivals(old.kind)];
    const [rival] = isLocal(old)
      ? index.findLike([{ ...found[0], mention: { ...found[0].mention, name: newName } }])
      : index.find(
          ({ kind, name, arity = 0 }) => name === newName && kinds.includes(kind) && arity === (old.arity ?? 0),
        );
    if (rival) throw new Refused(`the ${rival.mention.kind} ${newName} exists already, at ${cite(rival)}`);
  }
}

function editsFor(index: NameIndex, found: Found[], given: string): Replacement[] {
  const places = new Map<Document, Found[]>();
  for (const each of found) addTo(places, each.document, each);
  return [...places].flatMap(([document, all]) => {
    const { path, source } = document;
    const edits = new Map<number, Replacement>();
    for (const { item, mention } of all) {
      const [from, to] = [item.at + mention.from, item.at + mention.to];
      const edit = document.edit(from, to, index.reader.spell(given, mention.kind, { text: source.text, from, to }));
      if (edit.from.line !== edit.to.line) throw new Refused('this name runs over a line end');
      // A file with decomposed accents keeps to them.
      edits.set(from, edit.old === edit.old.normalize('NFC') ? edit : { ...edit, new: edit.new.normalize('NFD') });
    }
    try {
      if (stampOf(path) !== '' && /[^ -~]/.test(given))
        encodeText(given, decodeText(readBytes(path), index.declaredEncoding(path)).format);
    } catch (error) {
      throw error instanceof RangeError ? new Refused(`${error.message}, which ${basename(path)} is in`) : error;
    }
    return [...edits].sort(([a], [b]) => a - b).map(([, edit]) => edit);
  });
}

/** The grammar as it would be after the edits. */
function edited(index: NameIndex, edits: Replacement[]): NameIndex {
  const files = new Map(index.files().map(({ path, lines }) => [path, [...lines]]));
  for (const { file, from, to, new: text } of edits.toReversed()) {
    const lines = files.get(file) ?? [];
    lines[from.line] = lines[from.line].slice(0, from.column) + text + lines[from.line].slice(to.column);
  }
  const documents = new Documents(index.documents);
  for (const file of new Set(edits.map(({ file }) => file))) documents.set(file, files.get(file));
  return new NameIndex(index.main, documents, index.reader.copy());
}

/** This finds a name that a parameter captures, that is an operator, or that is no name at all. */
function refuseMisreading(index: NameIndex, after: NameIndex, renamed: Found[], newName: string): void {
  const changed = new Set(renamed.map(({ mention }) => mention));
  const [then, now] = [index, after].map((each) => each.find(({ isImplied }) => !isImplied));
  const misread = then.find(({ mention }, i) => {
    const other = now[i]?.mention;
    return (
      !other ||
      other.role !== mention.role ||
      !isSame(other, changed.has(mention) ? { ...mention, name: newName } : mention)
    );
  });
  const place = misread ?? now[then.length];
  if (place) throw new Refused(`with the name ${newName}, ${cite(place)} would be read differently`);
}

function caveatsFor(index: NameIndex, found: Found[]): Plan['caveats'] {
  const caveats = new Map<string, Plan['caveats'][number]>();
  const add = (document: Document, at: number, message: string): void => {
    const stretch = document.stretch(at, at);
    caveats.set(`${document.path}:${stretch.from.line}:${message}`, { ...stretch, message });
  };
  const [{ mention: first, item: own }] = found;
  const { name } = first;
  const distinct = [...new Map(found.map(({ mention: m }) => [`${m.kind} ${m.role} ${m.of}`, m])).values()];
  const isRenamed = new Set(found.map(({ mention }) => mention));
  for (const document of index.files())
    for (const item of index.reader.items(document.path)) {
      const { mentions, blindSpots } = item.names;
      if (!blindSpots || (isLocal(first) && item !== own)) continue;
      const concerned = [...distinct, ...mentions.filter((mention) => isRenamed.has(mention))];
      for (const spot of blindSpots)
        if (concerned.some((mention) => spot.concerns(mention))) add(document, item.at + spot.at, spot.message(name));
    }
  // A name that follows from another changes with that one, and not with the places that spell it out.
  const written = index.find((mention) => mention.name === name && !mention.isImplied);
  for (const { document, item, mention } of index.find((each) => each.name === name && each.isImplied === true)) {
    const isFollowing = item.names.mentions.some((m) => m.from === mention.from && !m.isImplied && isRenamed.has(m));
    const spelledOut = written.find((other) => isSame(other.mention, mention));
    if (spelledOut && isFollowing !== isRenamed.has(spelledOut.mention))
      add(document, item.at + mention.from, `this word is also the ${mention.kind} ${name} of ${cite(spelledOut)}`);
  }
  return [...caveats.values()];
}

function plan(index: NameIndex, start: Found[], given: string): Plan {
  if (start.length === 0) throw new Refused('there is no name here');
  const newName = index.reader.nameFrom(given);
  if (!/^[^\n\r]+$/.test(newName)) throw new Refused('the new name is empty, or more than a line');
  if (newName === start[0].mention.name) throw new Refused(`it is named ${newName} already`);
  const all = entangled(index, start);
  const found = all.filter(({ mention }) => !mention.isImplied);
  const names: Name[] = [];
  for (const { mention } of [...start, ...found])
    if (!names.some((name) => isSame(name, mention)))
      names.push({ kind: mention.kind, name: mention.name, arity: mention.arity });
  refuseCollisions(index, names, found, newName);
  const edits = editsFor(index, found, given);
  const after = edited(index, edits);
  refuseMisreading(index, after, found, newName);
  const caveats = caveatsFor(index, all);
  for (const name of names) {
    const [before, now] = [index.reader.traits(name), after.reader.traits({ ...name, name: newName })];
    const { file, from } = edits[0];
    for (const trait of new Set([...before, ...now])) {
      const [has, lacks] = before.includes(trait) ? [name.name, newName] : [newName, name.name];
      if (before.includes(trait) !== now.includes(trait))
        caveats.push({ file, from, to: from, message: `${has} is ${trait}, and ${lacks} is not` });
    }
  }
  return { names, edits, caveats };
}

/** The edits that rename the name at a point. It changes nothing itself. */
export function rename(index: NameIndex, path: string, point: Point, newName: string): Renaming {
  try {
    return plan(index, index.foundAt(path, point), normalizeText(newName).trim());
  } catch (error) {
    if (error instanceof Refused) return { refusal: error.message };
    throw error;
  }
}
