% What the C interface needs of Prolog.

'$start'(Major, Minor, Patch) :-
    get_time(Now),
    '$put_flag'(start_time, Now, read),
    assertz(( '$flag'(pid, Process, read) :- '$process_id'(Process) )), % a host may fork
    Version is Major * 10000 + Minor * 100 + Patch,
    '$put_flag'(version, Version, read),
    '$put_flag'(version_data, cuatro(Major, Minor, Patch, []), read).

'$use_swi_dialect' :-
    '$put_flag'(cuatro_dialect, swi, read),
    '$flag'(version_data, Own, _),
    '$put_flag'(cuatro_version, Own, read),
    '$put_flag'(version, 90004, read),
    '$put_flag'(version_data, swi(9, 0, 4, []), read).

'$use_iso_dialect' :-
    '$put_flag'(cuatro_dialect, iso, read),
    '$put_flag'(dialect, iso, read),
    '$put_flag'(debug, off, [off, on]),
    '$set_engine_flag'(double_quotes, codes),
    '$set_engine_flag'(strict_syntax, true),
    '$set_engine_flag'(iso, true).

% See lib/system/hosting.pl.
:- dynamic '$holding_messages'/0, '$held_message'/1.

% Runs the system's clean-up handlers that halt/1 or the host's limit passed over, unless the process
% is ending anyway. '$clean_up'/2 would run handlers of the program.
'$recover'(Handlers) :-
    '$flag'(os_argv, [], _),
    forall(( '$member'(Handler, Handlers), Handler \= _-(_:'$clean_up'(_, _)) ),
           catch('$clean_up'([Handler], exception('$aborted')), _, true)).
