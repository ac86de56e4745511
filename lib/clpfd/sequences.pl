% Constraints on the order in which values come.
:- module(clpfd_sequences, [chain/2, lex_chain/1, automaton/3, automaton/8, transpose/2]).

:- use_module(library(clpfd/arithmetic)).
:- use_module(library(clpfd/checks)).
:- use_module(library(clpfd/combinatorial)).
:- use_module(library(clpfd/domains)).
:- use_module(library(clpfd/logic)).

%!  chain(+Variables, +Comparison) is semidet.
%   Each compares so with the next. Comparison is any but `#\=`.
chain(Variables, Comparison) :-
    must_be_terms(Variables),
    '$must_be'(nonvar, Comparison),
    (   memberchk(Comparison, [#=, #<, #>, #=<, #>=])
    ->  in_turn('$fd_compare'(Comparison), Variables)
    ;   throw(error(domain_error(chain_relation, Comparison), _))
    ).

in_turn(Relation, List) :-
    (   List = [First, Second|Rest]
    ->  call(Relation, First, Second),
        in_turn(Relation, [Second|Rest])
    ;   true
    ).

%!  lex_chain(+Lists) is semidet.
%   No list comes after the next in the order of a dictionary. They have one length.
lex_chain(Lists) :-
    must_be_list(Lists),
    maplist(must_be_terms, Lists),
    in_turn(not_after(1), Lists).

% X may equal Y only if the rest is in order.
not_after(1, [], []).
not_after(Truth, [X|Xs], [Y|Ys]) :-
    (   Xs-Ys == []-[]
    ->  '$fd_compare'(#=<, X, Y, Truth)
    ;   not_after(Rest, Xs, Ys),
        '$fd_compare'(#<, X, Y + Rest, Truth)
    ).

%!  automaton(+Labels, +Nodes, +Arcs) is semidet.
%!  automaton(+Sequence, ?Template, +Labels, +Nodes, +Arcs, +Counters, +Initials, ?Finals) is semidet.
%   The labels lead from a source(Node) to a sink(Node), along arcs arc(From, Label, To). An arc may
%   have a fourth argument: for each of the variables Counters, an expression for its next value. That
%   may also use the variables of Template, which stands for the matching element of Sequence.
automaton(Labels, Nodes, Arcs) :-
    automaton(_, _, Labels, Nodes, Arcs, [], [], _).

automaton(Sequence, Template, Labels, Nodes, Arcs, Counters, Initials, Finals) :-
    maplist(must_be_list, [Labels, Nodes, Arcs, Counters, Initials]),
    ( var(Sequence) -> Sequence = Labels ; must_be_list(Sequence) ),
    maplist(arc_parts(Counters), Arcs, Moves, Updates),
    findall(Node, ( member(move(From, _, To), Moves), member(Node, [From, To])
                  ; member(End, Nodes), arg(1, End, Node)
                  ),
            Names),
    sort(Names, States),
    findall([A, Label, B, Number],
            ( nth1(Number, Moves, move(From, Label, To)), state(States, From, A), state(States, To, B) ),
            Rows),
    foldl(transition, Labels, Tuples, First, Last),
    is_among(source, Nodes, States, First),
    is_among(sink, Nodes, States, Last),
    (   Counters == []
    ->  Finals = [],
        maplist(without_arc, Tuples, Plain),
        maplist(without_arc, Rows, PlainRows),
        tuples_in(Plain, PlainRows)
    ;   tuples_in(Tuples, Rows),
        foldl(count(Template-Counters-Updates), Sequence, Tuples, Initials, Finals)
    ).

arc_parts(Counters, Arc, move(From, Label, To), Updates) :-
    (   nonvar(Arc),
        ( Arc = arc(From, Label, To), Updates = Counters ; Arc = arc(From, Label, To, Updates) )
    ->  must_be_list(Updates)
    ;   throw(error(domain_error(automaton_arc, Arc), _))
    ).

state(States, Node, Number) :-
    once(nth1(Number, States, Node)).

transition(Label, [From, Label, To, _Arc], From, To).

without_arc([From, Label, To, _], [From, Label, To]).

is_among(Role, Nodes, States, Variable) :-
    End =.. [Role, Node],
    findall(Number-Number, ( member(End, Nodes), state(States, Node, Number) ), Intervals),
    '$fd_in'([Variable], Intervals).

count(Rule, Element, [_, _, _, Arc], Before, After) :-
    copy_term(Rule, Element-Before-Updates),
    transpose(Updates, Choices),
    maplist(chosen_value(Arc), Choices, After).

chosen_value(Arc, Expressions, Value) :-
    maplist(#=, Values, Expressions),
    element(Arc, Values, Value).

%!  transpose(+Rows, ?Columns) is semidet.
%   The lists, which have one length, read the other way.
transpose(Rows, Columns) :-
    must_be_list(Rows),
    maplist(must_be_list, Rows),
    (   Rows = [First|_]
    ->  foldl(take_column, First, Found, Rows, Rests),
        maplist(==([]), Rests),
        Columns = Found
    ;   Columns = []
    ).

take_column(_, Column, Rows, Rests) :-
    firsts_and_rests(Rows, Column, Rests).

firsts_and_rests([], [], []).
firsts_and_rests([[First|Rest]|Rows], [First|Firsts], [Rest|Rests]) :-
    firsts_and_rests(Rows, Firsts, Rests).
