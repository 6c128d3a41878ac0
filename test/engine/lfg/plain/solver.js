// The slow and obvious solver: it lists every tree and every choice of disjuncts, and solves each on its own.
// It reads the data that random-grammar.js makes, and shares no code with the engine.
import { distributes, Inconsistent, Structure, Undefined } from './structure.js';

const GOVERNABLE = ['SUBJ', 'OBJ', 'COMP', 'XCOMP'];
const canBeWalked = (name) => name !== 'ANTE' && name !== 's::';
const MOST_TREES = 400;

export class TooMany extends Error {}

function product(lists) {
  if (lists.reduce((size, list) => size * list.length, 1) > MOST_TREES) throw new TooMany();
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

function localNames(schemata, structure) {
  return Object.fromEntries(
    [...new Set(JSON.stringify(schemata).match(/%\w+/g))].map((name) => [name, structure.add()]),
  );
}

/** Each annotation of a tree, with the nodes that its metavariables stand for. */
function annotations(tree, structure, up, sisters = {}) {
  structure.unify(structure.get(up, `cat:${tree.category}`, ['defined']), structure.add({ atom: '+' }));
  const names = { '^': up, position: tree.from, sisters };
  if (tree.entry)
    return [{ schemata: tree.entry.schemata, names: { ...names, ...localNames(tree.entry.schemata, structure) } }];
  const overt = tree.daughters.filter((daughter) => daughter.tree);
  return tree.daughters.flatMap((daughter) => {
    const own = {
      ...names,
      '!': structure.add(),
      ...localNames(daughter.item.schemata, structure),
      position: daughter.tree?.from,
    };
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
  const walkTo = (uncertain) => {
    const [from, target] = [path([uncertain.from, ...(uncertain.among ?? [])]), structure.add()];
    pending.walks.push({ path: uncertain, from, target, route: String(pending.walks.length) });
    return target;
  };
  const path = ([base, ...steps], marks = ['defined']) =>
    steps.reduce((node, step) => structure.get(node, step, marks), base.from ? walkTo(base) : names[base]);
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
  } else if (schema.mark) pending.marks.push(schema.mark);
  else pending.tests.push({ schema, names });
}

/** A function beside a PRED that does not govern it. Without restriction no later fact mends that. */
function isIncoherent(structure) {
  return structure.live.some(
    ({ features }) =>
      features.PRED && GOVERNABLE.some((name) => features[name] && !features[name].marks.includes('governed')),
  );
}

/** Adds constraints to a copy of the structure, and calls `finish` for each consistent choice of disjuncts. */
function choose(before, { walks, tests, marks }, constraints, search) {
  search.spend();
  const structure = before.copy();
  const pending = { walks: [...walks], tests: [...tests], marks: [...marks] };
  attempt(() => {
    for (const { schema, names } of constraints) if (!schema.or) define(structure, schema, names, pending);
    if (search.prunes(structure)) return;
    const [next, ...later] = constraints.filter(({ schema }) => schema.or);
    if (!next) return search.finish(structure, pending);
    for (const disjunct of next.schema.or)
      choose(structure, pending, [...disjunct.map((schema) => ({ schema, names: next.names })), ...later], search);
  });
}

/** The test, if any, that a path has on a step. */
function offPathTests({ offPath }, name, container, value) {
  return offPath?.[name] ? [{ schema: offPath[name], names: { '<-': container, '->': value } }] : [];
}

/** Every climb from a node, with its end, its steps and its off-path tests. Sets may be passed before each step. */
function climbs(structure, id, path, marks) {
  const { up, plus, first } = path;
  return structure.parentsOf(id).flatMap(([parent, name, own]) => {
    const isStep = name !== '$';
    if (isStep && !((first ?? up).includes(name) && own.some((mark) => marks.includes(mark)))) return [];
    const rest = isStep && first ? { ...path, first: undefined, plus: true } : path;
    const further = !isStep || plus || first ? climbs(structure, parent, rest, marks) : [];
    return [...(isStep ? [{ end: parent, steps: [], tests: [] }] : []), ...further].map(({ end, steps, tests }) => ({
      end,
      steps: [name, parent, ...steps],
      tests: [...(first ? [] : offPathTests(path, name, parent, id)), ...tests],
    }));
  });
}

/** Each move that a walk can make in the structure as it stands. It gives the walks that go on. */
function moves(structure, walk) {
  const { path, from, target, distributed, route } = walk;
  if (path.up) {
    return climbs(structure, from, path, ['defined', 'governed']).map(({ end, steps, tests }) => ({
      steps,
      tests,
      make: (next) => next.unify(end, target) ?? [],
    }));
  }
  const members = structure.membersOf(from);
  if (path.among) return members.map((id) => ({ steps: ['$', id], make: (next) => next.unify(id, target) ?? [] }));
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
  const { features } = structure.at(from);
  return [
    ...path.down.map((name) => ({ steps: [name], make: (next) => arrive(next, name) ?? [] })),
    ...path.spine
      .filter((name) => features[name])
      .map((name) => ({
        steps: [name],
        tests: offPathTests(path, name, from, features[name].value),
        make: (next) => [{ ...walk, from: next.get(from, name, ['defined']), route: `${route} ${name}` }],
      })),
  ];
}

/** Every way to finish the walks, in any order, each set of paths once. */
function resolutions(start, waiting, { spend, prunes }) {
  const found = new Map();
  const tried = new Set();
  const keyOf = (taken, spell = (step) => step) =>
    taken
      .map((steps) => steps.map(spell).join(' '))
      .sort()
      .join('; ');
  const search = (structure, pending, taken) => {
    if (structure.copiesCycle() || (waiting.walks.length > 0 && structure.hasCycle(canBeWalked))) throw new Undefined();
    if (pending.walks.length === 0) {
      // Two routes are one if the nodes on them have been unified since.
      const spell = (step) =>
        typeof step === 'number'
          ? structure.nodes.flatMap(({ id }) => (structure.at(id) === structure.at(step) ? id : [])).join('=')
          : step;
      found.set(keyOf(taken, spell), { structure, pending });
    }
    for (const walk of pending.walks) {
      for (const { steps, tests = [], make } of moves(structure, walk)) {
        const more = [...taken, [walk.route, ...steps]];
        if (tried.has(keyOf(more))) continue;
        tried.add(keyOf(more));
        spend();
        const next = structure.copy();
        attempt(() => {
          const walks = [...pending.walks.filter((other) => other !== walk), ...make(next)];
          next.close();
          if (prunes(next)) return;
          search(next, { ...pending, walks, tests: [...pending.tests, ...tests] }, more);
        });
      }
    }
  };
  search(start, waiting, []);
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
  const { denied = false, test, is, precedes, category, sister } = schema;
  const ends = (climb) => {
    if (structure.hasCycle(canBeWalked)) throw new Undefined();
    return climbs(structure, names[climb.from], climb, ['defined'])
      .filter(({ tests }) => tests.every((offPath) => holds(structure, offPath)))
      .map(({ end }) => end);
  };
  const along = ([base, ...steps], goal) =>
    (base.up ? ends(base) : [names[base]]).some((id) => reaches(structure, id, steps, denied, goal));
  const isValue = (id) => is === undefined || structure.at(id).atom === is;
  if (sister) return Boolean(names.sisters[sister]) !== denied;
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

/**
 * Every solution, with its tree, its structure to a depth, and its marks. Throws Undefined, or TooMany after
 * trying more than `effort` trees, disjuncts and moves of walks.
 */
export function solutions(grammar, words, depth, effort = 600) {
  const found = [];
  let spent = 0;
  const spend = () => {
    if (++spent > effort) throw new TooMany();
  };
  for (const tree of trees(grammar, words, 'S', 0, words.length, [])) {
    const bare = new Structure();
    const constraints = annotations(tree, bare, bare.add()).flatMap(({ schemata, names }) =>
      schemata.map((schema) => ({ schema, names })),
    );
    const restricts = constraints.some(({ schema }) => schema.restrict);
    const prunes = (structure) => !restricts && isIncoherent(structure);
    const finish = (chosen, waiting) => {
      chosen.close();
      if (prunes(chosen)) return;
      for (const { structure, pending } of resolutions(chosen, waiting, { spend, prunes })) {
        if (isWellFormed(structure) && pending.tests.every((test) => holds(structure, test)))
          found.push({ tree: bracketed(tree), structure: unfolded(structure, 0, depth), marks: pending.marks });
      }
    };
    choose(bare, { walks: [], tests: [], marks: [] }, constraints, { spend, prunes, finish });
  }
  return found;
}
