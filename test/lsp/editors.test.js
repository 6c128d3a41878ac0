// Real editors, without a screen, and set up by the manual's own lines.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { blocksIn, read } from '../docs/pages.js';
import { grammarOnDisk, XALE } from './grammar.js';

const setUp = (language) => blocksIn(read('docs/guides/editors.md')).find((block) => block.language === language).body;

/** Runs an editor in the grammar's folder, with `xale` on its path, and gives what it prints. */
function run(script, text, ...[command, ...args]) {
  const pathOf = grammarOnDisk();
  const folder = dirname(pathOf(script));
  writeFileSync(pathOf('xale'), `#!/bin/sh\nexec '${process.execPath}' '${XALE}' "$@"\n`, { mode: 0o755 });
  writeFileSync(pathOf(script), text);
  const env = { PATH: `${folder}:${process.env.PATH}`, HOME: folder, LANG: 'C.UTF-8' };
  const { stdout, stderr } = spawnSync(command, args, { cwd: folder, env, encoding: 'utf8', timeout: 55_000 });
  return stdout || stderr;
}

// Both stand on PRON, after two letters that take two UTF-16 units each. They jump, come back, and misspell it.
const EXPECTED = 'toy.lfg:11\n3: no template is named XPRON, so this call does nothing; did you mean PRON?\n';

test('Neovim jumps to a definition, and receives a diagnostic', ({ skip }) => {
  skip(spawnSync('nvim', ['--version']).status !== 0, 'Neovim is not installed');
  const script = `${setUp('lua')}
function Check()
  local words = vim.api.nvim_get_current_buf()
  vim.wait(40000, function() return vim.lsp.get_client_by_id(client) ~= nil and vim.lsp.get_client_by_id(client).initialized end)
  vim.api.nvim_win_set_cursor(0, { 3, 15 })
  vim.lsp.buf.definition()
  vim.wait(40000, function() return vim.api.nvim_get_current_buf() ~= words end)
  io.write(vim.fn.expand('%:t') .. ':' .. vim.fn.line('.') .. '\\n')
  vim.api.nvim_buf_set_text(words, 2, 15, 2, 15, { 'X' })
  vim.wait(40000, function() return #vim.diagnostic.get(words) > 0 end)
  for _, found in ipairs(vim.diagnostic.get(words)) do io.write(found.lnum + 1 .. ': ' .. found.message .. '\\n') end
end`;
  expect(
    run('init.lua', script, 'nvim', '--headless', '-n', '-u', 'init.lua', 'lexica/words.lfg', '+lua Check()', '+qall!'),
  ).toBe(EXPECTED);
});

test('Emacs with eglot jumps to a definition, and receives a diagnostic', ({ skip }) => {
  skip(spawnSync('emacs', ['--batch', '--eval', "(require 'eglot)"]).status !== 0, 'Emacs with eglot is not installed');
  const script = `${setUp('elisp')}
(setq eglot-sync-connect 40)
(let ((words (find-file "lexica/words.lfg")))
  (apply #'eglot (eglot--guess-contact))
  (search-forward "PRON" nil nil 2)
  (backward-char 4)
  (save-excursion
    (xref-find-definitions "PRON")
    (princ (format "%s:%d\\n" (buffer-name) (line-number-at-pos))))
  (switch-to-buffer words)
  (insert "X")
  ;; Without a terminal Emacs is never idle, which is when it would send the change.
  (eglot--signal-textDocument/didChange)
  (flymake-start)
  (with-timeout (40) (while (not (flymake-diagnostics)) (accept-process-output nil 0.05)))
  (dolist (found (flymake-diagnostics))
    (princ (format "%d: %s\\n" (line-number-at-pos (flymake-diagnostic-beg found)) (flymake-diagnostic-text found)))))`;
  expect(run('init.el', script, 'emacs', '--batch', '-l', 'init.el').replace('xale: ', '')).toBe(EXPECTED);
});
