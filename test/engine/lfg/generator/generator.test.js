import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { loadGrammar, parseTestFile } from '../../../../engine/index.js';
import { load } from '../load.js';
import { clauses, edited, expanded, regenerate, strings, structureOf } from './support.js';

describe('what the generator covers', () => {
  it('gives every order of unordered adjuncts, packed and listed', async () => {
    const generation = await regenerate(await clauses(), 'the old grey shy owl hoots');
    expect(generation.count).toBe(6n);
    expect(generation.packed).toBe(
      'the {{grey old|old grey} shy|{grey shy|shy grey} old|{old shy|shy old} grey} owl hoots',
    );
    expect(expanded(generation.packed)).toEqual(generation.strings);
  });

  it('does not try every order of members that are alike', async () => {
    const generation = await regenerate(await clauses(), `${'old '.repeat(24)}shy owls hoot`, { events: 500_000 });
    expect(generation).toMatchObject({ status: 'ok', count: 25n });
  });

  it('keeps the order that scope records, in either direction', async () => {
    for (const sign of ['$<h>s', '$<h<s']) {
      const grammar = await clauses({ rules: `NP --> A*: ! ${sign} (^ ADJUNCT); N.` });
      expect(await strings(grammar, 'shy old grey old owls hoot')).toEqual(['shy old grey old owls hoot']);
    }
  });

  it('supplies words without a PRED, and no more of them than the input has', async () => {
    const grammar = await clauses({
      lexicon: `it N * (^ FORM)=it. rains V * (^ PRED)='rain<>(^ SUBJ)' (^ SUBJ FORM)=c it.`,
    });
    expect(await strings(grammar, 'it rains')).toEqual(['it rains']);
    expect(await strings(grammar, 'owls hoot')).toEqual(['owls hoot']);
    expect(await strings(grammar, 'the owls hoot')).toEqual(['the owls hoot']);
  });

  it('tells a shared value from two equal ones', async () => {
    const grammar = await clauses({
      rules: 'S --> NP: (^ SUBJ)=!; VP (LINK).',
      lexicon: `same LINK * (^ AGR)=(^ SUBJ AGR) (^ AGR G)=f. alike LINK * (^ AGR G)=f (^ SUBJ AGR G)=f.`,
    });
    expect(await strings(grammar, 'owls hoot same')).toEqual(['owls hoot same']);
    expect(await strings(grammar, 'owls hoot alike')).toEqual(['owls hoot alike']);
  });

  it('does not take an equation between two paths for the value itself', async () => {
    const grammar = await clauses({
      rules: 'NP --> A*: ! $ (^ ADJUNCT) (! G)=(^ G); N.',
      lexicon: `hen N * (^ PRED)='bird' (^ G)=f. bird N * (^ PRED)='bird'.`,
    });
    expect(await strings(grammar, 'old hen hooted')).toEqual(['old hen hooted']);
    expect(await strings(grammar, 'old bird hooted')).toEqual(['old bird hooted']);
  });

  it('shares an argument among conjuncts that demand different things of it', async () => {
    const grammar = await clauses({
      rules: 'VP --> { V (NP: (^ OBJ)=!) | VP: ! $ ^; C VP: ! $ ^ }.',
      lexicon: `and C * (^ CONJ)=and. flew V * (^ PRED)='fly<(^ SUBJ)>' (^ SUBJ WINGS)=+.`,
    });
    expect(await strings(grammar, 'the owls flew and ate mice')).toEqual([
      'the owls ate mice and flew',
      'the owls flew and ate mice',
    ]);
  });

  it('lets a copy gain the PRED that its original lacks', async () => {
    const grammar = await clauses({
      rules: 'S --> { NP: (^ SUBJ)=!; VP | V S: (^ XCOMP)=! | S: ! $ ^; C S: ! $ ^ }.',
      lexicon: `and C * (^ CONJ)=and. seems V * (^ PRED)='seem<(^ XCOMP)>(^ SUBJ)' (^ SUBJ)=(^ XCOMP SUBJ).`,
    });
    const parse = grammar.parse('seems mice hoot and owls hooted');
    const wide = [0, 1]
      .map((index) => parse.solution(index).structure)
      .find(({ nodes, roots }) => !nodes[roots[0].node].members);
    expect((await grammar.generate(wide)).strings).toEqual([
      'seems mice hoot and owls hooted',
      'seems owls hooted and mice hoot',
    ]);
  });

  it('follows uncertain paths, outside-in and inside-out', async () => {
    const grammar = await clauses({
      rules: `S --> (NP: (^ TOPIC)=! (^ COMP*: (-> GAP)=+; OBJ)=!) NP: (^ SUBJ)=!; VP.
        VP --> V (NP: (^ OBJ)=!) (S: (^ COMP)=!).`,
      lexicon: `said V * (^ PRED)='say<(^ SUBJ)(^ COMP)>'. none N * (^ PRED)='none' (({COMP|OBJ}+ ^) NEG)=+.`,
    });
    expect(await strings(grammar, 'mice the owl said owls ate')).toEqual(['mice the owl said owls ate']);
    for (const index of [0, 1]) {
      const { strings } = await grammar.generate(structureOf(grammar, 'mice said owls ate none', index));
      expect(strings).toEqual(['mice said owls ate none']);
    }
  });

  it('builds a complex predicate by restriction', async () => {
    const grammar = await clauses({
      rules: `VP --> { V (NP: (^ OBJ)=!)
        | LIGHT NP: (^ OBJ)=!; V: ^\\PRED\\SUBJ\\OBJ = !\\PRED\\SUBJ\\OBJ (! SUBJ)=(^ OBJ) (! PRED)=(^ PRED ARG2) }.`,
      lexicon: `make LIGHT * (^ PRED)='cause<(^ SUBJ) %event>'.`,
    });
    expect(await strings(grammar, 'mice make the owls hoot')).toEqual(['mice make the owls hoot']);
  });

  it('obeys head precedence, which depends on where words stand', async () => {
    const grammar = await clauses({
      rules: 'S --> NP*: (^ {SUBJ|OBJ})=!; V.',
      lexicon: `saw V * (^ PRED)='see<(^ SUBJ)(^ OBJ)>' (^ SUBJ) <h (^ OBJ).`,
    });
    expect(await strings(grammar, 'the owl mice saw')).toEqual(['the owl mice saw']);
    expect(await strings(grammar, 'the owl mice ate')).toHaveLength(2);
  });

  it.each(['(! PCASE)', '{ OBJ | (! PCASE) }', 'COMP* (! PCASE)', '[{OBL-AT | OBL-ON} & (! PCASE)]'])(
    'takes stems from -unknown, and attributes from values in (^ %s)',
    async (path) => {
      const grammar = await clauses({
        rules: `VP --> V (PP: (^ ${path})=!). PP --> P NP.`,
        lexicon: `-unknown N * (^ PRED)='%stem'. at P * (^ PCASE)=OBL-AT; ONLY. on P * (^ PCASE)=OBL-ON; ONLY. look +V * (^ PRED)='look<(^ SUBJ)(^ OBL-AT)>'; ONLY.`,
      });
      expect(await strings(grammar, 'voles look at shrews')).toEqual(['voles look at shrews']);
    },
  );

  it('generates from another root category, and from part of a structure', async () => {
    const grammar = await clauses();
    expect(await strings(grammar, 'NP: the owl', { category: 'NP' })).toEqual(['the owl']);
    const part = edited(grammar, 'NP: the owl', { CASE: 'nom' });
    expect((await grammar.generate(part, { category: 'NP' })).strings).toEqual([]);
    expect((await grammar.generate(part, { category: 'NP', lenient: true })).strings).toEqual(['the owl']);
    await expect(grammar.generate(part, { category: 'XP' })).rejects.toThrow('no rule or entry builds XP');
  });

  it.each(['english', 'finnish', 'german'])('returns each grammatical sentence of %s.test', async (name) => {
    const grammar = await loadGrammar(`grammars/${name}.lfg`);
    const lost = [];
    const items = parseTestFile(readFileSync(`grammars/${name}.test`, 'utf8'));
    const parses = items
      .map(({ sentence }) => grammar.parse(sentence))
      .filter((p) => p.solutions > 0n && !p.ungrammatical);
    for (const parse of parses) {
      const { structure, derivation } = parse.solution(0);
      const sentence = parse.tokens.map(({ text }) => text).join(' ');
      const { regenerated } = await grammar.generate(structure, { sentence, category: derivation.label, most: 1 });
      if (!regenerated) lost.push(sentence);
    }
    expect(parses.length).toBeGreaterThan(5);
    expect(lost).toEqual([]);
  });
});

