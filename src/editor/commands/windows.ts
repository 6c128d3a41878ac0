import type { Commands, Editor } from '../state/editor.js';

function cycle({ layout }: Editor, by: 1 | -1): void {
  layout.zoom(false);
  const { windows, selected } = layout;
  layout.select(windows[(windows.indexOf(selected) + by + windows.length) % windows.length]);
}

export const windowCommands: Commands = {
  'other-window': { help: 'Select the next window', run: (editor) => cycle(editor, 1) },
  'previous-window': { help: 'Select the previous window', run: (editor) => cycle(editor, -1) },
  'split-below': { help: 'Split the window, one above the other', run: ({ layout }) => layout.split('below') },
  'split-beside': { help: 'Split the window, side by side', run: ({ layout }) => layout.split('beside') },
  'delete-window': { help: 'Close this window', run: ({ layout }) => layout.delete(layout.selected) },
  'delete-other-windows': { help: 'Close all other windows', run: ({ layout }) => layout.deleteOthers() },
  'toggle-whole-screen': {
    help: 'Give this window the whole screen, or bring the others back',
    unless: ({ layout }) => (layout.isZoomed || layout.windows.length > 1 ? undefined : 'This is the only window'),
    run: ({ layout }) => layout.zoom(!layout.isZoomed),
  },
  'enlarge-window': { help: 'Make the window taller', run: ({ layout }) => layout.resize('below', 2) },
  'shrink-window': { help: 'Make the window shorter', run: ({ layout }) => layout.resize('below', -2) },
  'widen-window': { help: 'Make the window wider', run: ({ layout }) => layout.resize('beside', 4) },
  'narrow-window': { help: 'Make the window narrower', run: ({ layout }) => layout.resize('beside', -4) },
  'balance-windows': { help: 'Make all windows the same size', run: ({ layout }) => layout.balance() },
  'default-layout': {
    help: 'Go back to the default arrangement of windows',
    run(editor) {
      const result = editor.session.current;
      const results = result ? [editor.add(result.derivation), editor.add(result.structure)] : [];
      editor.layout.restore([...editor.files.all.slice(0, 1), editor.menu, ...results]);
    },
  },
  'quit-window': {
    help: 'Leave this pane, and go back to what was there',
    run: ({ layout }) => layout.goBack(layout.selected),
  },
  'show-menu': { help: 'Go to the menu', run: (editor) => editor.popTo(editor.menu) },
};
