% t(Number, Sentence, Description, Count, Comment).

t(1, "Kim sleeps.", @sentence, 1, 'an intransitive verb').
t(2, "The dogs sleep.", @sentence, 1, 'agreement').
t(3, "The dogs sleeps.", @sentence, 0, 'agreement').
t(4, "Every dogs sleep.", @sentence, 0, 'agreement with the determiner').
t(5, "She sees her.", @sentence, 1, 'case').
t(6, "Her sleeps.", @sentence, 0, 'the case of a subject').
t(7, "Kim sees she.", @sentence, 0, 'the case of an object').
t(8, "Kim thinks every dog sleeps.", @sentence, 1, 'a clause as a complement').
t(9, "Kim sees the sheep.", @sentence, 1, 'the number stays open, so a principle still waits').
t(10, "She sees the sheep with a telescope.", @sentence, 2, 'attachment').
t(11, "every dog", @saturated, 1, 'a noun phrase').
t(12, "every dog", @sentence, 0, 'which is no sentence').
