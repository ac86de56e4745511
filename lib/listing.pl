% Printing clauses and whole procedures as source text.

:- module(listing,
          [ listing/0, listing/1, listing/2, portray_clause/1, portray_clause/2, portray_clause/3
          ]).

:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(common/source), [term_lines/3]).
:- use_module(library(error), [existence_error/2, must_be/2, type_error/2]).
:- use_module(library(listing/layout), [clause_text/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2, option/3]).

:- meta_predicate
    listing(:),
    listing(:, +).

%!  portray_clause(@Clause) is det.
%!  portray_clause(+Stream, @Clause) is det.
%!  portray_clause(+Stream, @Clause, +Options) is det.
%   Writes Clause laid out as source text, with a full stop and a newline; Options are
%   variable_names(Bindings), indent(Columns), module(Module) and those of write_term/2, of which
%   fullstop/1 and nl/1 add nothing.
portray_clause(Clause) :-
    current_output(Stream),
    portray_clause(Stream, Clause, []).

portray_clause(Stream, Clause) :-
    portray_clause(Stream, Clause, []).

portray_clause(Stream, Clause, Options) :-
    clause_text(Clause, Options, Text),
    write(Stream, Text).

%!  listing is det.
%   Lists every procedure that the module user defines.
listing :-
    listing(user:_).

%!  listing(:What) is det.
%!  listing(:What, +Options) is det.
%   Lists the clauses that What selects: a name, Name/Arity, Name//Arity, a head, a clause
%   reference, Module:_ or a list of these; Options are variable_names(source or generated) and
%   source(true), which copies each clause from its file.
listing(What) :-
    listing(What, []).

listing(Qualified, Options) :-
    option(variable_names(Naming), Options, source),
    must_be(oneof([source, generated]), Naming),
    option(source(FromSource), Options, false),
    must_be(boolean, FromSource),
    copy_term_nat(Qualified, Plain),
    strip_module(Plain, Module, What),
    list(What, Module, Options).

list(What, Module, Options) :-
    var(What),
    !,
    procedures(local(Module), _, _, Heads),
    forall(member(Head, Heads), ( nl, list_procedure(Head, Module, Options) )).
list(List, Module, Options) :-
    is_list(List),
    !,
    forall(member(What, List), listing(Module:What, Options)).
list(Reference, Module, Options) :-
    blob(Reference, clause),
    !,
    list_clause(Reference, Module, Options).
list(What, Module, Options) :-
    selection(What, Name, Arity, Pattern),
    (   member(Scope, [visible(Module), anywhere, library(Module)]),
        procedures(Scope, Name, Arity, Heads),
        Heads \== []
    ->  forall(member(Owner:Pattern, Heads),
               ( list_procedure(Owner:Pattern, Module, Options), nl ))
    ;   existence_error(procedure, What)
    ).

selection(Name/Arity, Name, Arity, _) :-
    !,
    must_be_indicator(Name, Arity).
selection(Name//Shown, Name, Arity, _) :-
    !,
    must_be_indicator(Name, Shown),
    (   var(Shown)
    ->  true
    ;   Arity is Shown + 2
    ).
selection(Name, Name, _, _) :-
    atom(Name),
    !.
selection(Head, Name, Arity, Head) :-
    compound(Head),
    !,
    functor(Head, Name, Arity).
selection(What, _, _, _) :-
    type_error(predicate_indicator, What).

must_be_indicator(Name, Arity) :-
    ( var(Name) -> true ; must_be(atom, Name) ),
    ( var(Arity) -> true ; must_be(nonneg, Arity) ).

% Heads are qualified by the modules that define them, in order of name and arity.
procedures(Scope, Name, Arity, Heads) :-
    findall(Name/Arity-Owner, procedure(Scope, Name, Arity, Owner), Found),
    sort(Found, Sorted),
    findall(Module:Head,
            ( member(Functor/Count-Module, Sorted), functor(Head, Functor, Count) ),
            Heads).

procedure(local(Module), Name, Arity, Module) :-
    procedure(visible(Module), Name, Arity, Module),
    \+ sub_atom(Name, 0, 1, _, '$').
procedure(visible(Module), Name, Arity, Owner) :-
    current_predicate(Name, Module:Head),
    functor(Head, Name, Arity),
    owner(Module:Head, Owner).
procedure(anywhere, Name, Arity, Owner) :-
    current_module(Module),
    procedure(visible(Module), Name, Arity, Owner).
procedure(library(Module), Name, Arity, Owner) :-
    atom(Name),
    (   var(Arity)
    ->  between(0, 9, Arity)
    ;   true
    ),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, defined),
    owner(Module:Head, Owner).

