/** The language of ALE 3.2.1, or that of ALE 4 with TRALE's layer over it. */
export type Dialect = 'ale' | 'trale';

export type Fixity = 'xfx' | 'xfy' | 'yfx' | 'fy' | 'fx' | 'xf' | 'yf';

export interface Operator {
  priority: number;
  /** The highest priorities that its operands may have. */
  left: number;
  right: number;
}

export type OperatorDeclaration = [priority: number, fixity: Fixity, name: string];

// No Prolog's declaration operators are here but the three that grammars use, since `public` or `table` may be a word.
const PROLOG: [number, Fixity, string][] = [
  [1200, 'xfx', ':- -->'],
  [1200, 'fx', ':- ?-'],
  [1150, 'fx', 'dynamic discontiguous multifile'],
  [1100, 'xfy', '; |'],
  [1050, 'xfy', '-> *->'],
  [1000, 'xfy', ','],
  [900, 'fy', '\\+'],
  [700, 'xfx', '= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@='],
  [500, 'yfx', '+ - /\\ \\/ xor'],
  [400, 'yfx', '* / // mod rem div rdiv << >>'],
  [200, 'xfx', '**'],
  [200, 'xfy', '^'],
  [200, 'fy', '- + \\'],
];

const ALE: [number, Fixity, string][] = [
  [1175, 'xfx', 'rule lex_rule'],
  [1175, 'fx', 'semantics'],
  [1160, 'xfx', 'morphs'],
  [1150, 'xfx', '---> ===> +++> macro if'],
  [1150, 'fx', 'empty'],
  [1125, 'xfx', '**>'],
  [1125, 'fx', 'mgsat'],
  [1100, 'fx', 'rec lex gen query rule macro lex_rule show_clause'],
  [950, 'xfx', 'when'],
  [900, 'xfx', 'sub cons becomes'],
  [800, 'xfx', 'intro goal'],
  [800, 'xfy', ':'],
  [800, 'fx', 'show_type show_cons'],
  [775, 'fx', '=\\='],
  [700, 'xfx', '=@'],
  [500, 'fx', 'no_write_type no_write_feat'],
  [375, 'fx', '@ a_'],
];

/** What ALE 4 and TRALE change in that table, and add to it. */
const TRALE: [number, Fixity, string][] = [
  [1135, 'xfx', 'forall'],
  [1130, 'xfx', 'do'],
  [1125, 'xfx', 'sub cons ---> macro +++> rule lex_rule *> := ~~> ##'],
  [1125, 'fx', 'fun empty ext semantics'],
  [1120, 'xfx', '===>'],
  [1115, 'xfx', 'intro morphs'],
  [1110, 'xfx', 'if'],
  [1105, 'xfx', '**>'],
  [900, 'xfx', 'became'],
  [700, 'xfx', '<<<'],
  [700, 'fx', '<<< >>>'],
  [600, 'fx', 'a_'],
  [550, 'xfy', ':'],
];

export function isFixity(name: string | undefined): name is Fixity {
  return /^(xf[xy]?|yfx?|f[xy])$/.test(name ?? '');
}

export class Operators {
  readonly prefix = new Map<string, Operator>();
  readonly infix = new Map<string, Operator>();
  readonly postfix = new Map<string, Operator>();
  /** What a Prolog must be told, in order to have this table. */
  readonly declared: OperatorDeclaration[] = [];

  constructor(dialect: Dialect = 'ale') {
    for (const [priority, fixity, names] of PROLOG)
      for (const name of names.split(' ')) this.set(priority, fixity, name);
    for (const [priority, fixity, names] of dialect === 'trale' ? [...ALE, ...TRALE] : ALE)
      for (const name of names.split(' ')) this.declare(priority, fixity, name);
  }

  declare(priority: number, fixity: Fixity, name: string): void {
    this.declared.push([priority, fixity, name]);
    this.set(priority, fixity, name);
  }

  private set(priority: number, fixity: Fixity, name: string): void {
    const table = fixity.length === 3 ? this.infix : fixity.startsWith('f') ? this.prefix : this.postfix;
    const bound = (side: string | undefined): number => (side === 'y' ? priority : priority - 1);
    if (priority === 0) table.delete(name);
    else table.set(name, { priority, left: bound(fixity.at(0)), right: bound(fixity.at(-1)) });
  }
}
