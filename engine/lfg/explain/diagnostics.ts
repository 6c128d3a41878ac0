// Which of a grammar's errors and warnings bear on a sentence. Working grammars have many that do not, so each must be
// tied to the sentence: to one of its words, to a rule that was wanted, or to what fails in a nearest analysis.
import { type CandidateReason, type Citation, plainCandidate, ReasonSearch } from '../../model/index.js';
import { type Diagnostic, nearSpellings, type SourceLocation } from '../../text/index.js';
import type { CompleteEdge } from '../chart/index.js';
import { checkGrammar } from '../check/index.js';
import type { CompiledGrammar } from '../compiled/index.js';
import { splitCategory } from '../grammar/index.js';
import type { Input } from '../morphology/index.js';
import type { Section } from '../notation/index.js';
import type { Expectation } from './no-tree.js';
import { type Passage, Passages, wordsIn } from './passages.js';
import { cite } from './recording.js';

/** What the search has learnt of the sentence. */
export interface Evidence {
  input: Input;
  category: string;
  edges: CompleteEdge[];
  expected: Expectation[];
  hasTree: boolean;
  /** For the candidates whose analysis lacks something: the attributes that it lacks. */
  lacking: Map<CandidateReason, string[]>;
}

/** The diagnostics have no codes, so their kinds are told by their words. */
const SAYS = {
  harmless: /look identical$|^this section has no effect|^this replaces the entry|^the CONFIG has no GOV/,
  misread: /"\."|";"|period|a rule has -->/,
  idleCall: /^no (?:template|macro or rule) is named ([^\s,;]+)|^the template (\S+) takes/,
  category: /^no rule (?:or entry builds|uses) ([^\s;]+)/,
  spelling: /^the (?:attribute|value) (\S+) .*written only here/,
  replacedRule: /^this replaces the rule/,
  noSection: /^no file has a section .* LEXICON/,
};
const MOST_CHECKED_WORDS = 10_000;
/** For a lost definition that the sentence calls, where no failure is known to come from that. */
const PENALTY_FOR_UNPROVEN = 0.4;

function ownerOf({ section, heads }: Passage, name = heads[0]?.name): string {
  if (section.type === 'LEXICON') return `"${name}"`;
  return section.type === 'CONFIG' ? 'the CONFIG' : `the ${section.type === 'RULES' ? 'rule' : 'template'} ${name}`;
}

function titleOf(passage: Passage, name?: string): string {
  return `${passage.section.type === 'LEXICON' ? 'the entry for ' : ''}${ownerOf(passage, name)}`;
}

function placesOf({ sources }: CandidateReason): SourceLocation[] {
  return sources.flatMap((source) => [source, ...source.calls]);
}

function cites(candidate: CandidateReason, place: SourceLocation): boolean {
  return placesOf(candidate).some(({ file, line }) => file === place.file && line === place.line);
}

function meantBy({ message }: Diagnostic): string[] {
  return /did you mean (.*)\?$/.exec(message)?.[1].split(' or ') ?? [];
}

const checks = new WeakMap<CompiledGrammar, Diagnostic[]>();

/** A check goes through the whole lexicon, so it is made once, and never for the reason that is shown unasked. */
function diagnosticsOf(grammar: CompiledGrammar, isBrief: boolean): Diagnostic[] {
  if (isBrief || grammar.lexicon.entries.size > MOST_CHECKED_WORDS) return grammar.report.diagnostics;
  const found = checks.get(grammar) ?? checkGrammar(grammar);
  checks.set(grammar, found);
  return found;
}

export function reportDiagnostics(
  grammar: CompiledGrammar,
  isBrief: boolean,
  evidence: Evidence,
  search: ReasonSearch,
): void {
  const diagnostics = diagnosticsOf(grammar, isBrief);
  if (diagnostics.length > 0 || grammar.unlisted.length > 0) new Inquiry(grammar, evidence, search).report(diagnostics);
}

class Inquiry {
  private readonly passages: Passages;
  /** The tokens, stems and tags. */
  private readonly words: Set<string>;
  /** What the sentence's entries say and call, and the same for the rules that it reaches. */
  private readonly ofWords: Set<Passage>;
  private readonly ofRules: Set<Passage>;
  private readonly candidates: CandidateReason[];

