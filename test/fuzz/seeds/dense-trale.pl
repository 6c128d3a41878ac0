:- ale_flag(subtypecover,_,on), ale_flag(msl,Old,off), (environ('TRALE_UNICODE',true) -> mrs ; fail).
hidden_feat(dtrs). >>> phon. num <<< args.
fun join(+,+,-).
join(X,Y,Z) if when((X=(e_list;ne_list) ; Z=[bot|list]), joined(X,Y,Z)).
joined([],L,L) if true.
joined([H|T],L,[H|join(T,L)]) if true.
(never((a_ T),X) if when(X=T,prolog(fail))) :- type(T), T \== bot.
noun(N-num,W) := (word, num:N, args:[], name:(a_ W)).
phrase *> (args:A, dtrs:[D,args:join(A,[D])]).
N^(word, args:hd:num:N ; word, [num]==[args,hd,num]) *> num:N goal never(a_ word,N).
named forall W ---> F do F = name:(a_ W).
all forall _ lex_rule (_ **> F morphs (_ became P)) do (prolog(lexicalize(P,W)), F = name:(a_ W)).
tree forall _ rule M ===> Ds do M = dtrs:Ds.
kim ~~> @noun(sg,_).
sleep ---> (word, args:[num:N]) goal N = pl.
third ## args:ne_list **> (word, args:[num:sg]) morphs X becomes (X,s) when X \= [].
clause ## phrase ===> cat> args:[], sem_head> word.
root_symbol(args:[]). t(1, "Kim sleeps.", bot, 1, ''). t(2, "kim", 1).