describe('optimality marks', () => {
  const parts = {
    rules: 'S --> NP: (^ SUBJ)=!; (COMMA: Comma $ o::*) VP (BANG: Bang $ o::*).',
    lexicon: ', COMMA *. ! BANG *.',
  };
  const under = async (config) => strings(await clauses({ ...parts, config }), 'owls hoot');

  it('ranks by GENOPTIMALITYORDER, which may allow what parsing forbids', async () => {
    expect(await under('')).toEqual(['owls hoot', 'owls hoot!', 'owls, hoot', 'owls, hoot!']);
    expect(await under('GENOPTIMALITYORDER Comma +Bang.')).toEqual(['owls hoot!']);
    expect(await under('OPTIMALITYORDER Comma NOGOOD. GENOPTIMALITYORDER Bang NOGOOD.')).toEqual([
      'owls hoot',
      'owls, hoot',
    ]);
  });

  it('keeps only what bears on grammaticality from OPTIMALITYORDER', async () => {
    expect(await under('OPTIMALITYORDER *Comma Bang.')).toEqual(['owls hoot', 'owls hoot!']);
  });
});

describe('generation without end', () => {
  const rules = 'S --> NP: (^ SUBJ)=!; OH* VP.';

  it('stops with the strings that it has, and names what repeats', async () => {
    const generation = await regenerate(await clauses({ rules, lexicon: 'oh OH *.' }), 'owls hoot');
    expect(generation).toMatchObject({ status: 'limit', message: expect.stringMatching(/without end: OH can repeat/) });
    expect(generation.strings.slice(0, 3)).toEqual(['owls hoot', 'owls oh hoot', 'owls oh oh hoot']);
  });

  it('names the word that a recursive rule repeats', async () => {
    const grammar = await clauses({ rules: 'VP --> { V | AUX VP }.', lexicon: 'did AUX * (^ EMPH)=+.' });
    expect(await strings(grammar, 'owls did hoot')).toMatch(/without end: AUX can repeat/);
  });

  it('is not claimed where the solver or the ranking ends the repetition', async () => {
    expect(await strings(await clauses({ rules, lexicon: 'oh OH * (^ OH)=+_.' }), 'owls oh hoot')).toEqual([
      'owls oh hoot',
    ]);
    const ranked = await clauses({ rules, config: 'GENOPTIMALITYORDER Oh.', lexicon: 'oh OH * Oh $ o::*.' });
    expect(await strings(ranked, 'owls oh oh hoot')).toEqual(['owls hoot']);
  });

  it('ends at the budget', async () => {
    const grammar = await clauses();
    expect(await strings(grammar, 'old grey shy owls hoot', { events: 50 })).toMatch(/^limit: too many events/);
    expect(await strings(grammar, 'old grey shy old owls hoot', { interrupted: () => true })).toMatch(/^interrupted/);
  });
});

