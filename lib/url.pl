% URLs as lists of attributes. This library is older than library(uri), which new programs should use.
:- module(url,
          [ parse_url/2, parse_url/3, global_url/3, is_absolute_url/1, http_location/2,
            parse_url_search/2, www_form_encode/2, url_iri/2, set_url_encoding/2, file_name_to_url/2
          ]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [must_be/2, type_error/2]).
:- use_module(library(uri), [uri_components/2, uri_is_global/1, uri_resolve/3]).

:- dynamic encoding/1.

encoding(utf8).

%!  parse_url(+URL, -Attributes) is semidet.
%!  parse_url(-URL, +Attributes) is det.
%   Attributes has those of protocol(Name), user(Name), host(Name), port(Number), path(Path),
%   search(Fields) and fragment(Name) that URL has, without escapes. A URL with no protocol is taken for
%   one of `http` that begins with its host. Fails if URL has a space, or a port that is not a number.
parse_url(URL, Attributes) :-
    (   nonvar(URL)
    ->  \+ sub_atom(URL, _, _, _, ' '),
        uri_components(URL, Components),
        phrase(attributes(Components, URL), Found),
        Attributes = Found
    ;   must_be(list, Attributes),
        phrase(url(Attributes), Parts),
        atomic_list_concat(Parts, URL)
    ).

attributes(uri_components(Scheme, Authority, Path, Search, Fragment), URL) -->
    (   { var(Scheme) }
    ->  { atom_concat('http://', URL, Whole), uri_components(Whole, Components) },
        attributes(Components, Whole)
    ;   { downcase_atom(Scheme, Protocol) },
        [protocol(Protocol)],
        (   { var(Authority) }
        ->  decoded(path, Path)
        ;   { Protocol == file }
        ->  { atom_concat(Authority, Path, File) },
            decoded(path, File)
        ;   authority(Authority),
            path(Path)
        ),
        after_path(Search, Fragment)
    ).

authority(Authority) -->
    { '$split_authority'(Authority, uri_authority(User, Password, Host, Port)) },
    (   { var(Password) }
    ->  decoded(user, User)
    ;   { atomic_list_concat([User, :, Password], Login) },
        decoded(user, Login)
    ),
    decoded(host, Host),
    ( { var(Port) } -> [] ; { integer(Port) }, [port(Port)] ).

path(Path) -->
    ( { Path == '' } -> [path(/)] ; decoded(path, Path) ).

after_path(Search, Fragment) -->
    ( { var(Search) } -> [] ; { parse_url_search(Search, Fields) }, [search(Fields)] ),
    decoded(fragment, Fragment).

decoded(Name, Encoded) -->
    (   { var(Encoded) }
    ->  []
    ;   { www_form_encode(Value, Encoded), Attribute =.. [Name, Value] },
        [Attribute]
    ).

