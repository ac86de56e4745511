sample(Term) :-
    member(Term, [_, a, true, 0, 7, -1, 1.5, "s", f(_), k-v, [a], [97], [_], [a|_], [1|b]]).

verdicts(Type) :-
    findall(Verdict-Term, ( sample(Term), verdict(Type, Term, Verdict) ), Pairs),
    numbervars(Pairs, 0, _),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    forall(member(Verdict-Terms, Groups), format("~q: ~q~n", [Verdict, Terms])).

% In an error, "it" stands for the term that was checked.
verdict(Type, Term, Verdict) :-
    catch(( must_be(Type, Term), Verdict = accepted ),
          error(Formal, _),
          mapsubterms_var(it(Term), Formal, Verdict)).

it(Term, Culprit, it) :-
    Term =@= Culprit.

:- multifile error:has_type/2.

error:has_type(even, X) :-
    integer(X),
    X mod 2 =:= 0.
