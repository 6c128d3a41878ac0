// The workbench without a terminal or a thread: real keys, commands, engine and frames, in this process.
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { COMMANDS } from '../../src/editor/commands/index.js';
import { startEditor } from '../../src/editor/lifecycle.js';
import { Editor } from '../../src/editor/state/editor.js';
import { ChromeRenderer } from '../../src/tui/chrome.js';
import { composeFrame } from '../../src/tui/frame.js';
import { lineText } from '../../src/views/line.js';
import { Service } from '../../src/worker/service.js';
import { keysIn } from '../screens/key-scripts.js';

const renderer = new ChromeRenderer();

export class Bench {
  size = [80, 24];
  hasQuit = false;

  constructor(folder) {
    const service = new Service();
    let queue = Promise.resolve();
    const call = (method, ...args) => {
      const answer = queue.then(() => service[method](...args)).then(structuredClone);
      queue = answer.catch(() => {});
      return answer;
    };
    const host = {
      redraw() {},
      suspend() {},
      copy: (text) => Object.assign(this, { clipboard: text }),
      async editOutside() {},
      quit: () => Object.assign(this, { hasQuit: true }),
    };
    const folders = { config: folder.path, state: join(folder.path, 'state') };
    this.folder = folder;
    this.editor = new Editor(COMMANDS, { call, interrupt() {}, abandon() {} }, host, folders);
  }

  async open(name, sentence) {
    this.frame();
    void this.editor.attempt(() =>
      startEditor(this.editor, { grammar: name && join(this.folder.path, name), sentence }),
    );
    return this.settled();
  }

  async settled() {
    do await nextTurn();
    while (this.editor.session.jobs.length > 0);
    return this;
  }

  async press(script) {
    for (const key of keysIn(script)) {
      this.editor.press(key);
      await this.settled();
    }
    return this;
  }

  frame() {
    return composeFrame(this.editor, renderer, ...this.size);
  }

  get screen() {
    return this.frame()
      .rows.map(({ cells }) => cells.join('').trimEnd())
      .join('\n');
  }

  get echo() {
    return lineText(this.editor.echo);
  }

  /** The text of the buffer that has point. */
  get text() {
    const { buffer } = this.editor;
    return buffer.slice({ from: { line: 0, column: 0 }, to: buffer.end });
  }

  /** That text with a ¦ at point. */
  get marked() {
    const { buffer, point } = this.editor;
    const at = buffer.slice({ from: { line: 0, column: 0 }, to: point }).length;
    return `${this.text.slice(0, at)}¦${this.text.slice(at)}`;
  }

  get shown() {
    return this.editor.layout.windows.map(({ buffer }) => buffer.name);
  }
}
