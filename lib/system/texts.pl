% The built-ins on texts that are written in Prolog.
:- module('$texts',
          [ term_string/3, normalize_space/2, text_concat/3, atomic_concat/3, atom_prefix/2,
            write_length/3, sub_atom_icasechk/3, get_string_code/3, string_bytes/3,
            '$portray_attributes'/1
          ]).

%!  term_string(?Term, ?String, +Options) is semidet.
%   As term_string/2, with the options of read_term/2 or write_term/2.
term_string(Term, String, Given) :-
    '$option_list'(Given, Options),
    (   nonvar(String)
    ->  read_term_from_atom(String, Term, Options)
    ;   format(string(String), "~W", [Term, [quoted(true)|Options]])
    ).

%!  normalize_space(+Output, +Text) is det.
%   Writes Text to a stream or a sink of format/3, with one space between words and none at the
%   ends.
normalize_space(Output, Text) :-
    Layout = " \t\n\r\v\f\x85\\xA0\\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\c
              \u2008\u2009\u200A\u2028\u2029\u202F\u205F\u3000",
    split_string(Text, Layout, Layout, Words),
    atomic_list_concat(Words, ' ', Normal),
    format(Output, "~w", [Normal]).

%!  text_concat(?Front, ?Back, ?Whole) is nondet.
%   As atom_concat/3 for any texts. What is unbound takes the form of the first that is not an atom.
text_concat(Front, Back, Whole) :-
    Texts = [Front, Back, Whole],
    (   '$member'(Text, Texts),
        nonvar(Text),
        text_form(Text, Form)
    ->  true
    ;   Form = atom
    ),
    maplist(given_string, Texts, [A, B, C]),
    string_concat(A, B, C),
    maplist(take_form(Form), Texts, [A, B, C]).

text_form(Text, string) :- string(Text).
text_form([First|_], Form) :- ( integer(First) -> Form = codes ; Form = chars ).

given_string(Text, String) :-
    ( var(Text) -> true ; string_codes(Text, Codes), string_codes(String, Codes) ).

take_form(Form, Text, String) :-
    (   var(Text)
    ->  Sink =.. [Form, Text],
        format(Sink, "~w", [String])
    ;   given_string(Text, String)
    ).

%!  atomic_concat(+Front, +Back, -Atom) is det.
%   Joins two atomic terms.
atomic_concat(Front, Back, Atom) :-
    ( atomic(Front) -> true ; '$must_be'(atomic, Front) ),
    ( atomic(Back) -> true ; '$must_be'(atomic, Back) ),
    atomic_list_concat([Front, Back], Atom).

%!  atom_prefix(+Atom, +Prefix) is semidet.
%   Atom begins with Prefix.
atom_prefix(Atom, Prefix) :-
    ( atomic(Prefix) -> true ; '$must_be'(atomic, Prefix) ),
    sub_atom(Atom, 0, _, _, Prefix).

%!  write_length(@Term, -Length, +Options) is semidet.
%   write_term/2 would write Length characters. Fails if that is above the option max_length(Limit).
write_length(Term, Length, Given) :-
    '$option_list'(Given, Options),
    format(string(Text), "~W", [Term, Options]),
    string_length(Text, Length),
    (   memberchk(max_length(Limit), Options)
    ->  '$must_be'(integer, Limit),
        Length =< Limit
    ;   true
    ).

% What the option attributes(portray) writes between the curly brackets.
'$portray_attributes'(Variable) :-
    get_attrs(Variable, Attributes),
    portray_attributes(Attributes, Variable).

portray_attributes(att(Module, Value, More), Variable) :-
    (   Module == freeze
    ->  frozen(Variable, Goals),
        write_term(Goals, [quoted(true), spacing(next_argument), attributes(ignore)])
    ;   current_predicate(Module:attr_portray_hook/2),
        Module:attr_portray_hook(Value, Variable)
    ->  true
    ;   format("~w = ...", [Module])
    ),
    (   More == []
    ->  true
    ;   write(', '),
        portray_attributes(More, Variable)
    ).

%!  sub_atom_icasechk(+Text, ?Start, +Part) is semidet.
%   Part first occurs in Text after Start characters, whatever the case of the letters.
sub_atom_icasechk(Text, Start, Part) :-
    string_lower(Text, Whole),
    string_lower(Part, Wanted),
    once(sub_string(Whole, Start, _, _, Wanted)).

%!  get_string_code(+Position, +Text, -Code) is det.
%   As string_code/3, but a position outside the text is an error.
get_string_code(Position, Text, Code) :-
    string_length(Text, Length),
    '$must_be'(integer, Position),
    (   between(1, Length, Position)
    ->  string_code(Position, Text, Code)
    ;   '$error'(domain_error(range(1, Length), Position), get_string_code/3)
    ).

%!  string_bytes(?Text, ?Bytes, +Encoding) is det.
%   Bytes is the list of the bytes of Text in an encoding.
string_bytes(Text, Bytes, Encoding) :-
    (   nonvar(Text)
    ->  '$encode'(Text, Encoding, Bytes)
    ;   is_list(Bytes),
        '$decode'(Bytes, Encoding, Decoded)
    ->  Text = Decoded
    ;   must_be(list(between(0, 255)), Bytes)
    ).
