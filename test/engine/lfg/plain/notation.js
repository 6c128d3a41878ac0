// Writes the constraints of random-schemata.js in XLE's notation.
function choice(names, offPath = {}) {
  return `{${names.map((name) => (offPath[name] ? `${name}: ${notation(offPath[name])};` : name)).join('|')}}`;
}

function uncertain({ from, up, plus, first, spine, down, among, offPath }) {
  if (among) return `(${from} ${among.join(' ')} $)`;
  if (down) return `(${from} ${choice(spine, offPath)}* ${choice(down)})`;
  return `(${choice(up, offPath)}${first ? `* ${choice(first)}` : plus ? '+' : ''} ${from})`;
}

function designator(value) {
  if (!Array.isArray(value)) return value;
  const projection = value.lastIndexOf('s::');
  const [base, ...steps] =
    projection < 0 ? value : [`s::${designator(value.slice(0, projection))}`, ...value.slice(projection + 1)];
  const start = base.from ? uncertain(base) : base;
  return steps.length === 0 ? start : `(${start} ${steps.join(' ')})`;
}

export function notation(schema) {
  const not = schema.denied ? '~' : '';
  const pair = (values, sign) => values.map(designator).join(` ${sign} `);
  if (schema.or) return `{ ${schema.or.map((parts) => parts.map(notation).join(' ')).join(' | ')} }`;
  if (schema.equal) return pair(schema.equal, '=');
  if (schema.member) return pair(schema.member, '$');
  if (schema.subsumes) return pair(schema.subsumes, '<<');
  if (schema.precedes) return pair(schema.precedes, `${not}<h`);
  if (schema.restrict) return ['^', '!'].map((node) => [node, ...schema.restrict].join('\\')).join(' = ');
  if (schema.mark) return `${schema.mark} $ o::*`;
  if (schema.sister) return `${not}(* MOTHER ${schema.sister})`;
  if (schema.category) return `${not}@(CAT ${designator(schema.test)} ${schema.category})`;
  if (schema.form) {
    const list = (names) => names.map((name) => `(^ ${name})`).join('');
    return `(^ PRED) = '${schema.form}<${list(schema.thematic)}>${list(schema.nonThematic)}'`;
  }
  const path = designator(schema.test);
  return schema.is === undefined ? not + path : `${path} ${schema.denied ? '~=' : '=c'} ${schema.is}`;
}
