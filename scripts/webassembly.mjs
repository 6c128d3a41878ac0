// Compiles a small part of TypeScript to WebAssembly. The files share one name space, and may hold:
//
//   enums          which are constants; the one named Capacity gives each array's length
//   let a: Array   a typed array, which gets a fixed address in the imported memory
//   let t: Other   something that only JavaScript has: a statement `if (t) ...` is left out
//   functions      on 32-bit integers and truth values, with let, const, if, for, while, switch, labels and Math.imul
//
// Anything else in a function stops the build. No bounds are checked, and a truth value is 0 or 1. In an index
// such as `a[i + 2]` the constant becomes part of the array's address, so the rest must not be negative.
import ts from 'typescript';

const { SyntaxKind: Kind } = ts;

const [BLOCK, LOOP, IF, ELSE, END, BRANCH, BRANCH_IF, BRANCH_TABLE, CALL] = [2, 3, 4, 5, 11, 12, 13, 14, 16];
const [UNREACHABLE, DROP, GET, SET, TEE, CONSTANT, IS_ZERO] = [0x00, 0x1a, 0x20, 0x21, 0x22, 0x41, 0x45];
const [NO_VALUE, INTEGER] = [0x40, 0x7f];

/** V8 inlines no WebAssembly, so a function whose body has at most so many characters is inlined here. */
const MOST_INLINED = 700;

/** Each operator's instruction, and its value on constants. */
const OPERATORS = {
  '===': [0x46, (a, b) => a === b],
  '!==': [0x47, (a, b) => a !== b],
  '<': [0x48, (a, b) => a < b],
  '>': [0x4a, (a, b) => a > b],
  '<=': [0x4c, (a, b) => a <= b],
  '>=': [0x4e, (a, b) => a >= b],
  '+': [0x6a, (a, b) => a + b],
  '-': [0x6b, (a, b) => a - b],
  '*': [0x6c, (a, b) => a * b],
  '&': [0x71, (a, b) => a & b],
  '|': [0x72, (a, b) => a | b],
  '^': [0x73, (a, b) => a ^ b],
  '<<': [0x74, (a, b) => a << b],
  '>>': [0x75, (a, b) => a >> b],
};
const instructionFor = (operator) => OPERATORS[operator][0];

/** The logarithm of an element's size, and the instructions that load and store one. */
const ELEMENTS = {
  Int32Array: { shift: 2, load: 0x28, store: 0x36 },
  Int16Array: { shift: 1, load: 0x2e, store: 0x3b },
  Uint16Array: { shift: 1, load: 0x2f, store: 0x3b },
  Uint8Array: { shift: 0, load: 0x2d, store: 0x3a },
};

/** LEB128. Its signed form does for the unsigned numbers too. */
function number(value) {
  const [byte, rest] = [value & 0x7f, value >> 7];
  return rest === (byte & 0x40 ? -1 : 0) ? [byte] : [byte | 0x80, ...number(rest)];
}

const constant = (value) => [CONSTANT, ...number(value)];
const sized = (bytes) => [...number(bytes.length), ...bytes];
const vector = (items) => [...number(items.length), ...items.flat()];
const text = (name) => sized([...Buffer.from(name)]);
const returnsValue = (declaration) => declaration.type.kind !== Kind.VoidKeyword;

function refuse(node) {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  throw new Error(`${file.fileName}:${line + 1}: this cannot be compiled to WebAssembly: ${node.getText()}`);
}

function bare(node) {
  return ts.isParenthesizedExpression(node) || ts.isAsExpression(node) ? bare(node.expression) : node;
}

function termsOf(given) {
  const node = bare(given);
  const isSum = ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.PlusToken;
  return isSum ? [...termsOf(node.left), ...termsOf(node.right)] : [node];
}

/** What the files declare. */
class Declarations {
  members = new Map();
  arrays = new Map();
  foreign = new Set();
  functions = new Map();

  constructor(statements, omitted) {
    for (const { name, members } of statements.filter(ts.isEnumDeclaration))
      for (const [i, member] of members.entries())
        this.members.set(`${name.text}.${member.name.text}`, { member, before: members[i - 1] });
    let address = 0;
    for (const { name, type, initializer } of statements
      .filter(ts.isVariableStatement)
      .flatMap((s) => s.declarationList.declarations)) {
      const element = ELEMENTS[type?.getText()];
      if (!element && !initializer) this.foreign.add(name.text);
      if (!element) continue;
      const length = this.member(`Capacity.${name.text}`);
      this.arrays.set(name.text, { ...element, address, length });
      // The extra bytes keep the starts of the arrays out of one set of the processor's cache.
      address += (length << element.shift) + 320;
    }
    for (const declaration of statements.filter(ts.isFunctionDeclaration)) {
      if (this.functions.has(declaration.name.text)) refuse(declaration.name);
      if (!omitted.includes(declaration.name.text))
        this.functions.set(declaration.name.text, { declaration, index: this.functions.size });
    }
  }

