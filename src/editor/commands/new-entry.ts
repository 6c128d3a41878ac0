// Teaching the grammar an unknown word, by analogy with one that it knows.
import type { Definition } from '../../../engine/index.js';
import { Refusal } from '../../tasks/index.js';
import { locationText } from '../../views/index.js';
import type { FileBuffer } from '../buffers/file.js';
import { Entry, stemLike } from '../notation/entries.js';
import type { Commands, Editor } from '../state/editor.js';
import type { Result } from '../state/result.js';
import { type Choice, matching } from '../windows/minibuffer.js';
import { onResult } from './parse.js';

async function pick<C extends Choice>(editor: Editor, prompt: string, choices: C[]): Promise<C> {
  const answer = await editor.ask({ prompt, listing: 'pick', choices: (input) => matching(choices, input) });
  const chosen = choices.find(({ text }) => text === answer);
  if (!chosen) throw new Refusal(`"${answer}" is not among the choices`);
  return chosen;
}

function sharedEnding(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.at(-1 - length) === b.at(-1 - length)) length++;
  return length;
}

/** Words that end alike tend to inflect alike, so they come first. XLE's tags and `-unknown` are no words. */
function modelsFor(word: string, definitions: Definition[]): Choice[] {
  const names = new Set(definitions.flatMap(({ kind, name }) => (kind === 'word' && !/^[-+]./.test(name) ? name : [])));
  return [...names].map((text) => ({ text, ending: sharedEnding(word, text) })).sort((a, b) => b.ending - a.ending);
}

/** A word's entries in the text as it is now. For a word that a lexical rule makes, that is the entry it starts from. */
function entriesOf({ session, files }: Editor, model: string): (Choice & { buffer: FileBuffer; entry: Entry })[] {
  const words = session.grammar?.definitions.filter(({ kind }) => kind === 'word') ?? [];
  const placeOf = ({ source }: Definition): string => `${source.line} ${source.column} ${source.file}`;
  const places = new Set(words.filter(({ name }) => name === model).map(placeOf));
  const own = words.filter((word) => places.has(placeOf(word)));
  return [...new Set(own.map(({ source }) => source.file))].flatMap((file) => {
    const buffer = files.visit(file);
    const here = own.filter(({ source }) => source.file === file);
    const all = buffer.syntax ? Entry.all(buffer, buffer.syntax, here[0].name) : [];
    // The others are in sections that the grammar leaves out, unless edits have moved the lines.
    const used = all.filter(({ line }) => here.some(({ source }) => source.line === line));
    return (used.length > 0 && !buffer.modified ? used : all).map((entry) => ({
      text: `${locationText({ file, line: entry.line, column: 1 })}  ${entry.summary}`,
      buffer,
      entry,
    }));
  });
}

async function startEntry({ parse }: Result, editor: Editor): Promise<void> {
  const { session } = editor;
  const unknown = [...new Set(parse.unknownWords.map(({ word }) => word))].map((text) => ({ text }));
  const { text: word } = unknown.length > 1 ? await pick(editor, 'Start the entry of', unknown) : unknown[0];
  const models = modelsFor(word, session.grammar?.definitions ?? []);
  if (models.length === 0) throw new Refusal('The lexicon has no word to serve as a model');
  const { text: model } = await pick(editor, `Model "${word}" on`, models);
  const entries = entriesOf(editor, model);
  if (entries.length === 0) throw new Refusal(`The entry of "${model}" is not in the text; F5 compiles that`);
  const { buffer, entry } = entries.length > 1 ? await pick(editor, 'Which entry', entries) : entries[0];

  const stems = parse.tokens.find(({ text }) => text === word)?.analyses?.filter(({ length }) => length > 1) ?? [];
  const stem = entry.isForStem ? stems.flat().find((morpheme) => /^\p{L}/u.test(morpheme)) : undefined;
  const headword = stem ?? (entry.headword === model ? word : stemLike(word, model, entry.headword));
  const { at, text, point, kept, isPlainCopy } = entry.copyFor(headword, (name) => session.isDefined(name));
  editor.jumpsBack.push({ buffer: editor.buffer, place: editor.buffer.track(editor.point) });
  const window = editor.popTo(buffer);
  buffer.endStep();
  const place = buffer.replace({ from: at, to: at }, text.slice(0, point));
  buffer.replace({ from: place, to: place }, text.slice(point));
  window.moveTo(place);
  const remarks = [
    kept ? `It still has the model's ${kept}. ` : isPlainCopy && "All its values are the model's. ",
    entry.isForStem && !stem && `The morphology has to know "${word}" too. `,
  ];
  editor.say(
    `Started "${headword}" like "${entry.headword}". ${remarks.filter(Boolean).join('')}F5 saves and reparses`,
  );
}

export const newEntryCommands: Commands = {
  'new-entry': onResult("Start an unknown word's entry, modelled on another word's", startEntry, ({ parse }) =>
    parse.unknownWords.length > 0 ? undefined : 'The sentence has no unknown word',
  ),
};
