// A synthetic XLE grammar of broad-coverage size. A core of clauses and phrases is shared by
// families of constructions, each with function words of its own. One open-class stem in three has a second category.
// It has what makes real grammars slow: scope and binding by inside-out paths, gaps that run into coordination, entries
// with several disjunctions, tests that are met far above, a morphology, and premises over a semantic projection.

export const FAMILIES = Array.from({ length: 29 }, (_, k) => k);
const any = (name) => `{ ${FAMILIES.map((k) => name + k).join(' | ')} }`;

const CORE = `
METARULEMACRO(_CAT _BASECAT _RHS) =
  { _RHS | e: _CAT $c { S VP AP PP }; @(CONJOINED _CAT) | e: _CAT $c { NP } @(AGREE ^ pl); @(CONJOINED _CAT) }.
CONJOINED(_CAT) = _CAT: @CONJUNCT; [COMMA _CAT: @CONJUNCT]* CONJ _CAT: @CONJUNCT.
ROOT --> { S: (^ STMT-TYPE)=decl | Q: (^ STMT-TYPE)=int } (STOP).
S --> { (${any('FRONT')}: @FRONTED-ADJUNCT; COMMA) NP: @SUBJECT; ADVP*: @ADJUNCT; VP: (^ TNS-ASP TENSE)
      | NP: (^ TOPIC)=! @(GAP !); COMMA NP: @SUBJECT; VP: (^ TNS-ASP TENSE) }.
Q --> WH: (^ FOCUS)=! @(GAP !); DO NP: @SUBJECT; VP: (^ VFORM)=c base.
VP --> { V (NP: @(OBJECT OBJ); (NP: @(OBJECT OBJ2))) PP*: { @OBLIQUE | @ADJUNCT (! PTYPE)=sem @(MARK Adjunct) };
         ({ CP: (^ COMP)=! | VPINF: { (^ XCOMP)=! | (^ COMP)=! (! SUBJ PRED)='pro' } }) (ADVP: @ADJUNCT)
       | AUX VP: (^ XCOMP)=! | ${any('VP')} }.
VPINF --> TO VP: (^ VFORM)=c base.
CP --> C S.
NP --> { ({ D | POSS: (^ SPEC POSS)=! }) AP*: @ADJUNCT; (N: ! $ (^ COMPOUND) (! NUM)=sg @(MARK Compound))
         N PP*: { @ADJUNCT (! PTYPE)=sem | @OBLIQUE }; ({ RC | ${any('POST')} }: @ADJUNCT) (THANP: @COMPARED)
       | NAME | PRON | ${any('NP')} }.
RC --> REL: @RELATIVE; { VP: (^ SUBJ)=(^ TOPIC-REL) (^ TNS-ASP TENSE) | S: @(GAP (^ TOPIC-REL)) }.
THANP --> THAN NP: @(OBJECT OBJ).
AP --> { (DEG: @ADJUNCT) A: @ATTRIBUTIVE | ${any('AP')} }.
PP --> { P NP: { @(OBJECT OBJ) (^ PTYPE)=c sem | ^=! (^ PTYPE)=c nosem } | ${any('PP')} }.
ADVP --> { (DEG: @ADJUNCT) ADV | NEG | ${any('ADVP')} }.
N --> N_BASE N-TAG_BASE NUMBER_BASE.
NAME --> NAME_BASE NAME-TAG_BASE.
V --> V_BASE V-TAG_BASE { TENSE_BASE (PERSON_BASE) | NONFINITE_BASE }.
A --> A_BASE A-TAG_BASE (DEGREE_BASE).
ADV --> A_BASE ADV-TAG_BASE.`;

