import { faults, LISTS, sound } from './support.js';

export const TYPES = `${LISTS}
  v sub [p,q]. p sub [pq,only_p]. q sub [pq].
  sign sub [word,phrase] intro [phon:list,f:bot,g:bot].
  phrase intro [dtrs:list].
`;

export const APPEND = `
  fun append(+,+,-).
  append(X,Y,Z) if when((X=(e_list;ne_list) ; Z=(e_list;ne_list)), append_now(X,Y,Z)).
  append_now([],L,L) if true.
  append_now([H|T],L,[H|R]) if append(T,L,R).
`;

/** The grammar's own text starts in line 1. */
const whole = (text) => `${text}\n:- tree_extensions.\n${TYPES}`;

export const trale = (text, options, others) => sound(whole(text), options, others);
export const traleFaults = (text, options) => faults(whole(text), options);