url(Attributes) -->
    ( { memberchk(protocol(Protocol), Attributes) } -> [Protocol, :] ; [] ),
    ( { nonvar(Protocol), Protocol \== file, \+ memberchk(host(_), Attributes) } -> [] ; [//] ),
    ( { memberchk(user(User), Attributes) } -> encoded(User, :), [@] ; [] ),
    ( { memberchk(host(Host), Attributes) } -> host(Host) ; [] ),
    ( { memberchk(port(Port), Attributes) } -> [:, Port] ; [] ),
    (   { nonvar(Host), memberchk(path(Path), Attributes), Path \== '', \+ sub_atom(Path, 0, _, _, /) }
    ->  [/]
    ;   []
    ),
    location(Attributes),
    ( { memberchk(fragment(Fragment), Attributes) } -> [#], encoded(Fragment, '') ; [] ).

host(Host) -->
    ( { sub_atom(Host, _, _, _, :) } -> ['[', Host, ']'] ; encoded(Host, '') ).

location(Attributes) -->
    ( { memberchk(path(Path), Attributes) } -> encoded(Path, ',/:') ; [] ),
    ( { memberchk(search(Fields), Attributes), Fields \== [] } -> [?], search(Fields) ; [] ).

search(Fields) -->
    { must_be(list, Fields), maplist(field_text, Fields, Texts), atomic_list_concat(Texts, &, Search) },
    [Search].

field_text(Field, Text) :-
    (   atomic(Field)
    ->  www_form_encode(Field, Text)
    ;   must_be(nonvar, Field),
        ( Field = (Name = Value) ; Field = Name-Value ; Field =.. [Name, Value] )
    ->  www_form_encode(Name, Front),
        www_form_encode(Value, Back),
        atomic_list_concat([Front, =, Back], Text)
    ;   type_error(name_value, Field)
    ).

encoded(Value, Plain) -->
    { encoding(Encoding), '$percent_encode'(Value, Plain, Encoding, Encoded) },
    [Encoded].

%!  parse_url(+URL, +Base, -Attributes) is semidet.
%!  parse_url(-URL, +Base, +Attributes) is det.
%   As parse_url/2, for a URL that may be relative to Base, which is a URL or a list of attributes.
parse_url(URL, Base, Attributes) :-
    (   nonvar(URL)
    ->  global_url(URL, Base, Global),
        parse_url(Global, Attributes)
    ;   parse_url(Text, Attributes),
        (   \+ memberchk(host(_), Attributes),
            atom_concat(//, Relative, Text)
        ->  global_url(Relative, Base, URL)
        ;   global_url(Text, Base, URL)
        )
    ).

%!  global_url(+URL, +Base, -Global) is det.
%   Global is what URL refers to in a document at Base, which is a URL or a list of attributes.
global_url(URL, Base, Global) :-
    (   is_absolute_url(URL)
    ->  Global = URL
    ;   is_list(Base)
    ->  parse_url(Text, Base),
        uri_resolve(URL, Text, Global)
    ;   uri_resolve(URL, Base, Global)
    ).

%!  is_absolute_url(+URL) is semidet.
%   URL begins with a protocol.
is_absolute_url(URL) :-
    uri_is_global(URL).

%!  http_location(-Attributes, +Location) is det.
%!  http_location(+Attributes, -Location) is det.
%   As parse_url/2, for the part of a URL from its path on. A Location that is made has no fragment.
http_location(Attributes, Location) :-
    (   nonvar(Location)
    ->  text_to_string(Location, Text),
        string_concat("//", Text, Reference),
        uri_components(Reference, uri_components(_, Front, Back, Search, Fragment)),
        atom_concat(Front, Back, Path),
        phrase(( path(Path), after_path(Search, Fragment) ), Found),
        Attributes = Found
    ;   must_be(list, Attributes),
        phrase(location(Attributes), Parts),
        atomic_list_concat(Parts, Location)
    ).

%!  parse_url_search(+Search, -Fields) is det.
%!  parse_url_search(-Codes, +Fields) is det.
%   Fields has a Name=Value, or just a Name, for each field of the part of a URL after its `?`.
parse_url_search(Search, Fields) :-
    (   nonvar(Search)
    ->  split_string(Search, "&;", "", Texts),
        maplist(text_field, Texts, Found),
        Fields = Found
    ;   phrase(search(Fields), [Text]),
        atom_codes(Text, Search)
    ).

text_field(Text, Field) :-
    (   sub_string(Text, Before, 1, After, "=")
    ->  sub_string(Text, 0, Before, _, Front),
        sub_string(Text, _, After, 0, Back),
        www_form_encode(Name, Front),
        www_form_encode(Value, Back),
        Field = (Name = Value)
    ;   www_form_encode(Field, Text)
    ).

%!  www_form_encode(+Value, -Encoded) is det.
%!  www_form_encode(-Value, +Encoded) is det.
%   Encoded is Value with an escape for each character but the letters and digits of ASCII and `-._~`,
%   and with `%0D%0A` for a newline. A `+` is decoded as a space.
www_form_encode(Value, Encoded) :-
    (   nonvar(Value)
    ->  encoding(Encoding),
        '$percent_encode'(Value, '', Encoding, Text),
        replace('%0a', '%0D%0A', Text, Encoded)
    ;   '$percent_decode'(Encoded, true, Text),
        replace('\r\n', '\n', Text, Value)
    ).

replace(Old, New, Text, Changed) :-
    (   sub_atom(Text, _, _, _, Old)
    ->  atomic_list_concat(Parts, Old, Text),
        atomic_list_concat(Parts, New, Joined),
        Changed = Joined
    ;   Changed = Text
    ).

%!  url_iri(+Encoded, -Decoded) is det.
%!  url_iri(-Encoded, +Decoded) is det.
%   Decoded is the URL Encoded with none of its escapes.
url_iri(Encoded, Decoded) :-
    (   nonvar(Encoded)
    ->  '$percent_decode'(Encoded, false, Decoded)
    ;   '$percent_encode'(Decoded, '#&/:=?', utf8, Encoded)
    ).

%!  set_url_encoding(-Old, +New) is det.
%   The escapes that this library writes are of `utf8`, as at first, or of `iso_latin_1`.
set_url_encoding(Old, New) :-
    encoding(Old),
    must_be(atom, New),
    ( memberchk(New, [utf8, iso_latin_1]) -> true ; type_error(oneof([utf8, iso_latin_1]), New) ),
    retractall(encoding(_)),
    assertz(encoding(New)).

%!  file_name_to_url(+File, -URL) is det.
%!  file_name_to_url(-File, +URL) is semidet.
%   URL is `file://` and then the absolute name of File, without escapes. uri_file_name/2 has them.
file_name_to_url(File, URL) :-
    (   nonvar(File)
    ->  absolute_file_name(File, Absolute),
        atom_concat('file://', Absolute, URL)
    ;   atom_concat('file://', File, URL)
    ).
