% A small HPSG of English with Minimal Recursion Semantics, written as for TRALE.
% Try "Kim thinks every dog sleeps." and "She sees the sheep with a telescope."

signature(signature).

:- [lexicon].
:- [test_items].

% ---------------------------------------------------------------- Sentences

root_symbol(@saturated).
decl_symbol(@sentence).

saturated := synsem:(spr:[], comps:[]).
sentence := (@saturated, synsem:head:verb).

% ---------------------------------------------------------------- Display

hidden_feat(dtrs).
hidden_feat(head_dtr).
hidden_feat(non_head_dtr).

>>> phon.
>>> lbl.
synsem <<< rels.
rels <<< hcons.
head <<< spr.
spr <<< comps.
rstr <<< body.

ind_path([synsem,ind]).
ltop_path([synsem,ltop]).
gtop_path(implicit).
liszt_path([rels]).
hcons_path([hcons]).
sc_arg_feat(harg).
outscoped_feat(larg).

% ---------------------------------------------------------------- Rules
% A rule only orders the daughters. ## gives its mother phon and dtrs.

head_complement ## (head_complement_phrase, head_dtr:Head, non_head_dtr:Complement)
  ===> cat> Head, cat> Complement.

specifier_head ## (head_specifier_phrase, head_dtr:Head, non_head_dtr:Specifier)
  ===> cat> Specifier, cat> Head.

head_adjunct ## (head_adjunct_phrase, head_dtr:Head, non_head_dtr:Adjunct)
  ===> cat> Head, cat> Adjunct.

% ---------------------------------------------------------------- Principles

% The Head Feature Principle.
phrase *> (synsem:head:Head, head_dtr:synsem:head:Head).

% The Semantics Principle.
phrase *>
  (synsem:(ltop:Top, ind:Index),
   rels:append(Rels1, Rels2),
   hcons:append(Hcons1, Hcons2),
   head_dtr:(synsem:(ltop:Top, ind:Index), rels:Rels1, hcons:Hcons1),
   non_head_dtr:(@saturated, rels:Rels2, hcons:Hcons2)).

head_complement_phrase *>
  (synsem:(spr:Spr, comps:Rest),
   head_dtr:synsem:(spr:Spr, comps:[Complement|Rest]),
   non_head_dtr:synsem:Complement).

head_specifier_phrase *>
  (@saturated,
   head_dtr:synsem:(spr:[Specifier], comps:[]),
   non_head_dtr:synsem:Specifier).

head_adjunct_phrase *>
  (synsem:(spr:Spr, comps:[]),
   head_dtr:synsem:(Head, spr:(Spr, ne_list), comps:[]),
   non_head_dtr:synsem:head:mod:Head).

% Case: a verb's subject is nominative, and a noun phrase that is a complement is accusative.
(word, synsem:head:verb) *> synsem:spr:[head:case:nom].
(word, synsem:comps:ne_list) *> synsem:comps:Comps goal accusatives(Comps).

% Agreement.
(head_specifier_phrase, synsem:head:vform:third) *> non_head_dtr:synsem:ind:num:sg.
(head_specifier_phrase, synsem:head:vform:plain) *> non_head_dtr:synsem:ind:num:pl.

% What is plural is divisible. For "the sheep" this waits, perhaps for ever.
num:pl *> div:plus.

% ---------------------------------------------------------------- Relations
% Each waits until it knows enough, so the order of the principles does not matter.

fun append(+,+,-).
append(Xs, Ys, Zs) if when(Xs=(e_list;ne_list), append_now(Xs, Ys, Zs)).

append_now([], Ys, Ys) if true.
append_now([X|Xs], Ys, [X|append(Xs, Ys)]) if true.

accusatives(Comps) if when(Comps=(e_list;ne_list), accusatives_now(Comps)).

accusatives_now([]) if true.
accusatives_now([First|Rest]) if
  when(First=head:noun, First=head:case:acc),
  accusatives(Rest).
