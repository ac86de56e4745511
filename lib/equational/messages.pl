% The words of the library's errors and warnings.

:- module(equational_messages, []).

:- op(200, fy, ~).

:- multifile prolog:message//1, prolog:error_message//1.

prolog:message(equational(Warning)) -->
    warning(Warning).

prolog:error_message(equational(Reason)) -->
    refusal(Reason).
prolog:error_message(resource_error(step_limit(Limit, Open))) -->
    { with_names(Open, Named) },
    ['still open at the limit of ~D steps: '-[Limit]], series(Named, 8),
    [nl, 'the search or the rewriting may have no end; if it has, raise the option steps(N)'].
prolog:error_message(existence_error(function, Indicator)) -->
    { nonvar(Indicator), Indicator = _/_ },
    no_function(Indicator).

refusal(variable_head) -->
    ['the left side of a rule, or the head of a clause, cannot be a variable'].
refusal(constant_head(Constant)) -->
    ['~q is a constant, and cannot have a rule or a clause'-[Constant]].
refusal(reserved_head(Indicator)) -->
    ['~q is part of the language, and cannot be defined'-[Indicator]],
    ( { Indicator == (=)/2 } -> [nl, 'a rule is written Left -> Right'] ; [] ).
refusal(control(Indicator)) -->
    ['a body has constraints and goals, joined by , and ; but no ~q'-[Indicator]].
refusal(extra_variables(Indicator, Names)) -->
    { atomic_list_concat(Names, ', ', Text) },
    ['this rule for ~q has extra variables, which its left side lacks: ~w'-[Indicator, Text]].

warning(no_function(Indicator)) -->
    no_function(Indicator).
warning(other_numerals(Earlier, Later)) -->
    ['the numerals of this theory were made of ~q; goals will now use ~q'-[Earlier, Later]].
warning(overlap(Term, Results, source(File, Line, _, _))) -->
    { with_names(Term-Results, Named-(First-Second)), '$short_path'(File, Short) },
    ['this rule overlaps the one at ~w:~d, and they disagree'-[Short, Line], nl],
    term(Named), [' gives '], term(First), [' by that rule, and '], term(Second), [' by this one'].

no_function(Indicator) -->
    ['~q is used as a constraint, but is not a function'-[Indicator], nl],
    ['give it a rule, or declare :- function ~q.'-[Indicator]].

with_names(Term, Named) :-
    copy_term_nat(Term, Named),
    numbervars(Named, 0, _).

series([], _) -->
    [].
series([Term|Terms], Room) -->
    (   { Room =:= 0 }
    ->  ['...']
    ;   term(Term),
        ( { Terms == [] } -> [] ; [', '] ),
        { Left is Room - 1 },
        series(Terms, Left)
    ).

term(Term) -->
    [ '~W'-[ Term,
             [ quoted(true), numbervars(true), max_depth(12), priority(999),
               spacing(next_argument), module(equational_messages)
             ]
           ]
    ].
