% Continuations, frames and choice points.

:- use_module(library(prolog_stack)).

yes.

yield(0) :- !.
yield(N) :- shift(N), M is N - 1, yield(M).

drain(0) :- !.
drain(Goal) :- reset(Goal, _, Continuation), drain(Continuation).

% Calls Goal under N frames.
under(0, Goal) :- !, call(Goal), yes.
under(N, Goal) :- M is N - 1, under(M, Goal), yes.

count_frames(Frame, Count) :-
    (   prolog_frame_attribute(Frame, parent, Parent)
    ->  count_frames(Parent, Others),
        Count is Others + 1
    ;   Count = 1
    ).

own_attribute(Key, Value) :- prolog_current_frame(Frame), prolog_frame_attribute(Frame, Key, Value), yes.

case(reset/3, true, reset(yes, _, _)).
case([shift/1, call_continuation/1], N, true, drain(yield(N)), linear).
case(shift/1-deep, N, true, drain(under(N, shift(ball))), linear).
case(shift_for_copy/1, true, drain(under(2, shift_for_copy(ball)))).
case(deterministic/1, true, deterministic(_)).
case(prolog_current_frame/1, true, prolog_current_frame(_)).
case(prolog_frame_attribute/3, true, own_attribute(predicate_indicator, _)).
case(prolog_frame_attribute/3-parents, N, true, under(N, (prolog_current_frame(F), count_frames(F, _))), linear(100)).
case(prolog_frame_attribute/3-parent_goal, N, true, under(N, own_attribute(parent_goal, under(N, _)) ; true), linear(100)).
case([prolog_current_choice/1, prolog_cut_to/1], true, (prolog_current_choice(C), member(_, [a, b]), prolog_cut_to(C))).
case(prolog_choice_attribute/3, true, (member(_, [a, b]), prolog_current_choice(C), prolog_choice_attribute(C, type, _))).
case(prolog_stack_property/2, true, all(prolog_stack_property(_, _))).
case([get_prolog_backtrace/2, get_prolog_backtrace/3], N, true, under(N, get_prolog_backtrace(N, _)), linear(20)).
case(prolog_stack_frame_property/2, get_prolog_backtrace(1, [F]), prolog_stack_frame_property(F, level(_))).
case([print_prolog_backtrace/2, print_prolog_backtrace/3], (under(10, get_prolog_backtrace(10, B)), open_null_stream(S)),
     print_prolog_backtrace(S, B)).
case(backtrace/1, true, under(5, backtrace(5))).
