import { indicator, match, type Term } from '../reader/index.js';

/** The two halves of `D goal G`, where without brackets `goal` has taken only the nearest part of each. */
export function splitGoal(body: Term): [description: Term, goal?: Term] {
  const whole = match(body, 'goal', 2);
  if (whole) return [whole[0], whole[1]];
  if (body.kind !== 'compound' || !/^[,;:]\/2$/.test(indicator(body))) return [body];
  const [left, firstGoal] = splitGoal(body.args[0]);
  if (firstGoal) return [left, { ...body, args: [firstGoal, body.args[1]] }];
  const [description, goal] = splitGoal(body.args[1]);
  return [{ ...body, args: [body.args[0], description] }, goal];
}
