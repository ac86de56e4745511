% The proof of a goal, as a term and as a Ferguson diagram.
%
% In the diagram a goal, as its clause has it, is the upper half of an ellipse, and the head that
% solved it is the lower half. Below hang what was proved and the clause's bindings, and then the
% clause's own goals.

:- module(diagnose_proof, [proof_term/2, draw_proof/2]).

:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(common/bodies), [body_goals/2]).
:- use_module(library(common/dot), [edge/5, node/4, write_graph/4]).
:- use_module(library(common/text)).
:- use_module(library(diagnose/interpreter), [new_run/2, prove/3, prove_within_limits/3]).
:- use_module(library(diagnose/limits), [limit/2]).
:- use_module(library(lists), [append/3, nth1/3]).

%!  proof_term(+Goal, -Tree) is nondet.
proof_term(Module:Goal, Tree) :-
    new_run([steps(none)], Run),
    prove(Run, Module:Goal, Outcome),
    Outcome = proved(Proof),
    trees(Proof, Trees),
    (   Trees = [Only]
    ->  Tree = Only
    ;   Tree = proof(Goal, built_in, Trees)
    ).

trees(Proof, Trees) :-
    include(is_step, Proof, Steps),
    maplist(tree, Steps, Trees).

is_step(step(_, _, _, _, _)).

tree(step(_, _, Goal, Reason, Proof), proof(Goal, Place, Trees)) :-
    ( Reason = clause(Reference, _, _) -> clause_place(Reference, Place) ; Place = built_in ),
    trees(Proof, Trees).

%!  draw_proof(+Goal, +File) is semidet.
draw_proof(Module:Goal, File) :-
    copy_term_nat(Goal, Query),
    new_run([], Run),
    once(prove_within_limits(Run, Module:Goal, Outcome)),
    (   Outcome = proved(Proof)
    ->  draw_query(Query, Goal, Proof, File)
    ;   Outcome = stopped(Reason),
        limit(Reason, Limit),
        format(atom(Remark), "no proof within ~D ~w; try search_dot/2", [Limit, Reason]),
        throw(error(resource_error(diagnose_steps), context(proof_dot/2, Remark)))
    ).

draw_query(Query, Answer, Proof, File) :-
    abbreviated(Query, Shown),
    with_names(Shown, '', [], Names),
    term_text(Shown, Names, Text),
    string_concat("?- ", Text, Asked),
    copy_term(Query-Names, Instance-Values),
    Instance = Answer,
    body_goals(Query, Goals),
    parts(Proof, query, Goals-Names, Parts, []),
    write_graph(File, [], [ranksep=0.3, splines=line], draw_all(Asked, Values, Parts)).

% A part is part(Parent, Written, Step), where Written is the text of the goal in its clause.
parts(Proof, Parent, Source, Parts, Tail) :-
    include(is_step, Proof, Steps),
    foldl(part(Parent, Source), Steps, Parts, Tail).

part(Parent, Goals-Names, Step, [part(Parent, Written, Step)|Parts], Parts) :-
    (   arg(2, Step, Position),
        ( Position = through(Number) -> true ; integer(Position), Number = Position ),
        nth1(Number, Goals, Goal)
    ->  Written = source(Goal, Names)
    ;   Written = none
    ).

draw_all(Asked, Values, Parts, Stream) :-
    foldl(binding_line, Values, Lines, [], Free),
    node(Stream, query, [bold(Asked)|Lines], [shape=box, style=filled, fillcolor='#dff0d8']),
    limit(nodes, Room),
    draw_parts(Parts, Stream, Room, Free).

% Breadth first, so that a proof that is too large loses its depths. Free names the variables
% that the proof left unbound, alike in the whole drawing.
draw_parts([], _, _, _).
draw_parts([Part|Parts], Stream, Room, Free0) :-
    (   Room > 0
    ->  draw_part(Part, Stream, Below, Free0, Free),
        append(Parts, Below, Queue),
        Left is Room - 1,
        draw_parts(Queue, Stream, Left, Free)
    ;   maplist(arg(1), [Part|Parts], Parents),
        sort(Parents, Unfinished),
        maplist(draw_limit(Stream), Unfinished)
    ).

draw_limit(Stream, Parent) :-
    limit(nodes, Limit),
    format(string(Text), "not drawn: limit of ~D goals", [Limit]),
    node(Stream, more(Parent), [plain(Text)], [shape=box, style=dashed, color='#b36b00']),
    edge(Stream, Parent, more(Parent), [], [style=dashed]).

draw_part(part(Parent, Written, step(Time, _, Goal, Reason, Proof)), Stream, Below) -->
    value_text(Goal, Instance),
    { ( Written = source(Term, Names) -> short_text(Term, Names, Text) ; Text = Instance ),
      edge(Stream, Parent, Time, [], [headport=n])
    },
    (   { Reason = clause(Reference, _, _) }
    ->  draw_clause(Reason, Stream, Time, Text, Instance, Source, Lines),
        { place_text(Reference, Place),
          node(Stream, frame(Time), [small(Place)|Lines],
               [shape=box, style=filled, fillcolor='#f7f7f7', color='#bbbbbb', height=0.2]),
          edge(Stream, Time, frame(Time), [], [weight=10]),
          parts(Proof, frame(Time), Source, Below, [])
        }
    ;   { ( Text == Instance -> Label = [plain(Text)] ; Label = [plain(Text), bold(Instance)] ),
          node(Stream, Time, Label, [shape=box, style='filled,rounded', fillcolor='#dbe9f6']),
          parts(Proof, Time, []-[], Below, [])
        }
    ).

draw_clause(clause(Reference, Head, Body), Stream, Time, Call, Instance, Source, Lines) -->
    (   { clause_source(Reference, WrittenHead, WrittenBody, Names) }
    ->  { short_text(WrittenHead, Names, Text),
          body_goals(WrittenBody, Goals),
          Source = Goals-Names,
          copy_term(WrittenHead-WrittenBody-Names, Head-Body-All),
          include(is_named, All, Values)
        },
        foldl(binding_line, Values, Bindings),
        { Instance == Text -> Lines = Bindings ; Lines = [bold(Instance)|Bindings] }
    ;   { Text = Instance, Source = []-[], Lines = [] }
    ),
    { node(Stream, Time, [plain(Call), gap, plain(Text)],
           [shape=ellipse, style=wedged, fillcolor='#dbe9f6;0.5:#fff2cc', margin=0])
    }.

is_named(Name = _) :-
    Name \== '_'.

binding_line(Name = Value, plain(Line)) -->
    value_text(Value, Text),
    { format(string(Line), "~w = ~w", [Name, Text]) }.

value_text(Value, Text, Free0, Free) :-
    abbreviated(Value, Short),
    with_names(Short, '_', Free0, Free),
    term_text(Short, Free, Text).