  member(name) {
    const { member, before } = this.members.get(name) ?? {};
    if (!member) return undefined;
    if (member.initializer) return this.valueOf(member.initializer);
    return before ? this.member(`${member.parent.name.text}.${before.name.text}`) + 1 : 0;
  }

  /** An expression's value, if it is a constant. */
  valueOf(given) {
    const node = bare(given);
    if (ts.isNumericLiteral(node)) return Number(node.text);
    const owner = ts.isIdentifier(node) && ts.findAncestor(node, ts.isEnumDeclaration);
    if (owner) return this.member(`${owner.name.text}.${node.text}`);
    if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword)
      return Number(node.kind === Kind.TrueKeyword);
    if (ts.isPropertyAccessExpression(node))
      return node.name.text === 'length' ? this.arrays.get(node.expression.text)?.length : this.member(node.getText());
    if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.MinusToken && ts.isNumericLiteral(node.operand))
      return -this.valueOf(node.operand);
    if (!ts.isBinaryExpression(node)) return undefined;
    const operands = [node.left, node.right].map((operand) => this.valueOf(operand));
    const fold = OPERATORS[node.operatorToken.getText()]?.[1];
    return fold && !operands.includes(undefined) ? Number(fold(...operands)) : undefined;
  }
}

class FunctionCompiler {
  /** The open blocks, the innermost last. Each says which `break`, `continue` or `return` goes to it. */
  blocks = [{ role: 'return' }];
  inlined = [];
  scopes = [new Map()];
  locals = 0;

  constructor(declarations) {
    this.declarations = declarations;
  }

  compile({ parameters, body }) {
    for (const { name } of parameters) this.scopes[0].set(name.text, this.locals++);
    const code = [...this.statement(body), ...(returnsValue(body.parent) ? [UNREACHABLE] : []), END];
    return sized([...vector([[...number(this.locals - parameters.length), INTEGER]]), ...code]);
  }

  local(node) {
    return number(this.scopes.findLast((scope) => scope.has(node.text))?.get(node.text) ?? refuse(node));
  }

  /** The code that gives an element's address, and the operands of an instruction that loads or stores it. */
  element(node) {
    const array = this.declarations.arrays.get(node.expression.text) ?? refuse(node);
    const terms = termsOf(node.argumentExpression);
    const fixed = terms.filter((term) => this.declarations.valueOf(term) >= 0);
    const offset = fixed.reduce((sum, term) => sum + this.declarations.valueOf(term), 0);
    const index = terms
      .filter((term) => !fixed.includes(term))
      .flatMap((term, i) => [...this.value(term), ...(i > 0 ? [instructionFor('+')] : [])]);
    const address = index.length > 0 ? [...index, ...constant(array.shift), instructionFor('<<')] : constant(0);
    return { ...array, address, operands: [array.shift, ...number(array.address + (offset << array.shift))] };
  }

  /** `compute` gets the code for the old value. What is left on the stack is the `old` or `new` one, or nothing. */
  assign(target, compute, leaves) {
    if (ts.isIdentifier(target)) {
      const get = [GET, ...this.local(target)];
      return [...(leaves === 'old' ? get : []), ...compute(get), leaves === 'new' ? TEE : SET, ...this.local(target)];
    }
    if (!ts.isElementAccessExpression(target) || leaves === 'old') refuse(target);
    const { address, load, store, operands } = this.element(target);
    const held = number(this.locals++);
    const get = [GET, ...held, load, ...operands];
    return [...address, TEE, ...held, ...compute(get), store, ...operands, ...(leaves ? get : [])];
  }

  /** The code of an assignment, or nothing for any other expression. */
  assignment(node, isUsed) {
    if (ts.isPostfixUnaryExpression(node)) {
      const step = instructionFor(node.operator === Kind.PlusPlusToken ? '+' : '-');
      return this.assign(node.operand, (old) => [...old, ...constant(1), step], isUsed && 'old');
    }
    const operator = ts.isBinaryExpression(node) && /^[-+]?=$/.exec(node.operatorToken.getText())?.[0];
    if (!operator) return undefined;
    const right = this.value(node.right);
    return this.assign(
      node.left,
      (old) => (operator === '=' ? right : [...old, ...right, instructionFor(operator[0])]),
      isUsed && 'new',
    );
  }

