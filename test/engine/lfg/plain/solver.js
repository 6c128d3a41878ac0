// The slow and obvious solver: it lists every tree and every choice of disjuncts, and solves each on its own.
// It reads the data that random-grammar.js makes, and shares no code with the engine.
import { distributes, Inconsistent, Structure, Undefined } from './structure.js';

const GOVERNABLE = ['SUBJ', 'OBJ', 'COMP'];
const MOST_ANALYSES = 400;

export class TooMany extends Error {}

function product(lists) {
  if (lists.reduce((size, list) => size * list.length, 1) > MOST_ANALYSES) throw new TooMany();
  return lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);
}

function trees(grammar, words, category, from, to, above, known = new Map()) {
  if (above.includes(category)) return [];
  const key = `${category} ${from} ${to} ${above}`;
  if (known.has(key)) return known.get(key);
  const entries = to === from + 1 ? grammar.lexicon[words[from]].filter((entry) => entry.category === category) : [];
  const matches = (items, at, count) => {
    if (items.length === 0) return at === to && count > 0 ? [[]] : [];
    const [item, ...rest] = items;
    const found = item.repeat ? matches(rest, at, count) : [];
    if (item.category === 'e') return [...found, ...matches(rest, at, count).map((others) => [{ item }, ...others])];
    for (let end = at + 1; end <= to; end++) {
      const tails = matches(item.repeat === '*' ? items : rest, end, count + 1);
      const heads =
        tails.length > 0
          ? trees(grammar, words, item.category, at, end, at === from && end === to ? [...above, category] : [], known)
          : [];
      found.push(...product([heads, tails]).map(([tree, others]) => [{ item, tree }, ...others]));
    }
    return found;
  };
  const all = [
    ...entries.map((entry) => ({ category, from, word: words[from], entry })),
    ...(grammar.rules[category] ?? [])
      .flatMap((items) => matches(items, from, 0))
      .map((daughters) => ({ category, from, daughters })),
  ];
  known.set(key, all);
  return all;
}

function disjuncts(schemata) {
  return product(schemata.map((schema) => (schema.or ? schema.or.flatMap(disjuncts) : [[schema]]))).map((row) =>
    row.flat(),
  );
}

/** Each annotation of a tree, with the nodes that its metavariables stand for. */
function annotations(tree, structure, up, sisters = {}) {
  structure.unify(structure.get(up, `cat:${tree.category}`, ['defined']), structure.add({ atom: '+' }));
  const names = { '^': up, '%x': structure.add(), position: tree.from, sisters };
  if (tree.entry) return [{ schemata: tree.entry.schemata, names }];
  const overt = tree.daughters.filter((daughter) => daughter.tree);
  return tree.daughters.flatMap((daughter) => {
    const own = { ...names, '!': structure.add(), '%x': structure.add(), position: daughter.tree?.from };
    const index = overt.indexOf(daughter);
    const below = daughter.tree
      ? annotations(daughter.tree, structure, own['!'], {
          LEFT_SISTER: index > 0,
          RIGHT_SISTER: index < overt.length - 1,
        })
      : [];
    return [{ schemata: daughter.item.schemata, names: own }, ...below];
  });
}

function define(structure, schema, names, pending) {
  const path = ([base, ...steps], marks = ['defined']) =>
    steps.reduce((node, step) => structure.get(node, step, marks), names[base]);
  const value = (given) =>
    Array.isArray(given) ? path(given) : structure.add({ atom: given.replace('_', ''), unique: given.endsWith('_') });
  if (schema.equal) structure.unify(...schema.equal.map(value));
  else if (schema.member) structure.include(value(schema.member[1]), value(schema.member[0]));
  else if (schema.subsumes) structure.subsume(...schema.subsumes.map(value));
  else if (schema.restrict) structure.restrictions.push([names['^'], names['!'], schema.restrict]);
  else if (schema.form) {
    const args = [
      ...schema.thematic.map((name) => path(['^', name], ['governed', 'thematic'])),
      ...schema.nonThematic.map((name) => path(['^', name], ['governed'])),
    ];
    structure.unify(path(['^', 'PRED']), structure.add({ form: schema.form, position: names.position, args }));
  } else if (schema.down || schema.up)
    pending.walks.push({ schema, from: names['^'], target: value(schema.target), route: String(pending.walks.length) });
  else if (schema.mark) pending.marks.push(schema.mark);
  else pending.tests.push({ schema, names });
}

