% Modules that last as long as a goal.
:- module(modules, [in_temporary_module/3, current_temporary_module/1]).

:- use_module(library(error), [must_be/2, permission_error/3]).

:- meta_predicate in_temporary_module(?, 0, 0).

:- dynamic spare_name/1.

%!  in_temporary_module(?Module, :Setup, :Goal) is nondet.
%   Makes a new module, runs Setup once and then Goal, and destroys the module when Goal is done. If
%   Module is unbound, it gets a name, which may be that of one that is gone. Both goals are sought
%   where they are written, but have Module as their context, so that assertz/1 and load_files/2 put
%   their clauses there.
in_temporary_module(Module, Setup, Goal) :-
    ( var(Module) -> Origin = made ; Origin = given ),
    setup_call_cleanup(new_module(Origin, Module), run_in(Module, Setup, Goal), discard(Origin, Module)).

% The engine keeps a little of each name that a module has had, so names are used again.
new_module(made, Module) :-
    once(( ( retract(spare_name(Module)) ; repeat, gensym('tmp-', Module) ), is_unused(Module) )),
    prepare(Module).
new_module(given, Module) :-
    must_be(atom, Module),
    ( is_unused(Module) -> prepare(Module) ; permission_error(module_property, class, temporary) ).

prepare(Module) :-
    set_module(Module:class(temporary)),
    set_module(Module:base(user)),
    Flags = [unknown, double_quotes, back_quotes, character_escapes, var_prefix, rational_syntax],
    forall('$member'(Flag, Flags),
           ( current_prolog_flag(user:Flag, Value), set_prolog_flag(Module:Flag, Value) )).

discard(Origin, Module) :-
    '$discard_module'(Module),
    ( Origin == made -> asserta(spare_name(Module)) ; true ).

% A module comes to exist as soon as a clause names it.
is_unused(Module) :-
    (   '$module'(Module, _, IsLibrary)
    ->  IsLibrary == false,
        Module \== user,
        \+ '$module_file'(Module, _),
        \+ module_property(Module, class(temporary)),
        '$procedures'(Module, _, [])
    ;   true
    ).

run_in(Module, Setup, Goal) :-
    ( current_temporary_module(Outer) -> true ; Outer = [] ),
    b_setval('$temporary_module', Module),
    once(@(Setup, Module)),
    @(Goal, Module),
    b_setval('$temporary_module', Outer).

%!  current_temporary_module(-Module) is semidet.
%   Module is that of the innermost in_temporary_module/3 that is running.
current_temporary_module(Module) :-
    nb_current('$temporary_module', Current),
    Current \== [],
    Module = Current.
