import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { write } from '../engine/lfg/load.js';

export const XALE = fileURLToPath(new URL('../../dist/xale.cjs', import.meta.url));

/** A grammar in three files, one of them in Latin-1 with CRLF. Gives the path of each by its name. */
export function grammarOnDisk() {
  const main = write({
    'toy.lfg': `T T CONFIG (1.0)
  ROOTCAT S. FILES lexica/words.lfg old.lfg. GOVERNABLERELATIONS SUBJ.
  RULES (T T). TEMPLATES (T T). LEXENTRIES (all all).
----
T T RULES (1.0)
S --> N: (^ SUBJ)=!
(! CASE)=nom;
V.
----
T T TEMPLATES (1.0)
PRON(P C) = (^ PRED)='P' @(CASE C).
CASE(C) = (^ CASE)=C.
----
`,
    'lexica/words.lfg': `T T LEXICON (1.0)
she N * @(PRON she nom).
𐌰𐌹 N * @(PRON pro nom).
her N * @(PRON she acc).
sleeps V * (^ PRED)='sleep<(^ SUBJ)>'.
----
`,
    'old.lfg': Buffer.from('OLD T LEXICON (1.0)\r\nçà N * @(PRON ça nom).\r\n----\r\n', 'latin1'),
    'toy.test': 'she sleeps (1!)\n\nher sleeps (1!)\n',
    xlerc: 'close [open ran w]\ncreate-parser toy.lfg\n',
  });
  return (name) => join(dirname(main), name);
}
