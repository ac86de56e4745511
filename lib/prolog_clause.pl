% Finding a clause in its source file.
:- module(prolog_clause,
          [clause_info/4, clause_info/5, initialization_layout/4, predicate_name/2, clause_name/2]).

:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(prolog_code), [head_name_arity/3]).
:- use_module(library(prolog_source), [read_source_term_at_location/3]).

:- dynamic(user:prolog_predicate_name/2 as multifile).
:- dynamic(user:prolog_clause_name/2 as multifile).

%!  clause_info(+Reference, -File, -Layout, -Names) is semidet.
%!  clause_info(+Reference, -File, -Layout, -Names, +Options) is semidet.
%   Reads a clause again from its File, and fails if it is no longer there. Layout is what the option
%   `subterm_positions` of read_term/2 gives for the term as it is written, which may be a grammar
%   rule or another term that expands to the clause. Names is `varnames(Name, ...)`, with a name or
%   `'_'` for each argument of the head, and then for each other variable that occurs more than once.
%   The options head(Head), body(Body) and variable_names(Bindings) give the clause itself.
clause_info(Reference, File, Layout, Names) :-
    clause_info(Reference, File, Layout, Names, []).

clause_info(Reference, File, Layout, Names, Given) :-
    '$option_list'(Given, Options),
    must_be(list, Options),
    clause_property(Reference, file(File)),
    clause_property(Reference, line_count(Line)),
    clause_property(Reference, predicate(Module:_)),
    '$as_library'(clause(Module:Head, Body, Reference)),
    ( '$module_file'(Reader, File) -> true ; '$loaded'(File, Reader, _) -> true ; Reader = Module ),
    find_term(File, Line, Reader, is_source_of(Reader, Head, Body), Found, Bindings),
    Layout = Found,
    slot_names(Head, Body, Bindings, Names),
    ignore(memberchk(head(Module:Head), Options)),
    ignore(memberchk(body(Body), Options)),
    ignore(memberchk(variable_names(Bindings), Options)).

% The first of the terms that begin on a line for which Test holds.
find_term(File, Line, Module, Test, Layout, Bindings) :-
    once(( '$embedded'(File) ; exists_file(File) )),
    '$with_source'(File, [], Stream, prolog_clause:term_on(Stream, Line, Module, Test, Layout, Bindings)).

term_on(Stream, Line, Module, Test, Layout, Bindings) :-
    ( Place = [line(Line)] ; repeat, Place = [] ),
    read_source_term_at_location(Stream, Term,
                                 [ module(Module), subterm_positions(Layout), variable_names(Bindings),
                                   term_position(Position), error(Error)
                                 | Place
                                 ]),
    (   nonvar(Error)
    ->  fail
    ;   ( Term == end_of_file ; stream_position_data(line_count, Position, Start), Start > Line )
    ->  !,
        fail
    ;   call(Test, Term)
    ).

% It gives the variables of the clause those of the term. Of a body that the compiler has translated
% further, as that of a => rule, nothing is compared.
is_source_of(Module, Head, Body, Term) :-
    (   Clause = Term
    ;   expanded(Module, Term, Clause)
    ),
    strip_module(Module:Clause, _, Plain),
    (   subsumes_term((_ => _), Plain)
    ->  Plain = (Left => _),
        ( Left = (Qualified, _) -> true ; Qualified = Left ),
        strip_module(Qualified, _, Written),
        subsumes_term(Head, Written),
        Head = Written
    ;   ( subsumes_term((_ :- _), Plain) -> Plain = (Qualified :- Goal) ; Qualified-Goal = Plain-true ),
        strip_module(Qualified, _, Written),
        stored_form(Goal, Stored),
        ( Shown = Body ; Body = _:Shown ),
        Written-Stored =@= Head-Shown,
        Written-Stored = Head-Shown
    ).