const family = (k) => `
NP${k} --> (D) QP${k}: (^ SPEC QUANT)=! @(QUANTIFIER q${k}); AP*: @ADJUNCT; N.
QP${k} --> (DEG: @ADJUNCT) QUANT${k} (UNIT${k}: (^ UNIT)=!).
UNIT${k} --> OF${k} (A: @ADJUNCT) N: (^ SPEC DET)=measure.
AP${k} --> A: (^ DEGREE)=d${k}; THAN${k} { NP: @(OBJECT STANDARD) | A: (^ STANDARD)=! }.
PP${k} --> (ADV: @ADJUNCT) P${k} { NP: @(OBJECT OBJ) | PP: (^ OBJ)=! (! PTYPE)=sem }.
ADVP${k} --> (DEG: @ADJUNCT) { SUB${k} | ADV: @ADJUNCT; SUB${k} }.
SUB${k} --> C${k} { S: (^ COMP)=! | VPINF: (^ COMP)=! (! SUBJ PRED)='pro' }.
FRONT${k} --> { SUB${k} | PP${k} }.
VP${k} --> (ADV: @ADJUNCT) LIGHT${k} (NP: @(OBJECT OBJ)) VPINF: (^ XCOMP)=!.
POST${k} --> REL${k}: @RELATIVE; NP: @SUBJECT; VP: @(GAP (^ TOPIC-REL)) (^ TNS-ASP TENSE).`;

const CLAUSE_BOUND = 'SUBJ | OBJ | OBJ2 | OBL | XCOMP | ADJUNCT | STANDARD | POSS | SPEC | TOPIC | $';

const SYNTAX = `
MARK(_M) = _M $ o::*.
CONJUNCT = ! $ ^ (s::^ TYPE)=(s::! TYPE).
ADJUNCT = ! $ (^ ADJUNCT).
FRONTED-ADJUNCT = ! $ (^ {XCOMP | COMP: (-> COMP-FORM)}* ADJUNCT).
FUNCTION(_GF _CASE) = (^ _GF)=! (! CASE)=_CASE.
SUBJECT = @(FUNCTION SUBJ nom).
OBJECT(_GF) = @(FUNCTION _GF acc).
OBLIQUE = (^ OBL)=! (! PTYPE)=nosem.
GAP(_FILLER) = (^ {XCOMP | COMP: ~(-> TOPIC)}* {OBJ | OBJ2})=_FILLER.
RELATIVE = (^ TOPIC-REL)=! %head=(ADJUNCT $ ^) (! NUM)=(%head NUM) (s::! ANTECEDENT)=s::%head.
COMPARED = (^ ADJUNCT $)=%adjective (%adjective DEGREE)=c comparative (%adjective STANDARD)=!.
AGREE(_OF _NUM) = (_OF NUM)=_NUM (_OF PERS)=3.
NOMINAL(_P _TYPE) = (^ PRED)='_P' (^ NTYPE NSYN)=_TYPE @(ENTITY _P).
COUNTABLE = (^ NTYPE NSEM)=count { (^ NUM)=c pl | (^ NUM)=c sg { (^ SPEC) | ~(^ SPEC) (COMPOUND $ ^) } }.
BARE-PLURAL = { (^ SPEC) | ~(^ SPEC) { (^ NUM)=c sg | (^ NUM)=c pl @(QUANTIFIER some) } }.
COUNT(_P) = @(NOMINAL _P common) @COUNTABLE @BARE-PLURAL.
MASS(_P) = @(NOMINAL _P common) { @COUNTABLE @(MARK Rare) | (^ NTYPE NSEM)=mass } @BARE-PLURAL.
RELATIONAL(_P) = { (^ PRED)='_P' | (^ PRED)='_P<(^ OBL)>' (^ OBL PFORM)=c p1 @(ROLE %of theme (^ OBL)) }
  (^ NTYPE NSYN)=common @(ENTITY _P) { (^ HUMAN)=+ | (^ HUMAN)=- @(MARK Rare) } @COUNTABLE @BARE-PLURAL.
PRONOUN(_TYPE) = @(NOMINAL pro pronoun) @(AGREE ^ sg) (^ PRON-TYPE)=_TYPE.
TENSE(_T) = (^ TNS-ASP TENSE)=_T (^ TNS-ASP MOOD)=ind (^ VFORM)=fin.
PASSIVE(_FRAME) = { _FRAME (^ PASSIVE)=- | _FRAME (^ VFORM)=c pass (^ PASSIVE)=+ (^ OBJ)-->(^ SUBJ) (^ SUBJ)-->NULL }.
ACTIVE = (^ PASSIVE)=- @(ROLE %agent agent (^ SUBJ)).
VOICE = { (^ PASSIVE)=c - @(ROLE %agent agent (^ SUBJ)) @(ROLE %theme theme (^ OBJ))
        | (^ PASSIVE)=c + @(ROLE %theme theme (^ SUBJ)) }.
INTRANS(_P) = (^ PRED)='_P<(^ SUBJ)>' @ACTIVE.
TRANS(_P) = @(PASSIVE (^ PRED)='_P<(^ SUBJ)(^ OBJ)>') @VOICE.
OPT-TRANS(_P) = { @(INTRANS _P) | @(TRANS _P) }.
DITRANS(_P) = { @(TRANS _P) | @(PASSIVE (^ PRED)='_P<(^ SUBJ)(^ OBJ)(^ OBJ2)>') @VOICE @(ROLE %goal goal (^ OBJ2)) }.
PREPOSITIONAL(_P) =
  { @(OPT-TRANS _P) | (^ PRED)='_P<(^ SUBJ)(^ OBL)>' (^ OBL PFORM)=c p0 @ACTIVE @(ROLE %goal goal (^ OBL)) }.
CLAUSAL(_P) = (^ PRED)='_P<(^ SUBJ)(^ COMP)>' @ACTIVE @(ROLE %theme content (^ COMP)).
SENTENTIAL(_P) = { @(TRANS _P) | @(CLAUSAL _P) (^ COMP COMP-FORM)=c that }.
EQUI(_P) = (^ PRED)='_P<(^ SUBJ)(^ XCOMP)>' (^ SUBJ)=(^ XCOMP SUBJ) @ACTIVE @(ROLE %theme content (^ XCOMP)).
OBJECT-EQUI(_P) = @(PASSIVE [(^ PRED)='_P<(^ SUBJ)(^ OBJ)(^ XCOMP)>' (^ OBJ)=(^ XCOMP SUBJ)]) @VOICE
  @(ROLE %goal content (^ XCOMP)).
CONTROL(_P) =
  { @(OPT-TRANS _P) | @(EQUI _P) | @(OBJECT-EQUI _P) | @(CLAUSAL _P) (^ COMP VFORM)=c base @(MARK Rare) }.
ASPECT = { (s::^ TELIC)=+ (^ OBJ SPEC) | (s::^ TELIC)=- ~(^ OBJ SPEC) }.
MODIFIER(_P _TYPE) = (^ PRED)='_P' (^ ATYPE)=_TYPE.
PREPOSITION(_P) = (^ PRED)='_P<(^ OBJ)>' (^ PTYPE)=sem @(ROLE %ground _P (^ OBJ)) @MODIFIES.`;

