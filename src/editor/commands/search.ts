import { Refusal } from '../../tasks/index.js';
import { counted, span } from '../../views/index.js';
import { FileBuffer } from '../buffers/file.js';
import type { Command, Commands, Editor } from '../state/editor.js';
import { type Place, placesView } from '../state/places.js';
import type { Position } from '../text/buffer.js';
import { Pattern, type Search } from '../text/search.js';
import { ListBuffer, ViewBuffer } from '../text/view-buffer.js';
import { needsPath } from './conditions.js';
import { namesAtPoint } from './definitions.js';
import { type Direction, wordFrom } from './motion.js';
import { textOf } from './tests.js';

/** Moves to the next match. Without one, point stays, and the prompt says so. */
function seek(editor: Editor, search: Search, start: Position): void {
  const window = editor.layout.selected;
  const match = search.pattern.find(window.buffer, start, search.direction);
  search.failing = !match && search.pattern.text !== '';
  search.match = match ?? (search.failing ? search.match : undefined);
  const toStart = search.direction < 0 || window.buffer instanceof ViewBuffer;
  if (!search.failing) window.moveTo(match ? (toStart ? match.from : match.to) : start);
  const prompt = `${search.failing ? 'Failing search' : 'Search'}${search.direction < 0 ? ' backward' : ''}: `;
  if (editor.minibuffer) editor.minibuffer.prompt = prompt;
}

function incremental(help: string, direction: Direction): Command {
  return {
    help,
    async run(editor) {
      const { window, buffer } = editor;
      const origin = { ...window.point };
      const search: Search = { pattern: new Pattern(''), direction };
      const onChange = (input: string): void => {
        const grew = input.startsWith(search.pattern.text);
        search.pattern = new Pattern(input);
        seek(editor, search, grew && search.match ? search.match.from : origin);
      };
      editor.search = search;
      try {
        await editor.ask({ prompt: 'Search', mode: 'search', onChange });
        if (!buffer.markActive) buffer.setMark(origin);
      } catch (error) {
        window.moveTo(origin);
        throw error;
      } finally {
        if (editor.search === search) editor.search = undefined;
      }
    },
  };
}

function whileSearching(help: string, run: (search: Search, editor: Editor) => void): Command {
  return {
    help,
    unless: ({ search }) => (search ? undefined : 'This works only while searching'),
    run: (editor) => editor.search && run(editor.search, editor),
  };
}

/** With nothing typed, the last search is repeated. After a failure, it starts over from the other end. */
function again(help: string, direction: Direction): Command {
  return whileSearching(help, (search, editor) => {
    const { minibuffer } = editor;
    const { buffer, point } = editor.layout.selected;
    const wraps = search.failing && search.direction === direction;
    const { line, column } = search.match?.from ?? point;
    search.direction = direction;
    if (minibuffer?.input === '') minibuffer.input = minibuffer.recall.step(1, '') ?? '';
    else
      seek(
        editor,
        search,
        wraps ? (direction > 0 ? { line: 0, column: 0 } : buffer.end) : { line, column: column + direction },
      );
  });
}

type Text = Pick<FileBuffer, 'path' | 'text' | 'lineCount'>;

/** The grammar's files as they are now, without opening a buffer for each. */
export function grammarTexts(editor: Editor): Text[] {
  const { session, files } = editor;
  // Of a grammar that has never loaded, only the files that are open are known.
  const known =
    session.grammar?.files ??
    [...session.paths, ...files.all.filter(({ syntax }) => syntax).map(({ path }) => path)].map((path) => ({
      path,
      encoding: undefined,
    }));
  return [...new Map(known.map(({ path, encoding }) => [path, encoding]))].map(([path, encoding]) => {
    const buffer = files.find(path);
    const lines = buffer ? [] : textOf(editor, path, encoding).split('\n');
    return buffer ?? { path, text: (line) => lines[line], lineCount: lines.length };
  });
}

export function matchesIn(text: Text, pattern: Pattern): Place[] {
  const places: Place[] = [];
  for (let line = 0; line < text.lineCount; line++)
    for (const match of pattern.matchesOn(text, line))
      places.push({ file: text.path, ...match, text: text.text(line) });
  return places;
}

async function listMatches(editor: Editor, prompt: string, name: string, texts: Text[]): Promise<void> {
  const pattern = new Pattern(await editor.ask({ prompt, fallback: namesAtPoint(editor).names[0] }));
  const places = texts.flatMap((text) => matchesIn(text, pattern));
  if (places.length === 0) throw new Refusal(`"${pattern.text}" is not there`);
  const files = texts.length > 1 ? ` in ${counted(new Set(places.map(({ file }) => file)).size, 'file')}` : '';
  const heading = [span(pattern.text, 'heading'), span(` ${counted(places.length, 'place')}${files}`, 'faint')];
  editor.popTo(new ListBuffer(name, 'control', () => [heading, ...placesView(editor, places)]));
}

export const searchCommands: Commands = {
  'search-forward': incremental('Search as you type', 1),
  'search-backward': incremental('Search backward as you type', -1),
  'search-again-forward': again('Go to the next match', 1),
  'search-again-backward': again('Go to the previous match', -1),
  'search-word': whileSearching('Add the rest of the word at point to the search', (search, { minibuffer, layout }) => {
    const { buffer, point } = layout.selected;
    const from = search.match?.to ?? point;
    const to = wordFrom(buffer, from, 1);
    if (minibuffer && to.line === from.line) minibuffer.input += buffer.slice({ from, to });
  }),
  occur: {
    help: 'List the lines of this buffer that hold a text',
    unless: ({ buffer }) => (buffer instanceof FileBuffer ? undefined : 'This works only in a file'),
    run: (editor) => listMatches(editor, 'List the lines with', '*occur*', [editor.buffer as FileBuffer]),
  },
  'search-grammar': {
    help: "List the lines of all the grammar's files that hold a text",
    unless: needsPath,
    run: (editor) => listMatches(editor, 'Search the grammar for', '*search*', grammarTexts(editor)),
  },
};
