% What print_term/2 writes reads back as the same term, at any width.

:- op(200, xf, factorial).

leaf(_, Leaf) :-
    random_member(Leaf, [a, 'B c', "s", 1, -1, -2.5, [], {}, -, \+, dynamic, ***, '|', ',', f(), a_rather_long_name]).
leaf(Variables, Variable) :-
    random_member(Variable, Variables).

random_term(Depth, Variables, Term) :-
    (   ( Depth =:= 0 ; maybe(0.15) )
    ->  findall(Variables-Leaf, leaf(Variables, Leaf), Leaves),
        random_member(Variables-Term, Leaves)
    ;   Below is Depth - 1,
        random_member(Term-Parts,
                      [ f(A)-[A], 'g h'(A, B, C)-[A, B, C], [A, B]-[A, B], [A|B]-[A, B], {A}-[A], (A, B)-[A, B],
                        (A ; B)-[A, B], '|'(A, B)-[A, B], (A :- B)-[A, B], (A - B)-[A, B], (A = B)-[A, B],
                        (A ^ B)-[A, B], (A is B)-[A, B], -(A)-[A], \+(A)-[A], dynamic(A)-[A], factorial(A)-[A],
                        t{k:A, *** : B, 1:C}-[A, B, C]
                      ]),
        maplist(random_term(Below, Variables), Parts)
    ).

reads_back(Term, Options) :-
    with_output_to(string(Text), det(print_term(Term, [fullstop(true)|Options]))),
    catch(term_string(Read, Text), error(syntax_error(_), _), fail),
    Read =@= Term.

check(a_term_reads_back) :-
    set_random(seed(1)),
    none("does not read back", Margin-Term,
         (   between(1, 1000, _),
             random_between(1, 4, Depth),
             random_term(Depth, [_, _], Term),
             random_between(1, 40, Margin),
             random_member(Option, [nl(true), operators(false), indent_arguments(2), indent_arguments(false)]),
             \+ reads_back(Term, [right_margin(Margin), Option])
         )).

check(a_long_chain_is_written) :-
    numlist(1, 20000, Numbers),
    foldl([Number, Sum, Sum + Number]>>true, Numbers, 0, Chain),
    reads_back(Chain, []).

check(variables_keep_the_names_that_they_are_given) :-
    with_output_to(string("f(Count,A,A)"), print_term(f(X, Y, Y), [write_options([variable_names(['Count' = X])])])),
    var(X).

check(a_bad_option_is_refused) :-
    forall(member(Option, [right_margin(wide), tab_width(-1), indent_arguments(maybe), nl(yes), write_options(a)]),
           raises(print_term(a, [Option]), type_error(_, _))).
