// Obeys the directives that concern reading, and leaves the others to Prolog.
import { statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { Fault, type Place, type Report } from './faults.js';
import { defaultOf, refusalOf, SWITCH } from './flags.js';
import { isFixity } from './operators.js';
import type { Program, Statement } from './program.js';
import {
  argumentsOf,
  compound,
  conjuncts,
  constantName,
  copyTerm,
  indicator,
  match,
  members,
  operands,
  resolve,
  type Term,
  unifyTerms,
} from './term.js';

/** Directives that ask for what is always so here, or that concern only Prolog's own compiler. */
const NEEDLESS =
  /^((discontiguous|multifile|style_check)\/\d+|(parse|generate|parse_and_gen|nointerp|true|compile_gram)\/0)$/;
/** Directives that matter only once Prolog runs, and so are no reason to start it. */
const SETUP = /^(dynamic\/\d+|set_prolog_flag\/2)$/;
const LOADING = /^(consult|reconsult|compile|include|ensure_loaded|compile_gram|use_module)\/1$|^use_module\/2$/;
const DISPLAY = /^(no_write_(feat|type)\/1|write_(feats|types)\/0|interp\/0|hidden_feat\/1)$/;
const RUNS_PROGRAM = /^(shell|system|exec|unix|process_create)\/[1-3]$/;
/** What Prolog itself can run without arguments. Any other such directive is the grammar's, or else TRALE's. */
const PROLOG_COMMANDS = /^(nl|ttyflush|listing|statistics|garbage_collect|halt|abort)$/;
/** Grammars compare it with that of the first release, and load their settings for later ones if it differs. */
const TRALE_VERSION = 'xale';

/** Runs a goal, and says whether it succeeds. One that gives nothing does. */
type Action = () => unknown;

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function fileName(term: Term): string {
  const pair = match(term, '/', 2);
  const name = pair ? operands(term, '/').map(fileName).join('/') : constantName(term);
  if (name === undefined) throw new Fault('a file is named by an atom', term.place);
  return name;
}

function basePath(file: Term): string {
  const name = fileName(file);
  return isAbsolute(name) ? name : join(dirname(file.place.source.path), name);
}

/** The file that a term names, beside the file in which it is written. */
export function fileAt(file: Term, extensions = ['.pl', '']): string | undefined {
  return extensions.map((extension) => basePath(file) + extension).find(isFile);
}

function count(term: Term, what: string): number {
  if (term.kind === 'number' && /^\d{1,4}$/.test(term.name)) return Number(term.name);
  throw new Fault(`${what} must be a whole number from 0 to 9999`, term.place);
}

export class Directives {
  constructor(
    private readonly program: Program,
    private readonly report: Report,
    private readonly include: (path: string, place: Place) => void,
  ) {}

  obey(statement: Statement): void {
    const rest: Term[] = [];
    for (const term of conjuncts(copyTerm(statement.term))) {
      const holds = this.run({ ...statement, term });
      if (holds === undefined) rest.push(term);
      if (holds !== false) continue;
      this.report.warn(statement.place, 'this directive fails');
      return;
    }
    if (rest.length === 0) return;
    const term = rest.reduceRight((right, left) => compound(',', [left, right], left.place));
    this.program.statements.push({ ...statement, kind: 'goal', term });
  }

  /** Takes out the directives that call a command of TRALE's own, so that Prolog need not start only to say so. */
  dropUndefined(): void {
    const { program } = this;
    const defined = new Set(
      program.statements
        .map(({ term }) => indicator(match(term, ':-', 2)?.[0] ?? term))
        .filter((_, i) => program.statements[i].kind === 'prolog'),
    );
    program.statements = program.statements.filter(({ kind, term }) => {
      const name = kind === 'goal' ? constantName(term) : undefined;
      if (name === undefined || defined.has(`${name}/0`) || PROLOG_COMMANDS.test(name)) return true;
      this.report.warn(term.place, `the directive ${name} has no effect here`);
      return false;
    });
  }

  /** Whether a goal succeeds; nothing if only Prolog can tell. */
  private run(statement: Statement): boolean | undefined {
    const action = this.action(statement);
    if (action) return action() !== false;
    return this.program.dialect === 'trale' ? this.control(statement) : undefined;
  }

  /** TRALE's grammars ask where they run before they load a file. A branch that is not taken may hold anything. */
  private control(statement: Statement): boolean | undefined {
    const term = resolve(statement.term);
    const [first, second] = argumentsOf(term);
    const run = (part: Term): boolean | undefined => this.run({ ...statement, term: resolve(part) });
    const branch = (condition: Term, consequent?: Term, alternative?: Term): boolean | undefined => {
      const holds = run(condition);
      const taken = holds ? consequent : alternative;
      if (holds === undefined || !taken) return holds;
      this.obey({ ...statement, term: taken });
      return true;
    };
    switch (indicator(term)) {
      case ';/2': {
        const [condition, consequent] = match(first, '->', 2) ?? [first];
        return branch(condition, consequent, second);
      }
      case '->/2':
        return branch(first, second);
      case ',/2':
        return run(first) && run(second);
      case '\\+/1': {
        const holds = run(first);
        return holds === undefined ? undefined : !holds;
      }
      default:
        return undefined;
    }
  }

  private action(statement: Statement): Action | undefined {
    const { term } = statement;
    const { settings, statements, dialect } = this.program;
    const name = indicator(term);
    const args = argumentsOf(term).map(resolve);
    if (NEEDLESS.test(name) || (name === 'set_prolog_flag/2' && args[0].name === 'legacy_char_classification'))
      return () => {};
    if (SETUP.test(name)) return () => statements.push({ ...statement, kind: 'setup' });
    if (DISPLAY.test(name)) return () => this.report.warn(term.place, `${name} has no effect in a grammar file`);
    if (name === './2' || LOADING.test(name)) {
      const files = name === './2' ? term : args[0];
      return () => {
        for (const file of members(files) ?? [files]) this.load(file, statement);
      };
    }
    if (name === 'op/3') return () => this.declareOperators(args);
    if (name === 'lex_rule_depth/1') return () => (settings.lexicalRuleDepth = count(args[0], 'the depth'));
    if (name === 'chain_length/1') return () => (settings.chainLength = count(args[0], 'the length'));
    if (name === 'subtest/0' || name === 'nosubtest/0')
      return () => Object.assign(settings, { subsumption: name === 'subtest/0' });
    return dialect === 'trale' ? this.traleAction(term, args) : undefined;
  }

  private traleAction(term: Term, args: Term[]): Action | undefined {
    const name = indicator(term);
    const is = (given: Term, value: string): boolean => unifyTerms(given, compound(value, [], given.place));
    if (name === 'ale_flag/3') return () => this.flag(args);
    if (name === 'trale_milca_version/1') return () => is(args[0], TRALE_VERSION);
    if (name === 'environ/2') return () => is(args[0], 'TRALE_UNICODE') && is(args[1], 'true');
    if (RUNS_PROGRAM.test(name)) return () => this.report.warn(term.place, 'no shell command in a grammar is run');
    if (name === 'fail/0') return () => false;
    const [, off, flag] = (args.length === 0 && SWITCH.exec(term.name)) || [];
    return flag ? () => this.program.settings.flags.set(flag, off ? 'off' : 'on') : undefined;
  }

  private declareOperators([priority, fixity, names]: Term[]): void {
    const type = constantName(fixity);
    if (!isFixity(type)) throw new Fault('an operator is one of xfx, xfy, yfx, fy, fx, xf and yf', fixity.place);
    if (count(priority, 'a priority') > 1200) throw new Fault('a priority is at most 1200', priority.place);
    for (const term of members(names) ?? [names]) {
      const name = constantName(term);
      if (name === undefined || name === ',') throw new Fault('this cannot be made an operator', term.place);
      this.program.operators.declare(Number(priority.name), type, name);
    }
  }

  /** `ale_flag(Name, Old, New)`. With one variable for both values, it only asks. */
  private flag([flag, old, given]: Term[]): boolean {
    const { settings } = this.program;
    const present = settings.flags.get(flag.name) ?? defaultOf(flag.name);
    const kind = /^\d/.test(present ?? '') ? 'number' : 'compound';
    if (present && !unifyTerms(old, { kind, name: present, args: [], place: old.place })) return false;
    const value = resolve(given);
    const refusal = refusalOf(flag.name, value.name);
    if (refusal) this.report.warn(flag.place, refusal);
    if (refusal || value.name === present) return true;
    if (flag.name === 'subtest') settings.subsumption = value.name === 'on';
    if (flag.name === 'lexruledepth') settings.lexicalRuleDepth = count(value, 'the depth');
    if (flag.name === 'chainlength') settings.chainLength = count(value, 'the length');
    settings.flags.set(flag.name, value.name);
    return true;
  }

  private load(file: Term, statement: Statement): void {
    const { program, report } = this;
    const [own] = match(file, 'trale_home', 1) ?? [];
    if (match(file, 'library', 1)) {
      program.statements.push({ ...statement, kind: 'setup', term: compound('use_module', [file], file.place) });
    } else if (own) {
      const name = fileName(own);
      if (!/^tree_extensions(\.pl)?$/.test(name))
        report.warn(file.place, `${name} is part of TRALE itself, and is not loaded`);
    } else if (/(^|\/)ale(_swi)?(\.pl)?$/.test(fileName(file))) {
      report.warn(file.place, `${fileName(file)} is taken to be ALE itself, and is not loaded`);
    } else {
      const [path, base] = [fileAt(file), basePath(file)];
      const missing = `cannot include ${fileName(file)}: there is no file ${base}${base.endsWith('.pl') ? '' : ` or ${base}.pl`}`;
      if (path) this.include(path, file.place);
      else if (program.dialect === 'trale') report.warn(file.place, missing);
      else throw new Fault(missing, file.place);
    }
  }
}
