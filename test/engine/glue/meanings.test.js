import { describe, expect, test } from 'vitest';
import { readingKey } from '../../../engine/glue/index.js';
import { meanings, proved } from './support.js';

const applied = (functor, argument, options) => meanings([`${functor} : a -o f`, `${argument} : a`], options)[0];
const faultsOf = (meaning, language) =>
  proved(`${meaning} : f`, { language }).faults.map(
    ({ severity, column, message }) => `${column} ${severity}: ${message}`,
  );

describe('lambda terms', () => {
  test.each([
    ['[/p_t.Ex_e[dog(x)&p]]', 'Ex_e[cat(x)]', '∃x[dog(x) ∧ ∃y[cat(y)]]'],
    ['[/y_e.Ax_e[see(x,y)]]', 'x', '∀y[see(y,x)]'],
    ['[/F_<e,<e,t>>.Ex_e[F(x)]]', '[/y_e.[/x_e.see(y,x)]]', '∃x[[λy_e.see(x,y)]]'],
    ['[/p_t.(p & c)]', '(a v b)', '(a ∨ b) ∧ c'],
    ['[/p_t.(p -> c)]', '(a(k)vb(k)) -> d', '((a(k) ∨ b(k)) → d) → c'],
    [
      'λP_<e,t>.¬P(ιx_e[king(x)])',
      '/x.(take part(x) & Italian(x))',
      '¬(take part(ιx[king(x)]) ∧ Italian(ιy[king(y)]))',
    ],
    ['(/x_e.{x,lee})', 'kim', '{kim,lee}'],
    ['(/q_a.Ep_<s,t>(in(q,p) & p(w)))', 'r', '∃p[in(r,p) ∧ p(w)]'],
  ])('%s of %s', (functor, argument, reduced) => expect(applied(functor, argument)).toBe(reduced));

  test('are text if that is asked for', () => {
    expect(applied('[/x_e.yawn(x)]', 'kim', { language: 'text' })).toBe('[/x_e.yawn(x)](kim)');
  });

  test.each([
    ['[/x_e.dog(x]', '12 error: expected "," or ")", but found "]"'],
    ['[/x_e.]', '7 error: expected a term, but found "]"'],
    ['[/P_t.seem(P)]]', '15 warning: this "]" closes nothing, and is ignored'],
    ['(\\P.([x],[]) + P@x)', '1 warning: xale does not read DRT written with + and @, so this stays as it is'],
  ])('%s is reported at its place', (meaning, fault) => expect(faultsOf(meaning, 'lambda')).toEqual([fault]));

  test.each([
    ['has no normal form', '[/x.x(x)]', '[/x.x(x)]'],
    ['doubles at each step', `lam(F,${'app(F,'.repeat(40)}drs([],[p])${')'.repeat(41)}`, 'lam(D,merge(D,D))'],
    ['is enormous', '[/t.t(t)(t)(t)(t)(s)(o)]', '[/f.[/x.f(f(x))]]'],
  ])('one that %s ends at a limit, and is still counted', (_, functor, argument) => {
    expect(proved([`${functor} : a -o f`, `${argument} : a`])).toMatchObject({
      status: 'limit',
      count: 1n,
      readings: [],
    });
  });
});

describe('Prolog-style terms', () => {
  const SOME = 'lam(P,merge(drs([X],[]),app(P,X)))';

  test('are reduced and merged, and each premise has its own variables', () => {
    expect(applied(SOME, "lam(Y,drs([X],[rel('see',Y,X)]))")).toBe('drs([X,Y],[rel(see,X,Y)])');
  });

  test('a term that is used twice has new referents each time', () => {
    expect(applied('lam(P,merge(app(P,a),app(P,b)))', 'lam(X,drs([E],[r(E,X)]))')).toBe('drs([E,E1],[r(E,a),r(E1,b)])');
  });

  test('stems need not be Prolog', () => {
    expect(applied(SOME, "lam(X,drs([],[pred(take part,X),eq(X,'O'Hare')]))")).toBe(
      "drs([X],[pred('take part',X),eq(X,'O\\'Hare')])",
    );
  });

  test('are only put together if that is asked for', () => {
    expect(applied('lam(X,p(X))', 'kim', { unreduced: true })).toBe('app(lam(X,p(X)),kim)');
  });

  test('DRSs are boxes', () => {
    const [{ drawing }] = proved('drs([X],[eq(X,kim),not(drs([],[pred(sleep,X)]))]) : f').readings;
    const inner = { referents: [], conditions: [['sleep(x)']] };
    expect(drawing).toEqual([{ referents: ['x'], conditions: [['x = kim'], ['¬', inner]] }]);
  });

  test.each([
    ['lam(x,p)', '1 error: the first argument of lam must be a variable, such as X'],
    ['drs([],[app(P)])', '9 error: app takes 2 arguments, but has 1'],
    ['drs([X],[X=Y])', '11 error: expected "," or "]", but found "="'],
    [
      'lam(P,alfa(pro,drs([X],[]),P))',
      '7 warning: xale does not resolve anaphora or presuppositions, so alfa stays as it is',
    ],
  ])('%s is reported at its place', (meaning, fault) => expect(faultsOf(meaning)).toEqual([fault]));
});

test('readings are the same up to the names of variables and the order in a DRS, and no further', () => {
  const key = (text) => readingKey(text, 'prolog');
  const first = key('drs([X,Y],[p(X),not(drs([],[q(Y),r(X,Y)]))])');
  expect(key('drs([A,B],[not(drs([],[r(B,A),q(A)])),p(B)])')).toBe(first);
  expect(key('drs([X,Y],[p(X),not(drs([],[q(Y),r(Y,X)]))])')).not.toBe(first);
});
