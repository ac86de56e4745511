:- use_module(library(broadcast)).
:- use_module(library(settings)).
:- include('../helpers/streams').

:- setenv('SETTINGS_PORT', '80').

:- setting(name, atom, guest, 'Who is there').
:- setting(port, integer, 8000 + env('SETTINGS_PORT'), 'Where to listen').
:- setting(ratio, float, 1 / 4, 'A share').
:- setting(retries, nonneg, env('SETTINGS_UNSET', 3), 'How often').
:- setting(home, atom, '/home/' + setting(name), 'A folder').
:- setting(tags, list(atom), [a, 'B'], 'Labels').
:- setting(other:level, between(1, 5), 2, 'In another module').

% Changes has what is broadcast while Goal runs.
changes(Goal, Changes) :-
    nb_setval(changes, []),
    setup_call_cleanup(listen(changes, settings(Change), note_change(Change)), Goal, unlisten(changes)),
    nb_getval(changes, Changes).

note_change(Change) :-
    nb_getval(changes, Earlier),
    append(Earlier, [Change], Changes),
    nb_setval(changes, Changes).