  constructor(
    private readonly grammar: CompiledGrammar,
    private readonly evidence: Evidence,
    private readonly search: ReasonSearch,
  ) {
    const { input, expected } = evidence;
    const passages = new Passages(grammar);
    this.passages = passages;
    this.candidates = search.found.filter(({ repairs }) => repairs <= search.fewestRepairs + 1);
    this.words = new Set(
      input.words?.flatMap(({ text, analyses }) => [text, ...analyses.flat().map((morpheme) => morpheme.text)]),
    );
    const origins = new Set(input.terminals.map(({ reading }) => reading.origin));
    this.ofWords = passages.reachedFrom([...origins].map((origin) => passages.around(origin)));
    const rules = new Set(expected.map(({ state }) => state.rule));
    this.ofRules = passages.reachedFrom([...rules].map(({ origin }) => passages.around(origin)));
  }

  report(diagnostics: Diagnostic[]): void {
    for (const { reading, text } of this.evidence.input.terminals) {
      if (!reading.fault) continue;
      const message = `the entry for "${text}" was left out: ${reading.fault.message}`;
      const sources = [
        ReasonSearch.cite(reading.fault, `"${text}"`),
        cite(reading.origin, 'has an error', `"${text}"`),
      ];
      this.add(message, sources, ReasonSearch.DIAGNOSED);
    }
    for (const diagnostic of diagnostics.filter(({ message }) => !SAYS.harmless.test(message))) {
      const passage = this.passages.at(diagnostic);
      if (!passage || passage.section.type === 'CONFIG') this.reportSetUp(diagnostic);
      else if (passage.isUnread || SAYS.misread.test(diagnostic.message)) this.reportDamaged(diagnostic, passage);
      else if (!this.reportLostRule(diagnostic, passage)) this.reportWarning(diagnostic, passage);
    }
    this.reportUnlisted();
  }

  private add(message: string, sources: Citation[], penalty: number | undefined): void {
    if (penalty === undefined) return;
    const [nearest] = this.candidates.toSorted((a, b) => a.repairs - b.repairs || a.penalty - b.penalty);
    const cause = `${sources[0].file}:${sources[0].line}`;
    this.search.found.push(plainCandidate(nearest?.kind ?? 'no-tree', message, sources, { cause, penalty }));
  }

  /** How unlikely it is that the sentence fails for want of this definition; nothing, if it has no use for it. */
  private penaltyOf(name: string, passage: Passage): number | undefined {
    const { passages, evidence } = this;
    if (passage.section.type === 'LEXICON') return this.words.has(name) ? ReasonSearch.DIAGNOSED : undefined;
    const isCalled = passages.named(name) === passage && (this.ofWords.has(passage) || this.ofRules.has(passage));
    if (passage.section.type === 'RULES') {
      if (!isCalled && !this.couldStart(name, passage)) return undefined;
      return evidence.hasTree ? PENALTY_FOR_UNPROVEN : ReasonSearch.DIAGNOSED + 1;
    }
    if (!isCalled) return undefined;
    const words = passages.wordsReachedFrom(passage);
    const isLacked = this.candidates.some((other) => evidence.lacking.get(other)?.some((own) => words.has(own)));
    return isLacked ? ReasonSearch.DIAGNOSED + 1 : this.ofWords.has(passage) ? PENALTY_FOR_UNPROVEN : undefined;
  }

  /** Whether the category is wanted where one of the categories stands that its rule's text names. */
  private couldStart(name: string, passage: Passage): boolean {
    const { expected, edges, category } = this.evidence;
    const isIt = (other: string): boolean => splitCategory(other)[0] === name;
    if (isIt(category)) return true;
    const places = new Set(
      expected.flatMap(({ state, at }) => (state.arcs.some((arc) => isIt(arc.category)) ? at : [])),
    );
    const words = places.size > 0 ? this.passages.wordsReachedFrom(passage) : undefined;
    return edges.some((edge) => places.has(edge.from) && words?.has(splitCategory(edge.category)[0]));
  }

  /** An item that could not be read, or that was misread for want of a period or a semicolon. */
  private reportDamaged(diagnostic: Diagnostic, passage: Passage): void {
    const { heads, source, at, text } = passage;
    const sources = [ReasonSearch.cite(diagnostic, ownerOf(passage))];
    let fault = diagnostic.message;
    const runsOn = heads[1] && source.locate(heads[1].at).line <= diagnostic.line;
    if (runsOn) {
      const end = at + text.slice(0, heads[1].at - at).trimEnd().length - 1;
      sources[0].owner = ownerOf(passage, heads[1].name);
      sources.unshift(cite({ source, at: end }, 'a period is missing', ownerOf(passage)));
      fault = `${titleOf(passage)} lacks its period`;
    }
    heads.forEach(({ name }, i) => {
      const state = passage.isUnread || i > 0 ? 'was left out' : 'is misread';
      const message =
        runsOn && i === 0 ? `${fault}, and runs on into the next` : `${titleOf(passage, name)} ${state}: ${fault}`;
      this.add(message, sources, this.penaltyOf(name, passage));
    });
  }

