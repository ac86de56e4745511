% What only some users of the C interface need of Prolog.
:- module('$hosting', ['$load_for_host'/1, '$consult_text'/2, '$exception_text'/3, '$generate'/2]).

% A host gets the errors of loading as one exception, and nothing is printed. Those of a load around
% this one are set aside meanwhile.
'$load_for_host'(Goal) :-
    setup_call_cleanup(( take_held(Outer), asserta(system:'$holding_messages', Reference) ),
                       ( Goal -> take_held(Texts) ),
                       stop_holding(Reference, Outer)),
    (   Texts == []
    ->  true
    ;   throw(error(load_errors(Texts), _))
    ).

take_held(Texts) :-
    findall(Text, retract(system:'$held_message'(Text)), Texts, []).

stop_holding(Reference, Outer) :-
    erase(Reference),
    take_held(_),
    forall('$member'(Text, Outer), assertz(system:'$held_message'(Text))).

'$consult_text'(Name, Text) :-
    setup_call_cleanup(open_string(Text, Stream),
                       (   set_stream(Stream, file_name(Name)),
                           load_files(user:Name, [stream(Stream)])
                       ),
                       close(Stream)).

'$exception_text'(Ball, Calls, Text) :-
    '$untraced'(message_to_string(uncaught(Ball, Calls), Text)).

'$generate'(Activation, Goal) :-
    call_cleanup('$generator_next'(Activation, Goal), '$generator_close'(Activation)).