  call(node) {
    const args = node.arguments.flatMap((argument) => this.value(argument));
    if (node.expression.getText() === 'Math.imul') return [...args, instructionFor('*')];
    const { declaration, index } = this.declarations.functions.get(node.expression.text) ?? refuse(node);
    const isSmall = declaration.body.getText().length <= MOST_INLINED && !this.inlined.includes(declaration);
    return [...args, ...(isSmall ? this.inline(declaration) : [CALL, ...number(index)])];
  }

  /** The body in the place of a call, whose arguments are on the stack. */
  inline(declaration) {
    const { scopes, blocks, inlined } = this;
    const { parameters, body } = declaration;
    Object.assign(this, { scopes: [new Map()], blocks: [{ role: 'return' }], inlined: [...inlined, declaration] });
    for (const { name } of parameters) this.scopes[0].set(name.text, this.locals++);
    const stores = parameters.toReversed().flatMap(({ name }) => [SET, ...this.local(name)]);
    const [type, last] = returnsValue(declaration) ? [INTEGER, [UNREACHABLE]] : [NO_VALUE, []];
    const code = [...stores, BLOCK, type, ...this.statement(body), ...last, END];
    Object.assign(this, { scopes, blocks, inlined });
    return code;
  }

  value(given) {
    const node = bare(given);
    const known = this.declarations.valueOf(node);
    if (known !== undefined) return constant(known);
    const either = (test, yes, no) => [...this.value(test), IF, INTEGER, ...yes, ELSE, ...no, END];
    if (ts.isIdentifier(node)) return [GET, ...this.local(node)];
    if (ts.isCallExpression(node)) return this.call(node);
    if (ts.isConditionalExpression(node))
      return either(node.condition, this.value(node.whenTrue), this.value(node.whenFalse));
    if (ts.isElementAccessExpression(node)) {
      const { address, load, operands } = this.element(node);
      return [...address, load, ...operands];
    }
    if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken)
      return [...this.value(node.operand), IS_ZERO];
    if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.TildeToken)
      return [...this.value(node.operand), ...constant(-1), instructionFor('^')];
    const operator = ts.isBinaryExpression(node) && node.operatorToken.getText();
    if (operator === '&&') return either(node.left, this.value(node.right), constant(0));
    if (operator === '||') return either(node.left, constant(1), this.value(node.right));
    if (operator in OPERATORS) return [...this.value(node.left), ...this.value(node.right), instructionFor(operator)];
    return this.assignment(node, true) ?? refuse(node);
  }

  effect(node) {
    if (ts.isVariableDeclarationList(node)) {
      return node.declarations.flatMap(({ name, initializer }) => {
        const code = this.value(initializer ?? refuse(name));
        this.scopes.at(-1).set(name.text ?? refuse(name), this.locals++);
        return [...code, SET, ...this.local(name)];
      });
    }
    if (!ts.isCallExpression(node)) return this.assignment(node, false) ?? refuse(node);
    return [
      ...this.call(node),
      ...(returnsValue(this.declarations.functions.get(node.expression.text).declaration) ? [DROP] : []),
    ];
  }

  block(instruction, role, inside) {
    this.blocks.push(role);
    const code = [instruction, NO_VALUE, ...inside(), END];
    this.blocks.pop();
    return code;
  }

  scoped(inside) {
    this.scopes.push(new Map());
    const code = inside();
    this.scopes.pop();
    return code;
  }

  /** Leaves the innermost block that has this role and label. */
  jump(role, label) {
    const index = this.blocks.findLastIndex((block) => block.role === role && (!label || block.label === label));
    return [BRANCH, ...number(this.blocks.length - 1 - index)];
  }

  /** Jumps out of a block if the test has this outcome. `&&`, `||` and `!` need no truth value for that. */
  branch(given, outcome, depth = 0) {
    const test = bare(given);
    if (ts.isPrefixUnaryExpression(test) && test.operator === Kind.ExclamationToken)
      return this.branch(test.operand, !outcome, depth);
    const operator = ts.isBinaryExpression(test) && test.operatorToken.getText();
    if (operator !== '&&' && operator !== '||')
      return [...this.value(test), ...(outcome ? [] : [IS_ZERO]), BRANCH_IF, depth];
    if (outcome === (operator === '||'))
      return [...this.branch(test.left, outcome, depth), ...this.branch(test.right, outcome, depth)];
    return [BLOCK, NO_VALUE, ...this.branch(test.left, !outcome), ...this.branch(test.right, outcome, depth + 1), END];
  }

  loop({ initializer, condition, expression = condition, incrementor, statement }, label) {
    const turn = () => [
      ...(expression ? this.branch(expression, false, 1) : []),
      ...this.block(BLOCK, { role: 'continue', label }, () => this.statement(statement)),
      ...(incrementor ? this.effect(incrementor) : []),
      BRANCH,
      0,
    ];
    return this.scoped(() => [
      ...(initializer ? this.effect(initializer) : []),
      ...this.block(BLOCK, { role: 'break', label }, () => this.block(LOOP, {}, turn)),
    ]);
  }

  /** Each case follows the end of a block, and a table jumps out of as many blocks as it takes. */
  switch({ expression, caseBlock: { clauses } }) {
    const values = clauses.map(
      (clause) => clause.expression && (this.declarations.valueOf(clause.expression) ?? refuse(clause)),
    );
    const otherwise = values.includes(undefined) ? values.indexOf(undefined) : clauses.length;
    const table = Array.from({ length: Math.max(...values.filter(Number.isInteger)) + 1 }, (_, value) =>
      number(values.includes(value) ? values.indexOf(value) : otherwise),
    );
    const upTo = (count) =>
      count === 0
        ? [...this.value(expression), BRANCH_TABLE, ...vector(table), ...number(otherwise)]
        : [
            ...this.block(BLOCK, {}, () => upTo(count - 1)),
            ...clauses[count - 1].statements.flatMap((inner) => this.statement(inner)),
          ];
    return this.block(BLOCK, { role: 'break' }, () => upTo(clauses.length));
  }

  if({ expression, thenStatement, elseStatement }) {
    if (this.declarations.foreign.has(expression.text)) return elseStatement ? this.statement(elseStatement) : [];
    const then = (exit) =>
      this.block(BLOCK, {}, () => [...this.branch(expression, false), ...this.statement(thenStatement), ...exit]);
    return elseStatement
      ? this.block(BLOCK, {}, () => [...then([BRANCH, 1]), ...this.statement(elseStatement)])
      : then([]);
  }

  statement(node, label) {
    switch (node.kind) {
      case Kind.Block:
        return this.scoped(() => node.statements.flatMap((inner) => this.statement(inner)));
      case Kind.VariableStatement:
        return this.effect(node.declarationList);
      case Kind.ExpressionStatement:
        return this.effect(node.expression);
      case Kind.ReturnStatement:
        return [...(node.expression ? this.value(node.expression) : []), ...this.jump('return')];
      case Kind.IfStatement:
        return this.if(node);
      case Kind.LabeledStatement:
        return ts.isIterationStatement(node.statement)
          ? this.statement(node.statement, node.label.text)
          : refuse(node.label);
      case Kind.ForStatement:
      case Kind.WhileStatement:
        return this.loop(node, label);
      case Kind.SwitchStatement:
        return this.switch(node);
      case Kind.BreakStatement:
        return this.jump('break', node.label?.text);
      case Kind.ContinueStatement:
        return this.jump('continue', node.label?.text);
      default:
        return refuse(node);
    }
  }
}

