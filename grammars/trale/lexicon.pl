% The words of theory.pl. ~~> gives an entry its phon.

np(Index) := (head:noun, spr:[], comps:[], ind:Index).
clause(Top) := (head:verb, spr:[], comps:[], ltop:Top).

% A word that brings one relation, and one that brings a quantifier over its own index too.
predicate(Relation) :=
  (word, synsem:(ltop:Top, ind:Index), rels:[(Relation, lbl:Top, arg0:Index)]).

referring(Quantifier, Relation) :=
  (word,
   synsem:(head:name, @np((Index, num:sg))),
   rels:[(Quantifier, arg0:Index, rstr:Restriction), (Relation, lbl:Label, arg0:Index)],
   hcons:[(harg:Restriction, larg:Label)]).

name(Name) := @referring(proper_q, name:(a_ Name)).
pronoun(Case-case) := (@referring(pronoun_q, pronoun_rel), synsem:head:case:Case).

determiner(Quantifier, Number-num) :=
  (word,
   synsem:(head:(determiner, spec:Label), spr:[], comps:[], ind:(Index, num:Number)),
   rels:[(Quantifier, arg0:Index, rstr:Restriction)],
   hcons:[(harg:Restriction, larg:Label)]).

noun(Relation, Number-num) :=
  (@predicate(Relation),
   synsem:(head:common_noun, ltop:Top, ind:(Index, num:Number),
           spr:[(head:(determiner, spec:Top), ind:Index)], comps:[]),
   hcons:[]).

verb(Relation, Comps-list) :=
  (@predicate((Relation, arg1:Subject)),
   synsem:(head:vform:plain, spr:[@np(Subject)], comps:Comps)).

intransitive(Relation) := (@verb(Relation, []), hcons:[]).
transitive(Relation) := (@verb((Relation, arg2:Object), [@np(Object)]), hcons:[]).
clausal(Relation) := (@verb((Relation, arg2:Hole), [@clause(Top)]), hcons:[(harg:Hole, larg:Top)]).

preposition(Relation) :=
  (@predicate((Relation, lbl:Top, arg1:Modified, arg2:Object)),
   synsem:(head:(preposition, mod:(ltop:Top, ind:Modified)), spr:[], comps:[@np(Object)]),
   hcons:[]).

kim ~~> @name('Kim').
sandy ~~> @name('Sandy').
she ~~> @pronoun(nom).
her ~~> @pronoun(acc).

a ~~> @determiner(some_q, sg).
every ~~> @determiner(every_q, sg).
the ~~> @determiner(def_q, num).

dog ~~> @noun(dog_rel, sg).
dogs ~~> @noun(dog_rel, pl).
sheep ~~> @noun(sheep_rel, num).
telescope ~~> @noun(telescope_rel, sg).

sleep ~~> @intransitive(sleep_rel).
see ~~> @transitive(see_rel).
think ~~> @clausal(think_rel).

with ~~> @preposition(with_rel).

% A lexical rule keeps only what it names.
third_singular ##
  (word, synsem:(head:vform:plain, spr:Spr, comps:Comps), rels:[Relation], hcons:Hcons)
  **>
  (@predicate(Relation), synsem:(head:vform:third, spr:Spr, comps:Comps), hcons:Hcons)
  morphs X becomes (X,s).
