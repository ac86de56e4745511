% Taking URIs apart and putting them together, as RFC 3986 does. An IRI is a URI that may have any
% Unicode character without an escape. No part is checked for being valid. In decoding, escapes that are
% not UTF-8 are taken as Latin-1, and a % without two digits stands for itself.
:- module(uri,
          [ uri_components/2, uri_data/3, uri_data/4, uri_is_global/1, uri_resolve/3,
            uri_normalized/2, uri_normalized/3, iri_normalized/2, iri_normalized/3,
            uri_normalized_iri/2, uri_normalized_iri/3, uri_iri/2, uri_query_components/2,
            uri_authority_components/2, uri_authority_data/3, uri_encoded/3, uri_file_name/2
          ]).

:- use_module(library(error), [domain_error/2, must_be/2, type_error/2]).

%!  uri_components(+URI, -Components) is det.
%!  uri_components(-URI, +Components) is det.
%   Components is uri_components(Scheme, Authority, Path, Search, Fragment), with a variable for each
%   part that is absent. The parts keep their escapes.
uri_components(URI, Components) :-
    ( var(URI) -> '$join_uri'(URI, Components) ; '$split_uri'(URI, Components) ).

%!  uri_data(?Field, ?Components, ?Data) is nondet.
%!  uri_data(?Field, ?Components, ?Data, -Changed) is nondet.
%   Data is the `scheme`, `authority`, `path`, `search` or `fragment` of Components; or Changed is
%   Components with Data there.
uri_data(scheme, uri_components(Data, _, _, _, _), Data).
uri_data(authority, uri_components(_, Data, _, _, _), Data).
uri_data(path, uri_components(_, _, Data, _, _), Data).
uri_data(search, uri_components(_, _, _, Data, _), Data).
uri_data(fragment, uri_components(_, _, _, _, Data), Data).

uri_data(scheme, uri_components(_, A, P, Q, F), S, uri_components(S, A, P, Q, F)).
uri_data(authority, uri_components(S, _, P, Q, F), A, uri_components(S, A, P, Q, F)).
uri_data(path, uri_components(S, A, _, Q, F), P, uri_components(S, A, P, Q, F)).
uri_data(search, uri_components(S, A, P, _, F), Q, uri_components(S, A, P, Q, F)).
uri_data(fragment, uri_components(S, A, P, Q, _), F, uri_components(S, A, P, Q, F)).

%!  uri_is_global(+URI) is semidet.
%   URI has a scheme of two or more characters.
uri_is_global(URI) :-
    '$uri_is_global'(URI).

%!  uri_resolve(+URI, +Base, -Global) is det.
%   Global is what URI refers to in a document at Base.
uri_resolve(URI, Base, Global) :-
    '$resolve_uri'(URI, Base, Global).

%!  uri_normalized(+URI, -Normal) is det.
%!  uri_normalized(+URI, +Base, -Normal) is det.
%   Normal is URI, resolved against Base, with its scheme and host in small letters, no `.` or `..` in
%   its path, and just the escapes that it needs. A `+` in its fragment counts as a space.
uri_normalized(URI, Normal) :-
    '$normalize_uri'(URI, uri, Normal).

uri_normalized(URI, Base, Normal) :-
    '$resolve_uri'(URI, Base, Global),
    '$normalize_uri'(Global, uri, Normal).

%!  iri_normalized(+IRI, -Normal) is det.
%!  iri_normalized(+IRI, +Base, -Normal) is det.
%   As uri_normalized/2,3, but no escape is added or taken away.
iri_normalized(IRI, Normal) :-
    '$normalize_uri'(IRI, kept, Normal).

iri_normalized(IRI, Base, Normal) :-
    '$resolve_uri'(IRI, Base, Global),
    '$normalize_uri'(Global, kept, Normal).

%!  uri_normalized_iri(+URI, -Normal) is det.
%!  uri_normalized_iri(+URI, +Base, -Normal) is det.
%   As uri_normalized/2,3, but Normal is an IRI.
uri_normalized_iri(URI, Normal) :-
    '$normalize_uri'(URI, iri, Normal).