// Each word adds premises in the manner of Glue: a relation from one s-structure to another.
const SEMANTICS = `
PREMISE(_NAME _REL _FROM _TO) = _NAME $ (g::* PREMISES) (_NAME REL)=_REL (_NAME FROM)=_FROM (_NAME TO)=_TO.
ENTITY(_P) = (s::^ TYPE)=entity @(PREMISE %noun _P (s::^ VAR) (s::^ RESTR)).
EVENT(_P) = (s::^ TYPE)=event @(PREMISE %verb _P (s::^ VAR) s::^).
ROLE(_NAME _ROLE _GF) = @(PREMISE _NAME _ROLE s::_GF (s::^ VAR)).
ATTRIBUTIVE = %modified=(ADJUNCT $ ^) @(PREMISE %modifier and s::^ (s::%modified RESTR)).
MODIFIES = { %modified=(ADJUNCT $ ^)
             { (s::%modified TYPE)=c event @(PREMISE %modifier and s::^ (s::%modified VAR))
             | (s::%modified TYPE)=c entity @(PREMISE %modifier and s::^ (s::%modified RESTR)) }
           | (OBJ ^) }.
TAKES-SCOPE(_Q) = (s::^ SCOPE)=s::%scope @(PREMISE %quantifier _Q (s::^ RESTR) s::%scope).
QUANTIFIER(_Q) = %scope=({${CLAUSE_BOUND} | COMP: ~(-> TNS-ASP TENSE)}+ ^) (s::%scope TYPE)=c event @(TAKES-SCOPE _Q).
INDEFINITE(_Q) = %scope=({${CLAUSE_BOUND} | COMP}+ ^) (s::%scope TYPE)=c event @(TAKES-SCOPE _Q).
PRESUPPOSED(_Q) = %scope=({${CLAUSE_BOUND} | COMP}+ ^) (%scope STMT-TYPE) @(TAKES-SCOPE _Q).
NEGATIVE-POLARITY = { (({${CLAUSE_BOUND} | COMP}+ ^) ADJUNCT $ POLARITY)=c negative
                    | (({${CLAUSE_BOUND} | COMP}+ ^) STMT-TYPE)=c int }.
BOUND-BY(_ANTECEDENT) = %binder=_ANTECEDENT (%binder NUM)=c sg (s::^ ANTECEDENT)=s::%binder.
REFLEXIVE = @(BOUND-BY (({ADJUNCT | OBJ: ~(<- SUBJ) | XCOMP}* {OBJ | OBJ2 | OBL} ^) SUBJ)).
PRONOMINAL = { @(BOUND-BY (({COMP | XCOMP | ADJUNCT}+ {SUBJ | OBJ | OBJ2 | OBL} ^) SUBJ)) | (s::^ DEICTIC)=+ }.
POSSESSIVE = { @(BOUND-BY (({COMP | XCOMP | ADJUNCT | OBJ | OBJ2 | OBL}+ SPEC POSS ^) SUBJ)) | (s::^ DEICTIC)=+ }.`;