expanded(Module, Term, Clause) :-
    current_prolog_flag(xref, Old),
    setup_call_cleanup(( '$set_source_module'(Outer, Module), set_prolog_flag(xref, true) ),
                       catch(expand_term(Term, Result), error(_, _), fail),
                       ( '$set_source_module'(_, Outer), set_prolog_flag(xref, Old) )),
    ( is_list(Result) -> member(Clause, Result) ; Clause = Result ).

stored_form(Goal, Stored) :-
    (   var(Goal)
    ->  Stored = call(Goal)
    ;   Goal =.. [Name, Left, Right],
        memberchk(Name, [',', ;, '|', ->, *->])
    ->  maplist(stored_form, [Left, Right], Parts),
        Stored =.. [Name|Parts]
    ;   Stored = Goal
    ).

slot_names(Head, Body, Bindings, Names) :-
    ( compound(Head) -> compound_name_arguments(Head, _, Arguments) ; Arguments = [] ),
    term_variables(Head-Body, Variables),
    term_singletons(Head-Body, Singletons),
    append(Arguments, Singletons, Placed),
    exclude(is_among(Placed), Variables, Others),
    append(Arguments, Others, Slots),
    maplist(slot_name(Bindings), Slots, List),
    Names =.. [varnames|List].

is_among(Terms, Variable) :-
    member(Term, Terms),
    Term == Variable,
    !.

slot_name(Bindings, Slot, Name) :-
    ( var(Slot), member(Known = Variable, Bindings), Variable == Slot -> Name = Known ; Name = '_' ).

%!  initialization_layout(+Place, ?Goal, -Written, -Layout) is semidet.
%   The directive of initialization/1 or initialization/2 at File:Line has the goal Written, which
%   unifies with Goal but for its module. Layout is that of Written.
initialization_layout(File:Line, Goal, Written, Layout) :-
    must_be(atom, File),
    ( '$module_file'(Module, File) -> true ; Module = user ),
    find_term(File, Line, Module, is_initialization(Goal, Written), Whole, _),
    first_argument(Whole, Directive),
    first_argument(Directive, Layout).

is_initialization(Qualified, Written, Term) :-
    nonvar(Term),
    ( Term = (:- initialization(Written)) ; Term = (:- initialization(Written, _)) ),
    strip_module(Qualified, _, Goal),
    strip_module(Written, _, Goal).

first_argument(term_position(_, _, _, _, [First|_]), First).
first_argument(parentheses_term_position(_, _, Inner), First) :-
    first_argument(Inner, First).

%!  predicate_name(+Head, -Name) is det.
%   Name is a string such as `"shop:price/2"`, without the module if that is `user`, `system` or a
%   library. The hook user:prolog_predicate_name/2 may give another.
predicate_name(Qualified, Name) :-
    strip_module(user:Qualified, Module, Head),
    head_name_arity(Head, Functor, Arity),
    (   user:prolog_predicate_name(Module:Head, Own)
    ->  Name = Own
    ;   ( Module == user ; '$module'(Module, _, true) )
    ->  format(string(Name), "~q/~d", [Functor, Arity])
    ;   format(string(Name), "~q:~q/~d", [Module, Functor, Arity])
    ).

%!  clause_name(+Reference, -Name) is det.
%   Name is a string such as `"2-nd clause of price/2"`. The hook user:prolog_clause_name/2 may give
%   another.
clause_name(Reference, Name) :-
    (   user:prolog_clause_name(Reference, Own)
    ->  Name = Own
    ;   clause_property(Reference, predicate(Module:_))
    ->  nth_clause(Module:Head, Position, Reference),
        predicate_name(Module:Head, Predicate),
        ordinal_ending(Position, Ending),
        format(string(Name), "~d-~w clause of ~w", [Position, Ending, Predicate])
    ;   Name = "an erased clause"
    ).

ordinal_ending(Number, Ending) :-
    Last is Number mod 10,
    (   Number // 10 mod 10 =\= 1,
        memberchk(Last-Special, [1-st, 2-nd, 3-rd])
    ->  Ending = Special
    ;   Ending = th
    ).