  /** A rule that was read and not compiled, for an error in it or in what it calls. */
  private reportLostRule(diagnostic: Diagnostic, passage: Passage): boolean {
    if (diagnostic.severity !== 'error') return false;
    const { definitions, rules } = this.grammar;
    const compiled = new Set([...rules.compiled.keys()].map((category) => splitCategory(category)[0]));
    const lost = [...definitions.rules].flatMap(([name, [rule]]) => {
      const own = compiled.has(name) ? undefined : this.passages.around(rule);
      return own && this.passages.reachedFrom([own]).has(passage) ? { name, own } : [];
    });
    for (const { name, own } of lost) {
      const sources = [ReasonSearch.cite(diagnostic, ownerOf(passage))];
      this.add(`the rule ${name} was left out: ${diagnostic.message}`, sources, this.penaltyOf(name, own));
    }
    return lost.length > 0;
  }

  private reportWarning(warning: Diagnostic, passage: Passage): void {
    if (SAYS.category.test(warning.message)) {
      this.promoteCategories(warning);
      return;
    }
    if (!this.ofWords.has(passage) && !this.ofRules.has(passage)) return;
    const [, called] = SAYS.idleCall.exec(warning.message) ?? [];
    // A template in a section that is not listed is a reason of its own.
    if (called && this.passages.named(called)) return;
    const definition = called ? (this.loneDefinition(called) ?? []) : [];
    for (const candidate of this.candidates.filter((other) => this.follows(other, warning, passage)))
      this.search.blame(warning, ownerOf(passage), { ...candidate, sources: [definition, candidate.sources].flat() });
  }

  /** A reason about categories says more than the warning does, so it is the reason that goes first. */
  private promoteCategories(warning: Diagnostic): void {
    const { message } = warning;
    // Many a working grammar names a category that it has no word for yet, or no use.
    const isSlip = (candidate: CandidateReason): boolean =>
      meantBy(warning).some((name) => wordsIn(candidate.message).includes(name)) ||
      (message.startsWith('no rule uses') && !this.evidence.hasTree);
    for (const candidate of this.candidates) {
      if (candidate.kind !== 'no-tree' || !cites(candidate, warning) || !isSlip(candidate)) continue;
      candidate.penalty += ReasonSearch.DIAGNOSED;
      candidate.notes = [...new Set([`check warns: ${message}`, ...candidate.notes])];
    }
  }

  /** Whether a failure may follow from what a warning in a passage is about. */
  private follows(candidate: CandidateReason, warning: Diagnostic, passage: Passage): boolean {
    const { passages, evidence } = this;
    const lacking = evidence.lacking.get(candidate) ?? [];
    const meant = meantBy(warning);
    const odd = SAYS.spelling.exec(warning.message)?.[1];
    const isNamed = odd === undefined || wordsIn([candidate.message, ...candidate.notes].join(' ')).includes(odd);
    const isAtFailure = candidate.repairs === this.search.fewestRepairs && cites(candidate, warning) && isNamed;
    const citesPassage = (): boolean =>
      passages.reachedFrom(placesOf(candidate).map((place) => passages.at(place))).has(passage);
    if (SAYS.replacedRule.test(warning.message)) return !evidence.hasTree && citesPassage();
    const [isIdleCall, , miscounted] = SAYS.idleCall.exec(warning.message) ?? [];
    if (!isIdleCall)
      return (
        candidate.kind !== 'no-tree' &&
        (isAtFailure || (meant.some((name) => lacking.includes(name)) && citesPassage()))
      );
    if (passage.section.type === 'RULES' && !evidence.hasTree && meant.length > 0) return true;
    // The call would have given what is lacking, if the template that was meant, or an argument, names that.
    const given = (miscounted ? [miscounted] : meant).flatMap((name) => [
      ...passages.wordsReachedFrom(passages.named(name)),
    ]);
    given.push(...wordsIn(warning.excerpt ?? ''), ...(meant.length === 0 ? ['PRED'] : []));
    return (
      (miscounted !== undefined && isAtFailure) || (lacking.some((name) => given.includes(name)) && citesPassage())
    );
  }

