% Keeping the password of a database out of a line that a message quotes.

:- module(common_passwords, [hide_passwords/2]).

:- use_module(library(lists), [append/3, member/2]).

%!  hide_passwords(+Text, -Shown) is det.
%   Shown is a string as long as Text, with stars for the password of each connection string in it.
hide_passwords(Text, Shown) :-
    string_codes(Text, Codes),
    (   member(Sign, ["postgres", "store_attach", "dbname=", "host="]),
        sub_string(Text, _, _, _, Sign)
    ->  hidden(Codes, Hidden)
    ;   Hidden = Codes
    ),
    string_codes(Shown, Hidden).

hidden([], []).
hidden([Code|Codes], Hidden) :-
    (   password([Code|Codes], Lead, Password, Rest)
    ->  findall(0'*, member(_, Password), Stars, After),
        append(Lead, Stars, Hidden)
    ;   Hidden = [Code|After],
        Rest = Codes
    ),
    hidden(Rest, After).

% A password that was not escaped may hold anything, so it is taken to reach the last @.
password([0':, 0'/, 0'/|Codes], Lead, Password, Rest) :-
    span(`:'"`, Codes, User, [0':|Tail]),
    append(Password, Rest, Tail),
    Rest = [0'@|Further],
    \+ memberchk(0'@, Further),
    append([0':, 0'/, 0'/|User], `:`, Lead).
password(Codes, Lead, Password, Rest) :-
    append(`password`, Tail, Codes),
    equals_sign(Tail, Sign, Value),
    append(`password`, Sign, Lead),
    (   Value = [Quote|_],
        memberchk(Quote, `\\'`)
    ->  Password-Rest = Value-[]
    ;   span(` &'"`, Value, Password, Rest)
    ).

equals_sign([0'\s|Codes], [0'\s|Sign], Value) :-
    equals_sign(Codes, Sign, Value).
equals_sign([0'=|Codes], [0'=|Blanks], Value) :-
    append(Blanks, Value, Codes),
    Value \= [0'\s|_],
    !.

% Front reaches up to the first of the Stops.
span(Stops, Codes, Front, Rest) :-
    append(Front, Rest, Codes),
    \+ ( Rest = [Next|_], \+ memberchk(Next, Stops) ),
    !.
