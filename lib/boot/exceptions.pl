% Exceptions and clean-up handlers. The engine calls the '$clean_up_after' predicates. Signals wait
% while a shelter lasts; see src/engine/signals.h.

:- meta_predicate
    catch(0, ?, 0), call_cleanup(0, 0), setup_call_cleanup(0, 0, 0),
    setup_call_catcher_cleanup(0, 0, ?, 0).

catch(Goal, Pattern, Recovery) :-
    '$enter_catch'(Pattern, Recovery, Record),
    call(Goal),
    '$exit_catch'(Record).

'$abort_after'(Recovery) :-
    ignore(Recovery),
    throw('$aborted').

call_cleanup(Goal, Cleanup) :-
    setup_call_catcher_cleanup(true, Goal, '$any', Cleanup).

setup_call_cleanup(Setup, Goal, Cleanup) :-
    setup_call_catcher_cleanup(Setup, Goal, '$any', Cleanup).

% The handler's record is pushed in the shelter, so going back to it enters that again.
setup_call_catcher_cleanup(Setup, Goal, Cause, Cleanup) :-
    '$shelter'(Depth),
    (   call(Setup)
    ->  '$callable'(Cleanup)
    ;   '$unshelter'(Depth),
        fail
    ),
    '$enter_cleanup'(Cause-Cleanup, Record),
    '$unshelter'(Depth),
    call(Goal),
    '$exit_cleanup'(Record, Handlers),
    '$shelter'(Now),
    '$clean_up'(Handlers, exit),
    '$unshelter'(Now).

'$callable'(Qualified) :-
    strip_module(Qualified, _, Goal),
    (   callable(Goal)
    ->  true
    ;   call(Goal)
    ).

% A handler that raises does not keep the others from running.
'$clean_up'([], _).
'$clean_up'([Pattern-Goal|Handlers], Cause) :-
    (   Handlers == []
    ->  (   ( Pattern == '$any' -> true ; Pattern = Cause ),
            call(Goal)
        ->  true
        ;   true
        )
    ;   call_cleanup('$clean_up'([Pattern-Goal], Cause), '$clean_up'(Handlers, Cause))
    ).

'$clean_up_after_cut'(Handlers) :-
    '$shelter'(Depth),
    '$clean_up'(Handlers, !),
    '$unshelter'(Depth).

'$clean_up_after_failure'(Handler) :-
    '$clean_up'([Handler], fail),
    '$unshelter'(0),
    fail.

'$clean_up_after_exception'(Handler, Cause) :-
    catch('$clean_up'([Handler], Cause), _, true),
    arg(1, Cause, Ball),
    '$rethrow'(Ball).

'$clean_up_with_ball_aside'(Handler) :-
    catch('$clean_up'([Handler], _), _, true),
    '$throw_on'.

% What is raised while the hook runs, or loads, does not come to it.
'$throw_after_hook'(Ball) :-
    ( nb_current('$in_hook', true) -> New = Ball ; b_setval('$in_hook', true), '$ask_about_ball'(Ball, New) ),
    '$rethrow'(New).

:- '$lock'([catch/3]).