export const FRAMES = ['OPT-TRANS', 'DITRANS', 'PREPOSITIONAL', 'SENTENTIAL', 'CONTROL'];
const NOUNS = ['MASS', 'COUNT', 'RELATIONAL', 'COUNT'];

const TAGS = [
  '+Noun N-TAG XLE.',
  '+Name NAME-TAG XLE @(AGREE ^ sg).',
  '+Verb V-TAG XLE.',
  '+Adj A-TAG XLE (^ ATYPE)=attributive.',
  '+Adv ADV-TAG XLE (^ ATYPE)=manner.',
  '+Sg NUMBER XLE @(AGREE ^ sg).',
  '+Pl NUMBER XLE @(AGREE ^ pl).',
  '+Pres TENSE XLE @(TENSE pres).',
  '+Past TENSE XLE @(TENSE past).',
  '+3Sg PERSON XLE @(AGREE (^ SUBJ) sg).',
  '+Non3Sg PERSON XLE { (^ SUBJ NUM)=c pl | (^ SUBJ NUM)=c sg (^ SUBJ PERS) ~= 3 }.',
  '+Inf NONFINITE XLE (^ VFORM)=base.',
  '+PastPart NONFINITE XLE (^ VFORM)=pass (^ PASSIVE)=c +.',
  '+Comp DEGREE XLE (^ DEGREE)=comparative.',
];

const CLOSED = [
  'the D * (^ SPEC DET)=def @(PRESUPPOSED the).',
  'a D * (^ SPEC DET)=indef (^ NUM)=sg @(INDEFINITE some).',
  'every D * (^ SPEC DET)=univ (^ NUM)=sg @(QUANTIFIER every).',
  'any D * (^ SPEC DET)=indef @NEGATIVE-POLARITY @(QUANTIFIER some).',
  'never NEG * @(MODIFIER never temporal) (^ POLARITY)=negative.',
  'and CONJ * (^ COORD)=and.',
  ', COMMA *.',
  '. STOP *.',
  "that C * (^ COMP-FORM)=that; REL * (^ PRED)='pro'; D * (^ SPEC DET)=dem (^ NUM)=sg @(PRESUPPOSED that).",
  "than THAN * (^ PRED)='than<(^ OBJ)>'.",
  'to TO *; P * @(PREPOSITION to).',
  "what WH * (^ PRED)='pro'.",
  'did DO * (^ TNS-ASP TENSE)=past.',
  `was AUX * (^ PRED)='be<(^ XCOMP)>(^ SUBJ)' (^ SUBJ)=(^ XCOMP SUBJ) (^ XCOMP VFORM)=c pass @(TENSE past)
     @(EVENT be).`,
  'it PRON * @(PRONOUN personal) @PRONOMINAL.',
  'its POSS * @(PRONOUN possessive) @POSSESSIVE.',
  'itself PRON * @(PRONOUN reflexive) (^ CASE)=c acc @REFLEXIVE.',
  'Kim NAME * @(NOMINAL Kim proper) @(AGREE ^ sg) @(PRESUPPOSED named).',
  'very DEG * @(MODIFIER very degree).',
  ...[0, 1, 2, 3].map((k) => `p${k} P * { @(PREPOSITION %stem) | (^ PFORM)=%stem (^ PTYPE)=nosem }.`),
  ...FAMILIES.flatMap((k) => [
    `quant${k} QUANT${k} * @(MODIFIER %stem quantity).`,
    `of${k} OF${k} *.`,
    `than${k} THAN${k} *.`,
    `prep${k} P${k} * @(PREPOSITION %stem).`,
    `sub${k} C${k} * (^ PRED)='%stem<(^ COMP)>' @MODIFIES.`,
    `light${k} LIGHT${k} * @(EQUI %stem) @(EVENT %stem) @(TENSE past).`,
    `rel${k} REL${k} * (^ PRED)='pro'.`,
  ]),
];

