% Telling the name of a file from a connection string. No error here shows a part of the text that
% may be a password.

:- module(store_places, [place/3, discreetly/1]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(common/passwords), [hide_passwords/2]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [last/2, member/2]).

:- meta_predicate discreetly(0).

% Plugin is `sqlite` or `postgres`. A file's name is made absolute, so that readers find it after a
% change of folder, and so that SQLite takes no name, such as :memory:, for anything else.
place(Where, Plugin, Target) :-
    (   begins_with(["postgresql://", "postgres://"], Where)
    ->  Plugin-Target = postgres-Where
    ;   Where == ""
    ->  domain_error(source_sink, '')
    ;   has_keyword(Where),
        \+ is_path(Where)
    ->  Plugin-Target = postgres-Where
    ;   is_misspelled_uri(Where),
        \+ is_path(Where)
    ->  throw(error(store_error(cannot_open, 'a URI must begin with postgresql://'), _))
    ;   once(sub_string(Where, Length, _, _, "://"))
    ->  sub_atom(Where, 0, Length, _, Scheme),
        domain_error(postgresql_scheme, Scheme)
    ;   Plugin = sqlite,
        absolute_file_name(Where, Target)
    ).

begins_with(Prefixes, Text) :-
    member(Prefix, Prefixes),
    string_concat(Prefix, _, Text),
    !.

% That of a file that exists, or of one in a folder that it names and that exists.
is_path(Where) :-
    catch(( exists_file(Where) ; names_its_folder(Where) ), error(_, _), fail).

names_its_folder(Where) :-
    file_directory_name(Where, Folder),
    ( Folder == '.' -> begins_with(["./"], Where) ; true ),
    exists_directory(Folder).

% As libpq's other form has: dbname=plant user=ana.
has_keyword(Where) :-
    sub_string(Where, Length, _, _, "="),
    sub_string(Where, 0, Length, _, Front),
    split_string(Front, "", " \t\n", [Trimmed]),
    split_string(Trimmed, " \t\n;", "", Words),
    last(Words, Word),
    string_lower(Word, Lower),
    memberchk(Lower, [ "host", "hostaddr", "port", "dbname", "user", "password", "passfile",
                       "service", "options", "sslmode", "application_name"
                     ]),
    !.

% One with another scheme has an error of its own.
is_misspelled_uri(Where) :-
    (   begins_with(["postgresql:", "postgres:"], Where)
    ->  true
    ;   once(sub_string(Where, Colon, _, _, ":")),
        once(sub_string(Where, At, _, _, "@")),
        Colon < At,
        sub_string(Where, _, _, _, "/"),
        \+ ( sub_string(Where, Scheme, _, _, "://"), Scheme < At )
    ).

% Runs a check of arguments, whose error would quote a connection string that is in the wrong place.
discreetly(Check) :-
    catch(Check, error(Formal, Context),
          (   ( acyclic_term(Formal) -> without_passwords(Formal, Shown) ; Shown = Formal ),
              throw(error(Shown, Context))
          )).

without_passwords(Term, Shown) :-
    (   ( subsumes_term(password(_), Term) ; subsumes_term(password = _, Term) )
    ->  Shown = password(_)
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        maplist(without_passwords, Arguments, ShownArguments),
        compound_name_arguments(Shown, Name, ShownArguments)
    ;   ( string(Term) ; blob(Term, text) ),
        hide_passwords(Term, Hidden),
        \+ atom_string(Term, Hidden)
    ->  Shown = Hidden
    ;   Shown = Term
    ).