/** [node, route] for every climb of one or, with `plus`, more steps. Sets may be passed before each step. */
function climbs(structure, id, { up, plus }, marks) {
  return structure.parentsOf(id).flatMap(([parent, name, own]) => {
    if (name !== '$' && !(up.includes(name) && own.some((mark) => marks.includes(mark)))) return [];
    const further = name === '$' || plus ? climbs(structure, parent, { up, plus }, marks) : [];
    return [...(name === '$' ? [] : [[parent, []]]), ...further].map(([end, route]) => [end, [name, parent, ...route]]);
  });
}

/** Each move that a walk can make in the structure as it stands. It gives the walks that go on. */
function moves(structure, walk) {
  const { schema, from, target, distributed, route } = walk;
  if (schema.up) {
    return climbs(structure, from, schema, ['defined', 'governed']).map(([end, steps]) => ({
      steps,
      make: (next) => next.unify(end, target) ?? [],
    }));
  }
  const members = structure.membersOf(from);
  if (members.length > 0)
    return [
      {
        steps: ['$'],
        make: () => members.map((id) => ({ ...walk, from: id, distributed: true, route: `${route} $${id}` })),
      },
    ];
  if (structure.isSimple(from)) return [];
  const arrive = (next, name) =>
    distributed
      ? next.subsume(target, next.get(from, name, ['defined']))
      : next.unify(target, next.get(from, name, ['defined']));
  const descend = (next, pending) => {
    const value = next.get(from, 'COMP', ['defined']);
    if (schema.offPath) pending.tests.push({ schema: schema.offPath, names: { '->': value } });
    return [{ ...walk, from: value, route: `${route} COMP` }];
  };
  const ends = schema.down.map((name) => ({ steps: [name], make: (next) => arrive(next, name) ?? [] }));
  return structure.at(from).features.COMP ? [...ends, { steps: ['COMP'], make: descend }] : ends;
}

/** Every way to finish the walks, in any order, each set of paths once. */
function resolutions(structure, pending, taken = [], found = new Map()) {
  if ((pending.hasWalks || structure.subsumptions.length > 0) && structure.hasCycle()) throw new Undefined();
  if (pending.walks.length === 0) {
    const spell = (step) =>
      typeof step === 'number'
        ? Math.min(...structure.nodes.filter(({ id }) => structure.at(id) === structure.at(step)).map(({ id }) => id))
        : step;
    found.set(
      taken
        .map((steps) => steps.map(spell).join(' '))
        .sort()
        .join('; '),
      { structure, pending },
    );
  }
  for (const walk of pending.walks) {
    for (const { steps, make } of moves(structure, walk)) {
      if (++pending.budget.moves > 1000) throw new TooMany();
      const next = structure.copy();
      const rest = { ...pending, tests: [...pending.tests] };
      attempt(() => {
        rest.walks = [...pending.walks.filter((other) => other !== walk), ...make(next, rest)];
        next.close();
        resolutions(next, rest, [...taken, [walk.route, ...steps]], found);
      });
    }
  }
  return [...found.values()];
}

function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Inconsistent)) throw error;
  }
}

/** Whether `goal` holds at the end of a path. On a set every member must pass, or for a denied test any one. */
function reaches(structure, id, steps, denied, goal, seen = []) {
  if (steps.length === 0) return goal(id);
  const [step, ...rest] = steps;
  const members = structure.membersOf(id);
  if (step === '$') return members.some((member) => reaches(structure, member, rest, denied, goal));
  if (seen.includes(structure.at(id))) throw new Undefined();
  const name = step.replace('*', '');
  const onward = [...seen, structure.at(id)];
  if (members.length > 0 && distributes(name))
    return members[denied ? 'some' : 'every']((member) => reaches(structure, member, steps, denied, goal, onward));
  if (step !== name && reaches(structure, id, rest, denied, goal)) return true;
  const feature = structure.at(id).features[name];
  return (
    Boolean(feature?.marks.includes('defined')) &&
    (step === name
      ? reaches(structure, feature.value, rest, denied, goal)
      : reaches(structure, feature.value, steps, denied, goal, onward))
  );
}