/** The endings of each category, with their tags. */
const PARADIGMS = {
  N: [
    ['', '+Noun +Sg'],
    ['s', '+Noun +Pl'],
  ],
  NAME: [['', '+Name']],
  V: [
    ['', '+Verb +Inf'],
    ['', '+Verb +Pres +Non3Sg'],
    ['s', '+Verb +Pres +3Sg'],
    ['ed', '+Verb +Past'],
    ['ed', '+Verb +PastPart'],
  ],
  A: [
    ['', '+Adj'],
    ['er', '+Adj +Comp'],
    ['ly', '+Adv'],
  ],
};

/** Each number gives a stem with each of these prefixes. The second category is that of the ambiguous ones. */
const STEMS = { n: ['N', 'V'], m: ['N', 'V'], Name: ['NAME', 'N'], v: ['V', 'N'], a: ['A', 'N'] };
export const stemsFor = (entries) => entries / Object.keys(STEMS).length;

function wordsOf(number) {
  const schemata = {
    N: `@(${NOUNS[number % NOUNS.length]} %stem)`,
    NAME: '@(NOMINAL %stem proper) @(PRESUPPOSED named)',
    V: `@(${FRAMES[number % FRAMES.length]} %stem) @(EVENT %stem)${number % 2 ? ' @ASPECT' : ''}`,
    A: "(^ PRED)='%stem'",
  };
  return Object.entries(STEMS).map(([prefix, all]) => {
    const [stem, categories] = [prefix + number, all.slice(0, number % 3 === 0 ? 2 : 1)];
    const forms = categories.flatMap((category) => PARADIGMS[category]);
    return {
      entry: `${stem} ${categories.map((category) => `${category} XLE ${schemata[category]}`).join('; ')}.`,
      analyses: forms.map(([ending, tags]) => `${stem}${ending} : /${stem}/ ${tags}`).join('\n'),
    };
  });
}

/** The texts of the grammar's files, by name. The main one is `broad.lfg`. */
export function broadGrammar(entries) {
  const open = Array.from({ length: stemsFor(entries) }, (_, number) => wordsOf(number)).flat();
  return {
    'broad.lfg': `BROAD SYNTHETIC CONFIG (1.0)
ROOTCAT ROOT. FILES lexicon.lfg. RULES (BROAD SYNTHETIC). TEMPLATES (BROAD SYNTHETIC). LEXENTRIES (BROAD SYNTHETIC).
MORPHOLOGY (BROAD SYNTHETIC).
GOVERNABLERELATIONS SUBJ OBJ OBJ2 COMP XCOMP OBL. SEMANTICFUNCTIONS ADJUNCT TOPIC FOCUS COMPOUND.
NONDISTRIBUTIVES NUM PERS COORD STMT-TYPE. OPTIMALITYORDER NOGOOD Rare Compound Adjunct.
----
BROAD SYNTHETIC MORPHOLOGY (1.0)
ANALYZE:
words.txt
----
BROAD SYNTHETIC RULES (1.0)${CORE}${FAMILIES.map(family).join('')}
----
BROAD SYNTHETIC TEMPLATES (1.0)${SYNTAX}${SEMANTICS}
----
`,
    'lexicon.lfg': `BROAD SYNTHETIC LEXICON (1.0)\n${[...TAGS, ...CLOSED, ...open.map(({ entry }) => entry)].join('\n')}\n----\n`,
    'words.txt': `${open.map(({ analyses }) => analyses).join('\n')}\n`,
  };
}
