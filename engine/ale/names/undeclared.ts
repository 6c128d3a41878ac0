// The names that a file uses and nothing declares, in the compiler's words.
import { interned } from '../../collections/index.js';
import type { Mention } from '../../names/index.js';
import { type Diagnostic, didYouMean } from '../../text/index.js';
import type { Items } from './items.js';

type Finding = [Diagnostic['severity'], string];

function findingFor({ kind, name, arity }: Mention, { declared, reading }: Items): Finding | undefined {
  const { macros, functions, relations } = declared;
  const key = `${name}/${arity}`;
  const signature = reading.hasWholeSignature ? reading.signature : undefined;
  if (kind === 'type' && signature && !signature.hierarchy.numbers.has(name)) {
    const hint = macros.has(`${name}/0`)
      ? `; the macro is called as @${name}`
      : didYouMean(name, signature.hierarchy.numbers.keys());
    return ['error', `the type ${name} is not declared${hint}`];
  }
  if (kind === 'feature' && signature && !signature.featureNumbers.has(name))
    return ['error', `the feature ${name} is not introduced by any type${didYouMean(name, signature.features)}`];
  if (kind === 'macro' && !macros.has(key))
    return ['error', `the macro ${key} is not defined${didYouMean(key, macros.keys())}`];
  if (kind === 'function' && !functions.has(key))
    return [
      'error',
      macros.has(key)
        ? `${key} is a macro, so it is called with @`
        : `the function ${key} is not defined${didYouMean(key, functions.keys())}`,
    ];
  if (kind === 'relation' && !relations.has(key))
    return ['warning', `the relation ${key} has no "if" clause${didYouMean(key, relations.keys())}`];
  return undefined;
}

export function undeclaredIn(path: string, items: Items): Diagnostic[] {
  const { files, program } = items.reading;
  const file = files.get(path);
  // A file that is not there, or a lone part of a grammar, may declare anything.
  if (!file || file.isSignature || !items.reading.signature || program.losses.some(({ isFile }) => isFile)) return [];
  const lost = new Set(program.losses.flatMap(({ names }) => [...names]));
  const findings = new Map<string, Map<string, Finding | undefined>>();
  const diagnostics: Diagnostic[] = [];
  items.byFile.get(path)?.forEach(({ at, names: { mentions } }, i) => {
    for (const mention of file.clauses[i].clause.term ? mentions : []) {
      const { kind, name, arity, role, isLoose, from } = mention;
      if (role === 'defines' || isLoose || kind === 'variable' || lost.has(name)) continue;
      const known = interned(findings, name, () => new Map());
      const finding = interned(known, arity === undefined ? kind : `${kind}/${arity}`, () =>
        findingFor(mention, items),
      );
      // A macro is compiled only where it is called.
      if (finding)
        diagnostics.push(
          file.source.diagnose(
            mentions[0].kind === 'macro' && mentions[0].role === 'defines' ? 'warning' : finding[0],
            at + from,
            finding[1],
          ),
        );
    }
  });
  return diagnostics;
}
