:- use_module(library(prolog_stack)).

caller(Indicator) :-
    prolog_current_frame(Frame),
    prolog_frame_attribute(Frame, parent, Parent),
    prolog_frame_attribute(Parent, predicate_indicator, Qualified),
    strip_module(Qualified, _, Indicator),
    end.
asking(Indicator) :- caller(Indicator), end.
end.

outer(Key, Found) :- middle(Found), used(Key).
middle(Found) :- inner(Found), end.
inner(Found) :- prolog_current_frame(Frame), prolog_frame_attribute(Frame, parent_goal, outer(Found, _)), end.
used(_).

level(Level) :- prolog_current_frame(Frame), prolog_frame_attribute(Frame, level, Level), end.
deeper(Level) :- level(Level), end.

single(D) :- deterministic(D), end.
several(D) :- member(_, [1, 2]), deterministic(D), end.
clauses(D) :- deterministic(D), end.
clauses(last).

traced(Predicates) :-
    get_prolog_backtrace(20, Frames),
    findall(Name,
            ( member(Frame, Frames), prolog_stack_frame_property(Frame, predicate(Indicator)),
              strip_module(Indicator, _, Name/_), memberchk(Name, [traced, tracing])
            ),
            Predicates).
tracing(Predicates) :- traced(Predicates), end.
