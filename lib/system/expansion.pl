% Term expansion and goal expansion.
:- module('$expansion',
          [ expand_term/2, expand_goal/2, expand_term/4, expand_goal/4, compile_aux_clauses/1,
            '$store_qualified'/5
          ]).

%!  expand_term(+Term, -Expanded) is det.
%!  expand_term(+Term, ?Layout, -Expanded, -NewLayout) is det.
%   Applies term_expansion/2,4, the translation of grammar rules, goal_expansion/2,4 and the
%   functional notation of dicts, as loading does. A layout is what the option `subterm_positions`
%   of read_term/2 gives, and is unbound where it is not known.
expand_term(Term, Expanded) :-
    expand_term(Term, _, Expanded, _).

expand_term(Term, Layout, Expanded, NewLayout) :-
    '$check_spine'(Term),
    '$source_module'(Module),
    '$hooks'(Module, term_expansion, Hooks),
    ( nb_current('$term', Outer) -> true ; Outer = [] ),
    b_setval('$term', Term),
    rewrite(Hooks, Term, Layout, Rewritten, RewrittenLayout),
    each_term(translate(Module), Rewritten, RewrittenLayout, Result, ResultLayout),
    b_setval('$term', Outer),
    Expanded-NewLayout = Result-ResultLayout.

% What one module's hook gives goes on to the next module.
rewrite([], Term, Layout, Term, Layout).
rewrite([Hook|Hooks], Term, Layout, Expanded, NewLayout) :-
    (   nonvar(Term),
        call_hook(Hook, Term, Layout, Rewritten, RewrittenLayout)
    ->  Hook = Module/_,
        ( Hooks = [Module/_|Later] -> true ; Later = Hooks ),
        each_term(rewrite(Later), Rewritten, RewrittenLayout, Expanded, NewLayout)
    ;   rewrite(Hooks, Term, Layout, Expanded, NewLayout)
    ).

call_hook(Module/2, Term, _, New, _) :-
    Module:term_expansion(Term, New).
call_hook(Module/4, Term, Layout, New, NewLayout) :-
    Module:term_expansion(Term, Layout, New, NewLayout).

each_term(Step, Terms, Layout, Results, NewLayout) :-
    (   is_list(Terms)
    ->  element_layouts(Layout, Layouts),
        each_in_list(Terms, Layouts, Step, Results, NewLayout)
    ;   call(Step, Terms, Layout, Results, NewLayout)
    ).

element_layouts(Layout, Layouts) :-
    (   is_list(Layout)
    ->  Layouts = Layout
    ;   subsumes_term(list_position(_, _, _, _), Layout)
    ->  arg(3, Layout, Layouts)
    ;   true
    ).

each_in_list([], _, _, [], []).
each_in_list([Term|Terms], Layouts, Step, Results, NewLayouts) :-
    ignore(Layouts = [Layout|OtherLayouts]),
    call(Step, Term, Layout, Result, NewLayout),
    (   is_list(Result)
    ->  splice(Result, NewLayout, Results, NewLayouts, Rest, RestLayouts)
    ;   Results-NewLayouts = [Result|Rest]-[NewLayout|RestLayouts]
    ),
    each_in_list(Terms, OtherLayouts, Step, Rest, RestLayouts).

splice([], _, Rest, RestLayouts, Rest, RestLayouts).
splice([Term|Terms], Layouts, [Term|Results], [Layout|NewLayouts], Rest, RestLayouts) :-
    ignore(Layouts = [Layout|OtherLayouts]),
    splice(Terms, OtherLayouts, Results, NewLayouts, Rest, RestLayouts).

translate(Module, Term, Layout, Clause, NewLayout) :-
    (   var(Term)
    ->  Clause-NewLayout = Term-Layout
    ;   Term = (_ --> _)
    ->  dcg_translate_rule(Term, Plain),
        translate(Module, Plain, _, Clause, NewLayout)
    ;   Term = Place:Inner,
        subsumes_term('$source_location'(_, _), Place)
    ->  translate(Module, Inner, Layout, Placed, NewLayout),
        Clause = Place:Placed
    ;   has_goals(Term),
        '$hooks'(Module, goal_expansion, [_|_])
    ->  '$expand_clause'(Term, Layout, Module, Expanded, ExpandedLayout),
        without_dots(Expanded, ExpandedLayout, Clause, NewLayout)
    ;   without_dots(Term, Layout, Clause, NewLayout)
    ).

without_dots(Term, Layout, Plain, NewLayout) :-
    '$without_dots'(Term, Plain),
    ( same_term(Term, Plain) -> NewLayout = Layout ; true ).

has_goals((_ :- _)).
has_goals((_ => _)).
has_goals((:- _)).
has_goals((?- _)).

%!  expand_goal(+Goal, -Expanded) is det.
%!  expand_goal(+Goal, ?Layout, -Expanded, -NewLayout) is det.
%   Applies goal_expansion/2,4 to a goal and to the goals and closures inside it, until nothing
%   changes, and then the functional notation of dicts.
expand_goal(Goal, Expanded) :-
    expand_goal(Goal, _, Expanded, _).

expand_goal(Goal, Layout, Expanded, NewLayout) :-
    '$source_module'(Module),
    (   '$hooks'(Module, goal_expansion, [_|_])
    ->  '$expand_body'(Module, Goal, Layout, Result, ResultLayout)
    ;   Result-ResultLayout = Goal-Layout
    ),
    without_dots((:- Result), ResultLayout, Directive, PlainLayout),
    (:- Expanded)-NewLayout = Directive-PlainLayout.

%!  compile_aux_clauses(+Clauses) is det.
%   Adds clauses to the file being loaded, from within an expansion. They do not part the clauses
%   of the predicate that is being loaded.
compile_aux_clauses(Clauses) :-
    (   '$loading'(Owner, _, Stream)
    ->  ( is_list(Clauses) -> List = Clauses ; List = [Clauses] ),
        forall(( '$member'(Clause, List), '$without_dots'(Clause, Plain) ),
               '$store'(Plain, [], aside(Stream), Owner))
    ;   '$error'(permission_error(compile, clause, Clauses), compile_aux_clauses/1)
    ).

'$store_qualified'('$source_location'(File, Line), Term, Names, Source, Owner) :-
    store_at(File, Line, Term, Names, Source, Owner).
'$store_qualified'(Module, Rule, Names, Source, Owner) :-
    atom(Module),
    setup_call_cleanup('$set_source_module'(Outer, Module),
                       '$store'(Rule, Names, Source, Owner),
                       '$set_source_module'(_, Outer)).

% The clauses of a dynamic predicate are unloaded by the name of their file. So the file that a
% clause names counts as a part of its owner, unless it is a source in its own right.
store_at(Name, Line, Term, Names, Source, Owner) :-
    atom_string(File, Name),
    (   File \== Owner,
        '$loaded'(File, _, _)
    ->  '$store'(Term, Names, Source, Owner)
    ;   ( '$included'(Owner, File, _) -> true ; assertz(system:'$included'(Owner, File, 0)) ),
        '$store'(Term, Names, at(File, Line, Source), Owner)
    ).
