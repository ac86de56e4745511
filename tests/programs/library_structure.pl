% The Prolog in lib/ calls nothing that is undefined, and defines, imports and exports nothing in vain.

:- dynamic source/3,    % File, Module, Term
           mention/4.   % Name, Arity, File, the Name/Arity whose clause has it

library_file(File) :-
    '$embedded'(File),
    file_name_extension(_, pl, File).

file_module(File, Module) :-
    (   file_directory_name(File, 'lib/boot')
    ->  Module = system
    ;   '$load_once'(File, user),
        '$module_file'(Module, File)
    ).

read_source(File) :-
    file_module(File, Module),
    '$open_embedded'(File, Stream),
    repeat,
    read_term(Stream, Read, [module(Module)]),
    (   Read == end_of_file
    ->  !,
        close(Stream)
    ;   ( Read = (_ --> _) -> dcg_translate_rule(Read, Term) ; Term = Read ),
        assertz(source(File, Module, Term)),
        note_mentions(File, Term),
        fail
    ).

note_mentions(File, Term) :-
    (   Term = (:- Directive)
    ->  Owner = directive,
        ( is_declaration(Directive) -> Parts = [] ; Parts = [Directive] )
    ;   clause_parts(Term, Qualified, Body),
        strip_module(Qualified, _, Head),
        Head =.. [Own|Arguments],
        length(Arguments, Arity),
        Owner-Parts = Own/Arity-[Body|Arguments]
    ),
    findall(Name/Count, ( sub_term(Part, Parts), callable(Part), functor(Part, Name, Count) ), Found),
    sort(Found, Symbols),
    forall(member(Name/Count, Symbols), assertz(mention(Name, Count, File, Owner))).

is_declaration(Directive) :-
    functor(Directive, Name, _),
    memberchk(Name, [module, use_module, meta_predicate, dynamic]).

clause_parts(Term, Head, Body) :-
    Term \= (:- _),
    ( Term = (Head :- Body) -> true ; Head-Body = Term-true ).

:- forall(library_file(File), read_source(File)).

is_private(File) :-
    file_directory_name(File, Folder),
    \+ memberchk(Folder, [lib, 'lib/boot', 'lib/clpfd', 'lib/dcg', 'lib/http', 'lib/system']),
    \+ sub_atom(Folder, 0, _, _, 'lib/dialect').

exported(Module, Name/Arity) :-
    '$export'(Module, Name/Arity).

% A term with fewer arguments may be a closure, unless it is a goal as it stands.
uses(File, Indicator, Owner) :-
    '$indicator_pattern'(Indicator, Name, Arity),
    mention(Name, Count, File, Owner),
    (   Count < Arity
    ->  \+ calls(File, Name/Count)
    ;   Count =:= Arity
    ).

calls(File, Name/Arity) :-
    source(File, Module, (_ :- Body)),
    functor(Goal, Name, Arity),
    goal_in(Module:Body, _:Goal).

% Each goal of a body, and of the closures that it gives to meta-predicates.
goal_in(Qualified, Goal) :-
    strip_module(Qualified, Module, Body),
    callable(Body),
    Body \= _:_,
    (   Goal = Module:Body
    ;   predicate_property(Module:Body, meta_predicate(Declaration)),
        arg(Index, Declaration, Extra),
        integer(Extra),
        arg(Index, Body, Argument),
        strip_module(Module:Argument, Home, Closure),
        callable(Closure),
        Closure \= _:_,
        length(Arguments, Extra),
        Closure =.. Parts,
        append(Parts, Arguments, All),
        Inner =.. All,
        goal_in(Home:Inner, Goal)
    ).

% A plug-in defines the routines that begin with sql_.
check(every_goal_is_defined) :-
    none("undefined", File-Name/Arity,
         (   source(File, Module, (_ :- Body)),
             goal_in(Module:Body, Home:Goal),
             \+ predicate_property(Home:Goal, defined),
             functor(Goal, Name, Arity),
             \+ sub_atom(Name, 0, _, _, sql_),
             \+ memberchk(Home, [user, prolog])
         )).

check(every_import_is_used) :-
    none("imported in vain", File-Import,
         (   source(File, _, (:- use_module(_, Imports))),
             member(Import, Imports),
             \+ uses(File, Import, _),
             Import \== expand_source/2
         )).

check(every_export_of_a_private_part_is_used) :-
    none("exported in vain", File-Name/Arity,
         (   source(File, Module, (:- module(_, _))),
             is_private(File),
             exported(Module, Name/Arity),
             \+ ( uses(Other, Name/Arity, _), Other \== File ),
             Name \== expand_source
         )).

% The engine and the loader call some predicates by name, and the store calls its back ends so.
check(every_predicate_is_used) :-
    none("never called", File-Name/Arity,
         (   source(File, Module, Term),
             Module \== system,
             clause_parts(Term, Head, _),
             Head \= _:_,
             functor(Head, Name, Arity),
             \+ exported(Module, Name/Arity),
             \+ memberchk(Name, [attr_unify_hook, attribute_goals, expand_source]),
             \+ ( uses(Other, Name/Arity, Owner),
                  Other-Owner \== File-Name/Arity,
                  ( Other == File ; file_directory_name(File, Folder), file_directory_name(Other, Folder) )
                )
         )).

% The build makes its index from the text of each header, without the reader.
check(the_index_has_just_what_the_libraries_export) :-
    findall(File-Name/Arity, '$in_library'(Name, Arity, File), Indexed),
    findall(File-Name/Arity,
            (   source(File, _, (:- module(_, Exports))),
                file_directory_name(File, Folder),
                memberchk(Folder, [lib, 'lib/dcg', 'lib/http', 'lib/system']),
                member(Export, Exports),
                '$plain_export'(Export, Name/Arity)
            ),
            Declared),
    msort(Indexed, Sorted),
    msort(Declared, Sorted).
