% Deep, long, wide and cyclic terms, none of which may overflow the C stack or hang a built-in.

nested(0, _, Term, Term) :- !.
nested(Depth, Shape, Inner, Term) :-
    wrapped(Shape, Inner, Outer),
    Less is Depth - 1,
    nested(Less, Shape, Outer, Term).

wrapped(left, T, f(T, x)).
wrapped(right, T, f(x, T)).
wrapped(list, T, [x|T]).
wrapped(sum, T, T + 1).
wrapped(prefix, T, - T).
wrapped(element, T, [T]).
wrapped(conjunction, T, (T, true)).

:- dynamic kept/1.

survives(Shape) :-
    nested(100000, Shape, X, Open), nested(100000, Shape, true, Closed),
    term_variables(Open, [Y]), Y == X, ground(Closed), acyclic_term(Open),
    copy_term(Open, Copy), Copy =@= Open, Copy @< Closed, Copy = Closed,
    catch(throw(Closed), Ball, true), Ball == Closed,
    assertz(kept(Closed)), kept(Kept), Kept == Closed, retract(kept(Closed)),
    term_string(Closed, Text), term_string(Read, Text), Read == Closed.

check(deep_terms) :- forall(wrapped(Shape, _, _), survives(Shape)).
check(deep_expression) :- nested(100000, sum, 0, Sum), Sum =:= 100000.
check(deep_body) :-
    nested(100000, conjunction, true, Body), call(Body),
    assertz((kept(body) :- Body)), forall(between(1, 5, _), kept(body)).
check(wide_term) :- functor(T, f, 200000), T =.. [_|Xs], copy_term(T, C), term_variables(T-C, Vs), length(Xs, N), N =:= 200000, length(Vs, 400000).
check(many_variables) :-
    length(Xs, 3000), reverse(Xs, Ys), assertz((kept(Xs-Zs) :- Zs = Ys)), numlist(1, 3000, Ns),
    forall(between(1, 5, _), ( kept(Ns-Rs), reverse(Rs, Ns) )).

% Written out, this has 2^60 leaves.
shared(0, leaf) :- !.
shared(N, f(T, T)) :- M is N - 1, shared(M, T).

check(shared_term) :- shared(60, A), shared(60, B), A = B, A == B, ground(A), copy_term(A, C), C == A, acyclic_term(A).

check(cyclic_unify_and_compare) :- A = [x|A], B = [x, x|B], A = B, A == B, C = [x, y|C], A \= C, A @< C.
check(cyclic_copy) :- A = f(A, _), copy_term(A, B), A =@= B, findall(A, true, [C]), C = f(D, _), D == C.
check(cyclic_write) :- A = f(A), format(string("@(S_1,[S_1=f(S_1)])"), "~q", [A]).
check(cyclic_terms_are_refused) :-
    List = [a|List], Sum = Sum + 1, Body = (true, Body), Qualified = m:Qualified,
    forall(member(Goal, [ length(List, _), msort(List, _), atom_chars(_, List), _ =.. List, _ is Sum, Body,
                          Qualified, assertz(kept(List)), memberchk(b, List), dynamic(List)
                        ]),
           raises(Goal, _)).

% Each of these would take years if it went over shared parts again.
check(shared_parts_are_gone_over_once) :-
    shared(60, Ground),
    Term = f(Ground, _, Ground),
    findall(Term, true, [Found]), Found =@= Term,
    duplicate_term(Term, Duplicate), Duplicate =@= Term,
    nb_setval(shared, Term), nb_getval(shared, Kept), Kept =@= Term,
    catch(catch(throw(Term), other, true), Ball, true), Ball =@= Term,
    term_variables(Term, [_]).
check(hash_does_not_depend_on_sharing) :-
    shared(14, Shared),
    term_to_atom(Shared, Text), term_to_atom(Apart, Text),
    term_hash(Shared, Hash), term_hash(Apart, Hash),
    variant_hash(Shared, Variant), variant_hash(Apart, Variant),
    shared(60, Huge), shared(60, Twin), term_hash(Huge, Same), term_hash(Twin, Same).
check(repeated_variable_is_seen_through_shared_parts) :-
    shared(60, Ground), Part = g(Repeated),
    term_singletons(f(Ground, Part, Part, Single), Singletons),
    Singletons == [Single], var(Repeated).