describe('the morphology, backwards', () => {
  const sublexical = (morphology, files, lexicon = '') =>
    load({
      config: 'MORPHOLOGY (T T). ROOTCAT N.',
      rules: 'N --> (PRE_BASE) N_BASE TAG_BASE*.',
      lexicon: `-unknown N XLE (^ PRED)='%stem'. +N !TAG XLE; ONLY. +Sg !TAG XLE (^ NUM)=sg; ONLY. +Pl !TAG XLE (^ NUM)=pl; ONLY.
        Neg+ !PRE XLE (^ NEG)=+; ONLY. ${lexicon}`,
      more: `T T MORPHOLOGY (1.0)\n${morphology}\n----`,
      files: {
        'words.txt':
          'goose : /goose/ +N +Sg\ngeese : /goose/ +N +Pl\ngooses : /goose/ +N +Pl\nnongeese : Neg+ /goose/ +N +Pl\n',
        ...files,
      },
    });

  it('spells just the analyses that the analyser has, although the rule takes tags in any order', async () => {
    const grammar = await sublexical('ANALYZE:\nwords.txt');
    expect(await strings(grammar, 'geese')).toEqual(['geese', 'gooses']);
    expect(await strings(grammar, 'nongeese')).toEqual(['nongeese']);
  });

  it('uses the G! analyser, and says if that is missing', async () => {
    const files = { 'strict.txt': 'geese : /goose/ +N +Pl\n' };
    expect(await strings(await sublexical('ANALYZE:\nP!words.txt G!strict.txt', files), 'gooses')).toEqual(['geese']);
    const { obstacles } = await regenerate(await sublexical('ANALYZE:\nP!words.txt G!gone.txt'), 'gooses');
    expect(obstacles).toMatchObject([
      { message: expect.stringContaining('gone.txt'), sources: [{ line: expect.any(Number) }] },
    ]);
  });

  it('spells a stem letter by letter, although some tag is two of its letters', async () => {
    const grammar = await sublexical('ANALYZE:\nodd.txt', { 'odd.txt': 'geese : /goose/ +N +Pl\nx : /x/ oo\n' });
    expect(await strings(grammar, 'geese')).toEqual(['geese']);
    const { obstacles } = await grammar.generate(edited(grammar, 'geese', { PRED: 'duck' }));
    expect(obstacles).toMatchObject([{ message: 'the analyser spells no word from the stem duck and tags that fit' }]);
  });

  it('inflects a multiword headword', async () => {
    const grammar = await sublexical(
      'ANALYZE:\nwords.txt\nBuildMultiwordsFromLexicon:\nTag = +Many',
      {},
      "snow` goose N XLE (^ PRED)='snow-goose'. +Many !TAG XLE; ONLY.",
    );
    expect(await strings(grammar, 'snow geese')).toEqual(['snow geese', 'snow gooses']);
  });

  it('gives one spelling, and any contraction, where the tokenizer takes endless spaces', async () => {
    // It splits at spaces, and reads "X" as the tokens "the" and "owl".
    const copies = [...'theowlsd'].flatMap((letter) => [`0\t1\t${letter}\t${letter}`, `1\t1\t${letter}\t${letter}`]);
    const contraction = [...'the@owl'].map(
      (letter, i) => `${i && i + 2}\t${i < 6 ? i + 3 : 1}\t${letter}\t${i ? '@0@' : 'X'}`,
    );
    const att = [...copies, ...contraction, '1\t0\t@\t@_SPACE_@', '0\t0\t@0@\t@_SPACE_@', '1\t2\t@\t@0@', '2'];
    const more = 'T T MORPHOLOGY (1.0)\nTOKENIZE:\nboth.att\n----';
    const grammar = await clauses({ config: 'MORPHOLOGY (T T).', more, files: { 'both.att': `${att.join('\n')}\n` } });
    expect(await strings(grammar, 'X   hoots')).toEqual(['X hoots', 'the owl hoots']);
  });

  it('runs the G! tokenizer', async () => {
    // It capitalizes an initial "o", and writes a hyphen for each boundary but the last.
    const att = [
      '0\t1\to\tO',
      '1\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@',
      '1\t1\to\to',
      '1\t2\t@\t-',
      '1\t3\t@\t@0@',
    ];
    const files = { 'gen.att': `${[...att, '2\t1\th\th', '1\t1\th\th', '3'].join('\n')}\n` };
    const grammar = await clauses({
      config: 'MORPHOLOGY (T T).',
      more: 'T T MORPHOLOGY (1.0)\nTOKENIZE:\nG!gen.att\n----',
      files,
    });
    expect(await strings(grammar, 'owls hoot')).toEqual(['Owls-hoot']);
    const { obstacles } = await regenerate(grammar, 'mice hoot');
    expect(obstacles[0].message).toBe('the tokenizer has no spelling for the tokens: mice hoot');
  });
});