  /** A template whose name is like this one and is written nowhere else, so that it may be the misspelt one. */
  private loneDefinition(name: string): Citation | undefined {
    const { templates } = this.grammar.definitions;
    const sources = [...this.grammar.files.read.values()].map(({ source }) => source.text);
    const lone = nearSpellings(name, templates.keys()).find(
      (near) => sources.reduce((sum, text) => sum + text.split(near).length - 1, 0) === 1,
    );
    const origin = lone && templates.get(lone);
    return origin ? cite(origin, 'is never called', `the template ${lone}`) : undefined;
  }

  /** A fault in the CONFIG or between the sections, for which a word or the root category may be lacking. */
  private reportSetUp(diagnostic: Diagnostic): void {
    const { grammar, evidence } = this;
    const { leftOut } = grammar.report;
    const unknown = evidence.input.unknownWords;
    const isPlain = (other: CandidateReason): boolean =>
      other.repairs === 1 && other.analyses.length > 0 && !evidence.lacking.get(other)?.includes('PRED');
    const isLost =
      [...unknown.map(({ word }) => word), ...(grammar.hasCategory(evidence.category) ? [] : [evidence.category])].some(
        (name) => leftOut.mentions(name),
      ) ||
      (leftOut.lacksFile && !this.candidates.some(isPlain));
    const isLoss =
      diagnostic.severity === 'error'
        ? !SAYS.category.test(diagnostic.message)
        : /no section|not a CONFIG field/.test(diagnostic.message);
    const mayHoldWord = SAYS.noSection.test(diagnostic.message) && unknown.some((own) => own.suggestions.length === 0);
    if ((isLost && isLoss) || mayHoldWord)
      this.add(diagnostic.message, [ReasonSearch.cite(diagnostic, 'the grammar')], ReasonSearch.DIAGNOSED + 2);
  }

  /** The sections that the CONFIG does not list, and that define something which the sentence lacks. */
  private reportUnlisted(): void {
    const { grammar, passages } = this;
    const { definitions, lexicon, config } = grammar;
    const inForce = [definitions.rules, definitions.macros, definitions.complexMacros, definitions.templates];
    const needs = (section: Section): { name: string; passage: Passage; penalty: number }[] =>
      passages.of(section).flatMap((passage) => {
        const name = passage.heads[0]?.name;
        const tables = section.type === 'LEXICON' ? [lexicon.entries] : inForce;
        const isLacking = name !== undefined && !passage.isUnread && !tables.some((table) => table.has(name));
        const penalty = isLacking ? this.penaltyOf(name, passage) : undefined;
        return penalty === undefined ? [] : { name, passage, penalty };
      });
    const fieldOf = ({ type }: Section): 'LEXENTRIES' | 'RULES' | 'TEMPLATES' =>
      type === 'LEXICON' ? 'LEXENTRIES' : type === 'RULES' ? type : 'TEMPLATES';
    const isListed = (section: Section): boolean =>
      config
        .values(fieldOf(section))
        .some(({ words }) => words?.every(({ text }, i) => text === 'all' || text === section.name.split(' ')[i]));
    const needed = passages.sections
      .filter((section) => /^(LEXICON|RULES|TEMPLATES)$/.test(section.type) && !isListed(section))
      .flatMap((section) => needs(section).sort((a, b) => a.penalty - b.penalty)[0] ?? []);
    const header = passages.sections.find(({ type }) => type === 'CONFIG');
    if (needed.length === 0 || !header) return;
    const sections = needed.map(({ passage }) => passage.section);
    const names = sections.map((section) => `(${section.name}) under ${fieldOf(section)}`);
    const lists = names.length > 1 ? `lists neither ${names.join(' nor ')}` : `does not list ${names[0]}`;
    const lacked = needed.map(({ name, passage }) => titleOf(passage, name)).join(' and ');
    const fields = sections.map((section) => {
      const field = passages.of(header).findLast(({ text }) => text.startsWith(fieldOf(section)));
      return cite(
        field ?? header,
        `${field ? 'lacks this section' : 'has no'} ${field ? 'under ' : ''}${fieldOf(section)}`,
        'the CONFIG',
      );
    });
    this.add(
      `the CONFIG ${lists}, so ${lacked} ${needed.length > 1 ? 'have' : 'has'} no effect`,
      [...fields, ...sections.map((section) => cite(section, 'is not listed', `${section.name} ${section.type}`))],
      Math.min(...needed.map(({ penalty }) => penalty)) - 0.01,
    );
  }
}
