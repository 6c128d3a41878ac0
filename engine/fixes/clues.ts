// Where the reasons and the diagnostics point, and which names they speak of.
import { addTo } from '../collections/index.js';
import type { Reason } from '../model/index.js';
import type { Diagnostic, SourceLocation } from '../text/index.js';
import type { Candidate, Passage } from './passage.js';

/** What each sign adds to the logarithm of a candidate's odds. */
const FOR_AN_ERROR = 4;
const FOR_A_WARNING = 1;
const FOR_THE_FIRST_REASON = 3;
const FOR_A_MENTION = 1;
/** A sign counts this much for the other lines of its passage. */
const NEARBY = 0.4;

const MOST_DIAGNOSTICS = 500;

export class Clues {
  /** The names in the reasons' messages, each with a weight of up to 1. */
  readonly mentioned = new Map<string, number>();
  private readonly cited = new Map<string, { line: number; weight: number }[]>();
  private readonly diagnosed = new Map<string, Diagnostic[]>();
  private readonly known = new Map<Passage, { cited: Map<number, number>; diagnostics: Diagnostic[] }>();

  constructor(reasons: Reason[], diagnostics: Diagnostic[]) {
    reasons.forEach(({ message, notes, sources }, rank) => {
      const weight = 1 / (1 + rank / 3);
      for (const { file, line } of sources.flatMap((source): SourceLocation[] => [source, ...source.calls]))
        addTo(this.cited, file, { line, weight: FOR_THE_FIRST_REASON * weight });
      for (const name of [message, ...notes].join(' ').split(/[\s,;:()"'<>=^!]+/))
        if (!this.mentioned.has(name)) this.mentioned.set(name, weight);
    });
    const errorsFirst = diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity));
    for (const diagnostic of errorsFirst.slice(0, MOST_DIAGNOSTICS)) addTo(this.diagnosed, diagnostic.file, diagnostic);
  }

  private about(passage: Passage): { cited: Map<number, number>; diagnostics: Diagnostic[] } {
    let found = this.known.get(passage);
    if (found) return found;
    const { source, from, to } = passage;
    const [first, last] = [from, Math.max(from, to - 1)].map((offset) => source.locate(offset).line);
    const isInside = ({ line }: { line: number }): boolean => line >= first && line <= last;
    found = { cited: new Map(), diagnostics: this.diagnosed.get(source.path)?.filter(isInside) ?? [] };
    for (const { line, weight } of this.cited.get(source.path)?.filter(isInside) ?? [])
      if (!found.cited.has(line)) found.cited.set(line, weight);
    this.known.set(passage, found);
    return found;
  }

  diagnosticsIn(passage: Passage): Diagnostic[] {
    return this.about(passage).diagnostics;
  }

  isCited(passage: Passage): boolean {
    return this.about(passage).cited.size > 0;
  }

  /** How much more likely a fault is between these offsets than in a place of which nothing is said. */
  suspicionOf(passage: Passage, from: number, to: number): number {
    const { cited, diagnostics } = this.about(passage);
    if (cited.size + diagnostics.length === 0) return 0;
    const [first, last] = [from, to].map((offset) => passage.source.locate(offset));
    const share = (line: number): number => (line >= first.line && line <= last.line ? 1 : NEARBY);
    const ofDiagnostics = diagnostics.map(
      ({ severity, line, column }) =>
        (severity === 'error' ? FOR_AN_ERROR : FOR_A_WARNING) *
        (line === first.line && column === first.column ? 1.5 : share(line)),
    );
    return Math.max(0, ...[...cited].map(([line, weight]) => weight * share(line))) + Math.max(0, ...ofDiagnostics);
  }

  supportFor({ passage, splices, names = [] }: Candidate): number {
    const mentions = names.reduce((sum, name) => sum + (this.mentioned.get(name) ?? 0), 0);
    const suspicion = this.suspicionOf(passage, splices[0].from, splices[splices.length - 1].to);
    return suspicion + FOR_A_MENTION * Math.min(2, mentions);
  }
}