function holds(structure, { schema, names }) {
  const { denied = false, test, is, climb, precedes, category, sister } = schema;
  const along = ([base, ...steps], goal) => reaches(structure, names[base], steps, denied, goal);
  const isValue = (id) => is === undefined || structure.at(id).atom === is;
  if (climb && structure.hasCycle()) throw new Undefined();
  if (sister) return Boolean(names.sisters[sister]) !== denied;
  if (climb)
    return (
      climbs(structure, names['^'], climb, ['defined']).some(([end]) =>
        reaches(structure, end, test, denied, isValue),
      ) !== denied
    );
  if (category) return along([...test, `cat:${category}`], () => true) !== denied;
  if (!precedes) return along(test, isValue) !== denied;
  const position = (id) => structure.at(id).position;
  return (
    along([...precedes[0], 'PRED'], (a) => along([...precedes[1], 'PRED'], (b) => position(a) < position(b))) !== denied
  );
}

function isWellFormed(structure) {
  const hasPred = (id, seen = []) => {
    const members = structure.membersOf(id);
    if (members.length === 0) return structure.at(id).features.PRED !== undefined;
    return members.every((member) => seen.includes(member) || hasPred(member, [...seen, member]));
  };
  const isGeneral = (node) =>
    structure.subsumptions.some(
      ([general, specific]) => structure.at(general) === node && structure.at(specific) !== node,
    );
  return structure.live.every((node) =>
    Object.entries(node.features).every(([name, { value, marks }]) => {
      if (isGeneral(node) || (node.members.length > 0 && distributes(name))) return true;
      if (!marks.includes('defined')) return false;
      const args = (node.features.PRED && structure.at(node.features.PRED.value).args) ?? [];
      const isArgument =
        structure.restrictions.length > 0 && args.some((arg) => structure.at(arg) === structure.at(value));
      if (GOVERNABLE.includes(name) && !marks.includes('governed') && !isArgument) return false;
      return !(marks.includes('thematic') || name === 'ADJUNCT') || hasPred(value);
    }),
  );
}

function unfolded(structure, id, depth) {
  const { atom, unique, form, features } = structure.at(id);
  if (atom !== undefined || form) return form ? `'${form}'` : atom + (unique ? '_' : '');
  if (depth === 0) return '…';
  const members = structure.membersOf(id).map((member) => unfolded(structure, member, depth - 1));
  const shown = Object.entries(features).filter(
    ([name]) => !name.startsWith('cat:') && !(members.length > 0 && distributes(name)),
  );
  const parts = shown.map(([name, { value }]) => `${name} ${unfolded(structure, value, depth - 1)}`).sort();
  return `[${[...parts, ...(members.length > 0 ? [`{${members.sort().join(' ')}}`] : [])].join(', ')}]`;
}

function bracketed({ category, word, daughters }) {
  return `[${category} ${word ?? daughters.flatMap(({ tree }) => (tree ? [bracketed(tree)] : [])).join(' ')}]`;
}

/** Every solution, with its tree, its structure to a depth, and its marks. Throws TooMany or Undefined. */
export function solutions(grammar, words, depth) {
  const found = [];
  let analyses = 0;
  const budget = { moves: 0 };
  const candidates = trees(grammar, words, 'S', 0, words.length, []).map((tree) => {
    const bare = new Structure();
    const parts = annotations(tree, bare, bare.add());
    const choices = product(parts.map(({ schemata }) => disjuncts(schemata)));
    analyses += choices.length;
    if (analyses > MOST_ANALYSES) throw new TooMany();
    return { tree, bare, parts, choices };
  });
  for (const { tree, bare, parts, choices } of candidates) {
    for (const choice of choices) {
      const structure = bare.copy();
      const pending = { walks: [], tests: [], marks: [], budget };
      const resolved = attempt(() => {
        for (const [i, schemata] of choice.entries())
          for (const schema of schemata) define(structure, schema, parts[i].names, pending);
        structure.close();
        return resolutions(structure, { ...pending, hasWalks: pending.walks.length > 0 });
      });
      for (const {
        structure: final,
        pending: { tests, marks },
      } of resolved ?? []) {
        if (isWellFormed(final) && tests.every((test) => holds(final, test)))
          found.push({ tree: bracketed(tree), structure: unfolded(final, 0, depth), marks });
      }
    }
  }
  return found;
}
