% Patterns with wildcards, for wildcard_match/2 and expand_file_name/2. They follow no locale.
%
% A pattern is a list of character codes, `star`, `any`, set(Wanted, Ranges) and choice(Patterns).
:- module('$wildcards', ['$match_pattern'/2, '$matching_files'/2]).

'$match_pattern'(Pattern, Text) :-
    (   '$match_simply'(Pattern, Text, Verdict)
    ->  Verdict == true
    ;   parse_and_match(Pattern, Text)
    ).

parse_and_match(Pattern, Text) :-
    string_codes(Pattern, PatternCodes),
    string_codes(Text, Codes),
    pattern(Parts, outside, refuse, PatternCodes, []),
    plain(Parts, Plain, []),
    matches(Plain, Codes),
    !.

% Parsing. Unclosed says whether to `refuse` an unclosed bracket, or `keep` it as a character.

pattern(Parts, Where, Unclosed) -->
    (   [Code],
        { Where == outside ; Code \== 0',, Code \== 0'} }
    ->  part(Code, Unclosed, Part),
        { Parts = [Part|Rest] },
        pattern(Rest, Where, Unclosed)
    ;   { Parts = [] }
    ).

part(0'*, _, star) --> !.
part(0'?, _, any) --> !.
part(0'\\, _, Code) --> [Code], !.
part(0'[, _, set(Wanted, [First|Ranges])) -->
    ( ( "!" ; "^" ) -> { Wanted = false } ; { Wanted = true } ),
    range(First),
    ranges(Ranges),
    !.
part(0'{, _, choice(Patterns)) --> choices(Patterns), !.
part(Code, Unclosed, Code) -->
    (   { Unclosed == refuse, memberchk(Code, `[{`) }
    ->  { '$error'(syntax_error(unclosed_bracket_in_pattern), wildcard_match/2) }
    ;   { Unclosed-Code \== (fail)-0'{ }
    ).

% An unclosed brace within braces leaves the outer one unclosed too, so it fails.
choices([Pattern|Patterns], Codes, Rest) :-
    pattern(Pattern, inside, fail, Codes, [Next|After]),
    (   Next == 0',
    ->  choices(Patterns, After, Rest)
    ;   Patterns = [],
        Rest = After
    ).

ranges([]) --> "]", !.
ranges([Range|Ranges]) --> range(Range), ranges(Ranges).

range(class(Type)) -->
    "[:",
    { class(Name, Type), string_codes(Name, Codes) },
    Codes,
    ":]",
    !.
range(Low-High) -->
    set_member(Low),
    ( "-", \+ "]" -> set_member(High) ; { High = Low } ).

set_member(Code) --> "\\", !, [Code].
set_member(Code) --> [Code].

class(Name, Name) :-
    '$member'(Name, [alnum, cntrl, digit, graph, lower, print, punct, space, upper]).
class(alpha, letter).
class(blank, white).
class(xdigit, xdigit(_)).

% One way to choose in each pair of braces.
plain([]) --> [].
plain([Part|Parts]) -->
    (   { Part = choice(Patterns) }
    ->  { '$member'(Pattern, Patterns) },
        plain(Pattern)
    ;   [Part]
    ),
    plain(Parts).

% Matching. The first place that suits what lies between two stars is as good as any later one.

matches(Parts, Codes) :-
    up_to_star(Parts, Codes, Later, Rest),
    after_star(Later, Rest).

up_to_star([], [], end, []).
up_to_star([Part|Parts], Codes, Later, Rest) :-
    (   Part == star
    ->  Later = Parts,
        Rest = Codes
    ;   Codes = [Code|More],
        suits(Part, Code),
        up_to_star(Parts, More, Later, Rest)
    ).

after_star(Parts, Codes) :-
    (   Parts == end
    ->  true
    ;   up_to_star(Parts, Codes, Later, Rest)
    ->  after_star(Later, Rest)
    ;   Codes = [_|More],
        after_star(Parts, More)
    ).

suits(Part, Code) :-
    (   Part = set(Wanted, Ranges)
    ->  ( '$member'(Range, Ranges), in_range(Range, Code) -> Wanted == true ; Wanted == false )
    ;   Part == any
    ->  true
    ;   Part == Code
    ).

in_range(Low-High, Code) :-
    Code >= Low,
    Code =< High.
in_range(class(Type), Code) :-
    (   Type == letter
    ->  code_type(Code, alnum),
        \+ code_type(Code, digit)
    ;   \+ \+ code_type(Code, Type)
    ).

% Files. A name without wildcards stands for itself, whether or not the file exists.

'$matching_files'(Pattern, Names) :-
    string_codes(Pattern, Given),
    with_home(Given, Parts, Tail, Codes),
    pattern(Tail, outside, keep, Codes, []),
    (   \+ ( '$member'(Part, Parts), \+ integer(Part) )
    ->  atom_codes(Name, Parts),
        (   memberchk(0'\\, Given),
            \+ access_file(Name, exist)
        ->  atom_codes(Typed, Given),
            Names = [Typed]
        ;   Names = [Name]
        )
    ;   findall(Name, ( plain(Parts, Plain, []), file_below('', Plain, Name) ), Names)
    ).

with_home(Given, Parts, Tail, Codes) :-
    (   Given = [0'~|After],
        first_segment(After, UserCodes, Codes),
        atom_codes(User, UserCodes),
        ( User == '', getenv('HOME', Home), Home \== '' ; '$home_directory'(User, Home) )
    ->  format(codes(Parts, Tail), "~w", [Home])
    ;   Parts = Tail,
        Codes = Given
    ).

first_segment(Parts, Segment, Rest) :-
    (   Parts = [Part|More],
        Part \== 0'/
    ->  Segment = [Part|Others],
        first_segment(More, Others, Rest)
    ;   Segment = [],
        Rest = Parts
    ).

% Folder is empty or ends in a slash.
file_below(Folder, Parts, Path) :-
    first_segment(Parts, Segment, Rest),
    entry(Folder, Segment, Name, Exists),
    atom_concat(Folder, Name, Here),
    (   Rest = [_|Deeper]
    ->  atom_concat(Here, /, Inner),
        file_below(Inner, Deeper, Path)
    ;   ( Exists == true ; access_file(Here, exist) ; read_link(Here, _, _) )
    ->  Path = Here
    ).

% Only a dot matches the dot that begins a name.
entry(Folder, Segment, Name, Exists) :-
    (   '$member'(Part, Segment),
        \+ integer(Part)
    ->  Exists = true,
        atom_concat(Folder, '.', Directory),
        access_file(Directory, read),
        directory_files(Directory, Names),
        '$member'(Name, Names),
        atom_codes(Name, Codes),
        ( Codes = [0'.|_] -> Segment = [0'.|_] ; true ),
        matches(Segment, Codes)
    ;   atom_codes(Name, Segment)
    ).
