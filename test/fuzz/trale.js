// Damaged TRALE grammars and signature files.
import { readFileSync } from 'node:fs';
import { decodeText } from '../../engine/index.js';
import { exercise } from './grammars.js';
import { asBytes, mutateText, writeAnew } from './mutate.js';

const NAMES_FILES = /[:?]-[^.]*\[|consult|compile|include|ensure_loaded|use_module|signature/;

export function trale(own) {
  const [theory, signature] = ['dense-trale.pl', 'dense-signature'].map((name) =>
    readFileSync(own(`test/fuzz/seeds/${name}`), 'utf8'),
  );
  const forProlog = (text) => String(text.match(/^.*(:-|prolog|when X).*/gm));
  return {
    make: (random) => asBytes(mutateText(random.oneIn(3) ? signature : theory, random, theory), random),
    read(bytes, random) {
      const { text } = decodeText(bytes);
      const isSignature = text.includes('hierarchy');
      // Damage to its Prolog mostly starts SWI-Prolog, which takes as long as a hundred other inputs.
      if (NAMES_FILES.test(text) || (!isSignature && forProlog(text) !== forProlog(theory) && !random.oneIn(50)))
        return false;
      writeAnew('theory.pl', isSignature ? theory : bytes);
      writeAnew('signature', isSignature ? bytes : signature);
      return exercise('theory.pl', random.pick(['Kim sleeps.', 'kim sleep', 'kim']), random);
    },
  };
}
