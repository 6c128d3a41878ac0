// The workbench as plain state: buffers, windows and commands, with no React and no terminal.
// Keys come in by name, and every one runs a command from the table in commands/. The editor reaches the engine only
// through the worker's Engine, and the terminal only through its Host, so a test can drive all of it in one process.

export { COMMANDS } from './commands/index.js';
export { type Opening, startEditor, storeUnsavedWork, tick } from './lifecycle.js';
export { indentations } from './notation/indenting.js';
export { withMeta } from './settings/keymaps.js';
export { Editor, type Host, type Input } from './state/editor.js';
export { choiceLines, continuationLines, hintLine, PROGRESS_AFTER_MS } from './state/hints.js';
export type { MouseEvent } from './state/mouse.js';
export { PAUSE_MS } from './state/names.js';
export { type Highlight, rangeBetween } from './text/buffer.js';
export { TextBuffer } from './text/text-buffer.js';
export { ViewBuffer } from './text/view-buffer.js';
export type { Minibuffer } from './windows/minibuffer.js';
export type { Rect, Window } from './windows/window.js';