owner(Module:Head, Owner) :-
    (   predicate_property(Module:Head, imported_from(Exporter))
    ->  Owner = Exporter
    ;   Owner = Module
    ).

list_procedure(Owner:Head, Module, Options) :-
    functor(Head, Name, Arity),
    (   predicate_property(Owner:Head, foreign)
    ->  format("%   Foreign: ~q~n", [Owner:Name/Arity])
    ;   predicate_property(Owner:Head, stored)
    ->  qualify(Owner, Module, Name/Arity, Indicator),
        format(":- stored(~q).~n~n", [Indicator]),
        qualify(Owner, Module, Head, Fact),
        forall(Owner:Head, portray_clause(Fact))
    ;   list_declarations(Owner:Head, Module),
        findall(Reference, ( clause(Owner:Head, _, Reference), rule(Owner:Head, _, Reference) ),
                References),
        list_clauses(References, Module, Options)
    ).

list_declarations(Procedure, Module) :-
    findall(Text, declaration(Procedure, Module, Text), Texts),
    (   Texts == []
    ->  true
    ;   maplist(writeln, Texts),
        nl
    ).

declaration(Owner:Head, Module, Text) :-
    member(Property, [tabled, dynamic, multifile, public]),
    predicate_property(Owner:Head, Property),
    ( Property == tabled -> Word = (table) ; Word = Property ),
    functor(Head, Name, Arity),
    qualify(Owner, Module, Name/Arity, Indicator),
    format(string(Text), ":- ~w ~q.", [Word, Indicator]).
declaration(Owner:Head, Module, Text) :-
    predicate_property(Owner:Head, meta_predicate(Modes)),
    qualify(Owner, Module, Modes, Declared),
    format(string(Text), ":- meta_predicate ~q.", [Declared]).

qualify(Owner, Module, Term, Qualified) :-
    (   Owner == Module
    ->  Qualified = Term
    ;   Qualified = Owner:Term
    ).

list_clauses(References, Module, Options) :-
    (   option(source(true), Options)
    ->  foldl(list_source(Module, Options), References, nowhere, _)
    ;   forall(member(Reference, References), list_clause(Reference, Module, Options))
    ).

list_clause(Reference, Module, Options) :-
    option(variable_names(Naming), Options, source),
    clause_property(Reference, predicate(Owner:_)),
    stored_clause(Reference, Owner, Module, Clause, SourceNames),
    (   Naming == source
    ->  Bindings = SourceNames
    ;   Bindings = []
    ),
    clause_text(Clause, [variable_names(Bindings), module(Owner), stored(true)], Text),
    write(Text).

stored_clause(Reference, Owner, Module, Clause, Bindings) :-
    '$clause_names'(Reference, Qualified, Body, Names),
    strip_module(Qualified, _, Head),
    (   rule(Owner:_, Rule, Reference),
        Rule = (Guarded => RuleBody)
    ->  qualify(Owner, Module, Guarded, Left),
        Clause = (Left => RuleBody),
        Bindings = []
    ;   qualify(Owner, Module, Head, Left),
        Clause = (Left :- Body),
        Bindings = Names
    ).

% A comment gives the origin of each clause that does not directly follow the one before.
list_source(Module, Options, Reference, Previous, Place) :-
    (   source_lines(Reference, File, First, Lines)
    ->  announce(File:First, Previous),
        maplist(writeln, Lines),
        length(Lines, Count),
        Next is First + Count,
        Place = File:Next
    ;   Place = 'database (decompiled)',
        announce(Place, Previous),
        list_clause(Reference, Module, Options)
    ).

announce(Place, Previous) :-
    (   Place == Previous
    ->  true
    ;   format("% From ~w~n", [Place])
    ).

source_lines(Reference, File, First, Lines) :-
    clause_property(Reference, file(File)),
    clause_property(Reference, line_count(First)),
    term_lines(File, First, Lines).
