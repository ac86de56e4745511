% Exceptions and clean-up handlers. The engine calls the '$clean_up' predicates, and holds signals
% back from them and from '$set_up'/3; see src/engine/signals.c.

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
    setup_call_catcher_cleanup(true, Goal, _, Cleanup).

setup_call_cleanup(Setup, Goal, Cleanup) :-
    setup_call_catcher_cleanup(Setup, Goal, _, Cleanup).

setup_call_catcher_cleanup(Setup, Goal, Cause, Cleanup) :-
    '$set_up'(Setup, Cause-Cleanup, Record),
    call(Goal),
    '$exit_cleanup'(Record, Handlers),
    '$clean_up'(Handlers, exit).

'$set_up'(Setup, Handler, Record) :-
    once(Setup),
    Handler = _-Cleanup,
    '$callable'(Cleanup),
    '$enter_cleanup'(Handler, Record).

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
    ->  ignore((Pattern = Cause, Goal))
    ;   call_cleanup('$clean_up'([Pattern-Goal], Cause), '$clean_up'(Handlers, Cause))
    ).

'$clean_up_after_cut'(Handlers) :-
    '$clean_up'(Handlers, !).

'$clean_up_after_failure'(Handler) :-
    '$clean_up'([Handler], fail),
    fail.

'$clean_up_after_exception'(Handler, Cause) :-
    catch('$clean_up'([Handler], Cause), _, true),
    arg(1, Cause, Ball),
    '$rethrow'(Ball).

:- '$lock'([catch/3]).
