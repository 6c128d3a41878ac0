// A call's parameters, as a reminder while its arguments are typed.
import type { Call } from '../../engine/internal.js';
import { type Line, span } from './line.js';

/** `NAME(first, second)`, and where each parameter is in that. */
export function callLabel({ name, parameters }: Call): { label: string; spans: [number, number][] } {
  let at = name.length + 1;
  const spans = parameters.map(({ length }): [number, number] => {
    at += length + 2;
    return [at - length - 2, at - 2];
  });
  return { label: `${name}(${parameters.join(', ')})`, spans };
}

/** The same, with the parameter that is being given marked. */
export function callView(call: Call): Line {
  const { label, spans } = callLabel(call);
  const [from, to] = spans[call.argument] ?? [label.length, label.length];
  const surplus = call.argument < spans.length ? '' : ' takes no more';
  return [
    span(label.slice(0, from), 'call'),
    span(label.slice(from, to), 'current'),
    span(label.slice(to), 'call'),
    span(surplus, 'faint'),
  ];
}