uri_normalized_iri(URI, Base, Normal) :-
    '$resolve_uri'(URI, Base, Global),
    '$normalize_uri'(Global, iri, Normal).

%!  uri_iri(+URI, -IRI) is det.
%!  uri_iri(-URI, +IRI) is det.
%   Converts between the two, and normalizes the result.
uri_iri(URI, IRI) :-
    ( var(URI) -> '$normalize_uri'(IRI, uri, URI) ; '$normalize_uri'(URI, iri, IRI) ).

%!  uri_query_components(+Query, -Fields) is det.
%!  uri_query_components(-Query, +Fields) is det.
%   Fields has a Name=Value, without escapes, for each field of a Query such as `a=1&b=x%20y`. To make
%   a Query, Name-Value and Name(Value) will do too.
uri_query_components(Query, Fields) :-
    ( var(Query) -> '$join_query'(Query, Fields) ; '$split_query'(Query, Fields) ).

%!  uri_authority_components(+Authority, -Components) is det.
%!  uri_authority_components(-Authority, +Components) is det.
%   Components is uri_authority(User, Password, Host, Port), with a variable for each part that is
%   absent. A Port that is digits is an integer, and an IPv6 Host has no brackets.
uri_authority_components(Authority, Components) :-
    (   nonvar(Authority)
    ->  '$split_authority'(Authority, Components)
    ;   nonvar(Components),
        Components = uri_authority(User, Password, Host, Port)
    ->  ( var(Port) -> End = [] ; End = [:, Port] ),
        (   var(Host)
        ->  Place = End
        ;   sub_atom(Host, _, _, _, :),
            \+ sub_atom(Host, 0, _, _, '[')
        ->  Place = ['[', Host, ']'|End]
        ;   Place = [Host|End]
        ),
        (   var(User)
        ->  Parts = Place
        ;   var(Password)
        ->  Parts = [User, @|Place]
        ;   Parts = [User, :, Password, @|Place]
        ),
        atomic_list_concat(Parts, Authority)
    ;   must_be(nonvar, Components),
        type_error(uri_authority, Components)
    ).

%!  uri_authority_data(?Field, ?Components, ?Data) is nondet.
%   Data is the `user`, `password`, `host` or `port` of Components.
uri_authority_data(user, uri_authority(Data, _, _, _), Data).
uri_authority_data(password, uri_authority(_, Data, _, _), Data).
uri_authority_data(host, uri_authority(_, _, Data, _), Data).
uri_authority_data(port, uri_authority(_, _, _, Data), Data).

%!  uri_encoded(+Component, +Value, -Encoded) is det.
%!  uri_encoded(+Component, -Value, +Encoded) is det.
%   Encoded is Value with the escapes that it needs as a `query_value`, `fragment`, `path` or `segment`.
%   In a `query_value`, a `+` is decoded as a space.
uri_encoded(Component, Value, Encoded) :-
    (   atom(Component),
        component(Component, Plain, PlusIsSpace)
    ->  (   var(Value)
        ->  '$percent_decode'(Encoded, PlusIsSpace, Value)
        ;   '$percent_encode'(Value, Plain, uri, Encoded)
        )
    ;   must_be(atom, Component),
        domain_error(uri_component, Component)
    ).

component(query_value, '!$\'()*,/?@', true).
component(fragment, '!$&\'()*+,/:;=?@', false).
component(path, '!$&\'()*+,/;=@', false).
component(segment, '!$&\'()*+,;=@', false).

%!  uri_file_name(+URI, -File) is semidet.
%!  uri_file_name(-URI, +File) is det.
%   URI has the scheme `file`, and names File on this machine.
uri_file_name(URI, File) :-
    (   nonvar(URI)
    ->  '$split_uri'(URI, uri_components(Scheme, Authority, Path, _, _)),
        Scheme == file,
        ( var(Authority) -> true ; memberchk(Authority, ['', localhost]) ),
        uri_encoded(path, Decoded, Path),
        File = Decoded
    ;   absolute_file_name(File, Absolute),
        uri_encoded(path, Absolute, Path),
        atom_concat('file://', Path, URI)
    ).
