% Conditional compilation. A branch that is not taken is read and thrown away.
:- module('$conditionals', ['$conditional'/2]).

'$conditional'(if(Condition), Stream) :-
    asserta(system:'$branch'(Stream)),
    choose(if(Condition), Stream).
'$conditional'(elif(_), Stream) :-
    skip_rest(elif, Stream).
'$conditional'(else, Stream) :-
    skip_rest(else, Stream).
'$conditional'(endif, Stream) :-
    expect_branch(endif, Stream),
    choose(endif, Stream).

expect_branch(Directive, Stream) :-
    (   '$branch'(Stream)
    ->  true
    ;   throw(error(conditional_compilation_error(no_if, Directive), _))
    ).

choose(if(Condition), Stream) :-
    '$source_module'(Module),
    (   catch(( expand_goal(Condition, Goal), Module:Goal ), Ball, ( '$load_error'(Ball), fail ))
    ->  true
    ;   skip_branch(Stream, Next),
        choose(Next, Stream)
    ).
choose(elif(Condition), Stream) :-
    choose(if(Condition), Stream).
choose(else, _).
choose(endif, Stream) :-
    once(retract(system:'$branch'(Stream))).
choose(end_of_file, _).

skip_rest(Directive, Stream) :-
    expect_branch(Directive, Stream),
    skip_to_end(Stream, End),
    choose(End, Stream).

skip_to_end(Stream, End) :-
    skip_branch(Stream, Next),
    (   memberchk(Next, [endif, end_of_file])
    ->  End = Next
    ;   skip_to_end(Stream, End)
    ).

skip_branch(Stream, Next) :-
    repeat,
    catch('$read_clause'(Stream, Term, _, _), error(syntax_error(_), _), fail),
    (   Term == end_of_file
    ->  Next = Term
    ;   subsumes_term((:- if(_)), Term)
    ->  skip_to_end(Stream, Next),
        Next == end_of_file
    ;   subsumes_term((:- _), Term),
        Term = (:- Next),
        nonvar(Next),
        '$is_conditional'(Next)
    ),
    !.
