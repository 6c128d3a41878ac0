import { expect, test } from 'vitest';
import { proofStepsOf } from '../../engine/glue/index.js';
import { readingView } from '../../src/views/meanings.js';
import { meaningsLatex } from '../../src/views/meanings-latex.js';
import { printLine } from '../../src/views/print.js';
import { proved } from '../engine/glue/support.js';

const shown = (meaning, width) =>
  readingView(proved(`${meaning} : f`).readings[0], 0n, width).map((line) => printLine(line));

test('DRSs are boxes, side by side, whatever is in a name', () => {
  expect(shown('drs([],[imp(drs([X],[pred(犬\x1b,X)]),drs([],[]))])', 80).join('\n')).toBe(`1. ┌────────────────────┐
   │                    │
   ├────────────────────┤
   │ ┌─────────┐   ┌──┐ │
   │ │ x       │   │  │ │
   │ ├─────────┤ ⇒ ├──┤ │
   │ │ 犬^[(x) │   └──┘ │
   │ └─────────┘        │
   └────────────────────┘`);
});

test('a long term breaks after a connective', () => {
  expect(shown('[/x_e.(student(x) & teacher(x))]', 24)).toEqual(['1. [λx_e.student(x) ∧', '   teacher(x)]']);
});

test('LaTeX has each step of a proof, and escapes what the user wrote', () => {
  const semantics = proved(['lam(X,drs([X1],[pred(a%b,X)])) : g_e -o f', "'\\\\input' : g_e"]);
  const latex = meaningsLatex(proofStepsOf(semantics, [0n]));
  expect(latex).toContain('\\drs{x{\\scriptstyle 1}}{{a\\textrm{\\%}b(x)}} : g_{e} \\multimap  f_{t}');
  expect(latex).toMatch(/\\step\{\\multimap_\{\\mathcal\{E\}\}\}.*: f_\{t\}\}\{\n/);
  expect(latex).not.toContain('\\input');
});