/** Takes the files' texts by their names. The module imports `kernel.memory`, and exports all but the `omitted` functions. */
export function compileModule(files, omitted = []) {
  const statements = [...files].flatMap(([name, source]) => [
    ...ts.createSourceFile(name, source, ts.ScriptTarget.Latest, true).statements,
  ]);
  const declarations = new Declarations(statements, omitted);
  const functions = [...declarations.functions.values()];
  const typeOf = (declaration) => [
    0x60,
    ...vector(declaration.parameters.map(() => INTEGER)),
    ...vector(returnsValue(declaration) ? [INTEGER] : []),
  ];
  const section = (id, items) => [id, ...sized(vector(items))];
  const binary = Uint8Array.from([
    ...Buffer.from('\0asm\x01\0\0\0'),
    ...section(
      1,
      functions.map(({ declaration }) => typeOf(declaration)),
    ),
    ...section(2, [[...text('kernel'), ...text('memory'), 2, 0, 1]]),
    ...section(
      3,
      functions.map(({ index }) => number(index)),
    ),
    ...section(
      7,
      functions.map(({ declaration, index }) => [...text(declaration.name.text), 0, ...number(index)]),
    ),
    ...section(
      10,
      functions.map(({ declaration }) => new FunctionCompiler(declarations).compile(declaration)),
    ),
    // The names, for profiles.
    0,
    ...sized([
      ...text('name'),
      ...section(
        1,
        functions.map(({ declaration, index }) => [...number(index), ...text(declaration.name.text)]),
      ),
    ]),
  ]);
  return {
    binary,
    addresses: Object.fromEntries([...declarations.arrays].map(([name, { address }]) => [name, address])),
  };
}
