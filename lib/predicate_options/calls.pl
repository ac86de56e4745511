% Finding the lists of options in the clauses of a program.

:- module(predicate_options_calls, [program_predicate/1, check_calls/1, options_read/3]).

:- use_module(library(lists), [member/2]).
:- use_module(library(predicate_options/table), [check_option/3, home/2, option_position/2]).

program_predicate(Module:Head) :-
    current_module(Module),
    module_property(Module, class(user)),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, implementation_module(Module)).

rule_goals(Module:Head, Reference, Goals) :-
    predicate_property(Module:Head, number_of_rules(Rules)),
    Rules > 0,
    clause(Module:Head, Body, Reference),
    goals(Body, Module, Goals, []).

% Control constructs are meta-predicates like any other.
goals(Qualified, Context) -->
    { strip_module(Context:Qualified, Module, Goal) },
    (   { \+ callable(Goal) ; Goal = _:_ }
    ->  []
    ;   { predicate_property(Module:Goal, meta_predicate(Modes)) }
    ->  [Module:Goal],
        { Modes =.. [_|Kinds], Goal =.. [_|Arguments] },
        argument_goals(Kinds, Arguments, Module)
    ;   [Module:Goal]
    ).

argument_goals([], [], _) -->
    [].
argument_goals([Kind|Kinds], [Argument|Arguments], Module) -->
    ( { Kind == 0 } -> goals(Argument, Module) ; [] ),
    argument_goals(Kinds, Arguments, Module).

options_argument(Module:Goal, Predicate, Position, Options) :-
    home(Module:Goal, Predicate),
    option_position(Predicate, Position),
    arg(Position, Goal, Options).

list_element(List, Element) :-
    nonvar(List),
    List = [First|Rest],
    ( Element = First ; list_element(Rest, Element) ).

check_calls(Predicate) :-
    forall(rule_goals(Predicate, Reference, Goals), check_goals(Goals, Reference)).

check_goals([], _).
check_goals([Goal|Goals], Reference) :-
    (   Goal = _:(Variable = List),
        var(Variable),
        subsumes_term([_|_], List)
    ->  ignore(unify_with_occurs_check(Variable, List))
    ;   forall(( options_argument(Goal, Predicate, Position, List), list_element(List, Option) ),
               catch(check_written(Predicate, Position, Option), error(Formal, _),
                     report(Formal, Predicate, Reference)))
    ),
    check_goals(Goals, Reference).

check_written(Predicate, Position, Written) :-
    (   subsumes_term(_ = _, Written),
        Written = (Name = Value),
        atom(Name)
    ->  Option =.. [Name, Value]
    ;   Option = Written
    ),
    check_option(Predicate, Position, Option).

report(Formal, _:Head, Reference) :-
    functor(Head, Name, Arity),
    (   clause_property(Reference, file(File)),
        clause_property(Reference, line_count(Line))
    ->  Place = source(File, Line, 1, "")
    ;   Place = []
    ),
    '$report'(warning, error(Formal, context(Name/Arity, _)), Place).

%!  options_read(+Predicate, -Position, -Entry) is nondet.
%   A clause of Predicate uses its argument at Position as Entry says.
options_read(Module:General, Position, Entry) :-
    compound(General),
    copy_term(General, Head),
    rule_goals(Module:Head, _, Goals),
    arg(Position, Head, Options),
    var(Options),
    use(Goals, [Options], Entry).

% Lists has the argument and what select_option/3,4 has left of it.
use([Module:Goal|Goals], Lists, Entry) :-
    (   reads_option(Goal, Option, List, Rest),
        is_from(List, Lists),
        compound(Option)
    ->  (   functor(Option, Name, Arity),
            findall(any, between(1, Arity, _), Types),
            Entry =.. [Name|Types]
        ;   use(Goals, [Rest|Lists], Entry)
        )
    ;   (   options_argument(Module:Goal, Home:Head, Position, List),
            is_from(List, Lists),
            functor(Head, Name, Arity),
            Entry = pass_to(Home:Name/Arity, Position)
        ;   use(Goals, Lists, Entry)
        )
    ).

reads_option(option(Option, List), Option, List, _).
reads_option(option(Option, List, _), Option, List, _).
reads_option(select_option(Option, List, Rest), Option, List, Rest).
reads_option(select_option(Option, List, Rest, _), Option, List, Rest).

is_from(List, Lists) :-
    '$skip_list'(_, List, Tail),
    member(Known, Lists),
    Known == Tail,
    !.
