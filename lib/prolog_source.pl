% Reading Prolog source without loading it, as tools do.
:- module(prolog_source,
          [ prolog_open_source/2, prolog_read_source_term/4, prolog_close_source/1,
            read_source_term_at_location/3, valid_term_position/2, prolog_canonical_source/2,
            file_name_on_path/2, file_alias_path/2, path_segments_atom/2, directory_source_files/3
          ]).

:- use_module(library(dialect), [source_exports/2]).
:- use_module(library(error), [existence_error/2, must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(operators), [pop_operators/1, push_operators/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(library(prolog_source/positions), [is_valid_position/2]).

:- dynamic undo/2.      % Stream, a Goal for when it is closed; the latest first

%!  prolog_open_source(+File, -Stream) is det.
%!  prolog_close_source(+Stream) is det.
%   Open a source file for prolog_read_source_term/4, and close it. Closing undoes what its directives
%   have done to the operators, the flags of syntax and the module that terms are read in.
prolog_open_source(Specification, Stream) :-
    ( '$find_source'(Specification, File) -> true ; existence_error(source_sink, Specification) ),
    '$open_source'(File, [], Stream),
    ( peek_string(Stream, 2, "#!") -> skip(Stream, 0'\n) ; true ),
    '$source_module'(Module),
    asserta(undo(Stream, '$set_source_module'(_, Module))).

prolog_close_source(Stream) :-
    close(Stream),
    forall(retract(undo(Stream, Goal)), Goal).

%!  prolog_read_source_term(+Stream, -Term, -Expanded, +Options) is det.
%   Reads a term with the Options of read_term/3, and expands it. No directive is run, but the
%   terms that follow one are read in the module, and with the operators and flags, that it declares
%   or imports.
prolog_read_source_term(Stream, Term, Expanded, Given) :-
    '$option_list'(Given, Options),
    must_be(list, Options),
    '$source_module'(Module),
    read_term(Stream, Read, [module(Module)|Options]),
    expand_term(Read, Result),
    ( is_list(Result) -> Parts = Result ; Parts = [Result] ),
    forall(( member(Part, Parts), subsumes_term((:- _), Part), Part = (:- Directive) ),
           catch(ignore(heed(Directive, Stream)), error(_, _), true)),
    Term-Expanded = Read-Result.

heed(Directive, _) :-
    var(Directive),
    !.
heed((First, Rest), Stream) :-
    ignore(heed(First, Stream)),
    heed(Rest, Stream).
heed(module(Module, Exports), Stream) :-
    '$set_source_module'(_, Module),
    forall(member(op(Priority, Specifier, Name), Exports), heed(op(Priority, Specifier, Name), Stream)).
heed(module(Module, Exports, _), Stream) :-
    heed(module(Module, Exports), Stream).
heed(op(Priority, Specifier, Names), Stream) :-
    '$source_module'(Module),
    push_operators(Module:[op(Priority, Specifier, Names)], Undo),
    asserta(undo(Stream, pop_operators(Undo))).
heed(set_prolog_flag(Flag, Value), Stream) :-
    memberchk(Flag, [double_quotes, back_quotes, character_escapes, var_prefix]),
    '$source_module'(Module),
    current_prolog_flag(Module:Flag, Old),
    set_prolog_flag(Module:Flag, Value),
    asserta(undo(Stream, set_prolog_flag(Module:Flag, Old))).
heed(encoding(Encoding), Stream) :-
    set_stream(Stream, encoding(Encoding)).
heed(Directive, Stream) :-
    imports(Directive, Files, Imports),
    forall(( ( is_list(Files) -> member(File, Files) ; File = Files ),
             imported_operator(File, Imports, Stream, Operator)
           ),
           heed(Operator, Stream)).

imports(use_module(Files), Files, all).
imports(ensure_loaded(Files), Files, all).
imports(reexport(Files), Files, all).
imports(use_module(File, Imports), File, Imports).
imports(reexport(File, Imports), File, Imports).

imported_operator(Specification, Imports, Stream, Operator) :-
    (   stream_property(Stream, file_name(Reader)),
        absolute_file_name(Specification, File,
                           [relative_to(Reader), file_type(prolog), access(read), file_errors(fail)]),
        \+ '$embedded'(File)
    ->  true
    ;   File = Specification
    ),
    Operator = op(_, _, _),
    source_exports(File, Operator),
    ( is_list(Imports) -> \+ \+ memberchk(Operator, Imports) ; true ).

%!  read_source_term_at_location(+Stream, -Term, +Options) is semidet.
%   Reads the term that follows the start of line(Line), or offset(Bytes), or else the present
%   position. It is read in module(Module), with the more operators of operators(List), and with any
%   other options of read_term/3. After a syntax error it fails, unless error(Offset:Message) is
%   there to take it.
read_source_term_at_location(Stream, Term, Given) :-
    '$option_list'(Given, Options),
    must_be(list, Options),
    go_to(Options, Stream),
    '$source_module'(Current),
    option(module(Module), Options, Current),
    option(operators(Operators), Options, []),
    exclude(is_own_option, Options, ForReading),
    character_count(Stream, Start),
    line_count(Stream, FirstLine),
    setup_call_cleanup(push_operators(Module:Operators, Undo),
                       catch(read_term(Stream, Read, [module(Module)|ForReading]),
                             error(syntax_error(Cause), Place), true),
                       pop_operators(Undo)),
    (   var(Cause)
    ->  Term = Read
    ;   memberchk(error(Offset:Message), Options),
        error_offset(Place, Stream, Start-FirstLine, Offset),
        message_to_string(error(syntax_error(Cause), _), Message)
    ).

is_own_option(Option) :-
    functor(Option, Name, 1),
    memberchk(Name, [line, offset, module, operators, error]).

go_to(Options, Stream) :-
    (   option(line(Line), Options)
    ->  must_be(positive_integer, Line),
        go_to_line(Stream, Line)
    ;   option(offset(Offset), Options)
    ->  seek(Stream, Offset, bof, _)
    ;   true
    ).

go_to_line(Stream, Line) :-
    (   line_count(Stream, Now),
        ( Now < Line ; Now =:= Line, line_position(Stream, 0) )
    ->  true
    ;   set_stream_position(Stream, '$stream_position'(0, 1, 0, 0))
    ),
    skip_lines(Stream, Line).

skip_lines(Stream, Line) :-
    (   ( line_count(Stream, Now), Now >= Line ; at_end_of_stream(Stream) )
    ->  true
    ;   skip(Stream, 0'\n),
        skip_lines(Stream, Line)
    ).

% An error on a later line than the first can only be placed in a stream that can go back.
error_offset(source(_, Line, Column, _), Stream, Start-FirstLine, Offset) :-
    (   stream_property(Stream, reposition(true)),
        stream_property(Stream, position(After))
    ->  go_to_line(Stream, Line),
        character_count(Stream, LineStart),
        set_stream_position(Stream, After),
        Offset is LineStart + Column - 1
    ;   Line == FirstLine
    ->  Offset is Start + Column - 1
    ;   Offset = Start
    ).

%!  valid_term_position(@Term, @Layout) is semidet.
%   Layout could be what the option `subterm_positions` of read_term/2 gives for Term: it has the same
%   shape, and each part lies within the whole. Any part of it may be unbound.
valid_term_position(Term, Layout) :-
    is_valid_position(Term, Layout).

%!  prolog_canonical_source(+Specification, -File) is semidet.
%   File is the name under which a source is or would be loaded. That of `user` is `user`.
prolog_canonical_source(Specification, File) :-
    must_be(nonvar, Specification),
    (   ( Specification == user ; atom(Specification), source_file(Specification) )
    ->  File = Specification
    ;   '$find_source'(Specification, Found),
        File = Found
    ).

%!  file_name_on_path(+File, -Specification) is det.
%   Specification is the shortest name for an absolute File: Alias(Name), or a name from the working
%   directory, or File itself. An Alias(Name) leaves out the extension `.pl`.
file_name_on_path(File, Specification) :-
    must_be(atom, File),
    findall(Length-Name, ( short_name(File, Name, Text), atom_length(Text, Length) ), Names),
    keysort(Names, [_-Shortest|_]),
    Specification = Shortest.

short_name(File, Short, Short) :-
    '$short_path'(File, Short).
short_name(File, Name, Rest) :-
    (   '$embedded'(File),
        Alias-Folder = library-'lib/'
    ;   file_alias_path(Alias, Folder)
    ),
    atom_concat(Folder, Full, File),
    ( file_name_extension(Rest, pl, Full) -> true ; Rest = Full ),
    Name =.. [Alias, Rest].

%!  file_alias_path(?Alias, ?Folder) is nondet.
%   Folder exists, ends in a slash, and is one that the program has named for Alias.
file_alias_path(Alias, Folder) :-
    findall(Alias, ( user:file_search_path(Alias, _) ; Alias = library ), All),
    sort(All, Aliases),
    member(Alias, Aliases),
    atom(Alias),
    Specification =.. [Alias, '.'],
    absolute_file_name(Specification, Path, [file_type(directory), solutions(all), file_errors(fail)]),
    ( sub_atom(Path, _, _, 0, /) -> Folder = Path ; atom_concat(Path, /, Folder) ).

%!  path_segments_atom(?Segments, ?Path) is det.
%   The term `a/b/c` and the atom `'a/b/c'` name the same path.
path_segments_atom(Segments, Path) :-
    (   var(Path)
    ->  ( '$path_text'(Segments, Path) -> true ; must_be(atom, Segments) )
    ;   must_be(atom, Path),
        atomic_list_concat([First|Rest], /, Path),
        foldl(add_segment, Rest, First, Segments)
    ).

add_segment(Segment, Front, Front/Segment).

%!  directory_source_files(+Folder, -Files, +Options) is det.
%   Files are the absolute names of the Prolog files in Folder, sorted. With recursive(true) they
%   include those of the folders below. Only those that are loaded count, unless if(true) is given.
directory_source_files(Specification, Files, Given) :-
    '$option_list'(Given, Options),
    must_be(list, Options),
    absolute_file_name(Specification, Folder, [file_type(directory), access(read)]),
    option(recursive(Recursive), Options, false),
    option(if(Condition), Options, loaded),
    findall(File,
            (   directory_member(Folder, File, [recursive(Recursive)]),
                file_name_extension(_, Extension, File),
                user:prolog_file_type(Extension, prolog),
                exists_file(File),
                ( Condition == true -> true ; source_file(File) )
            ),
            Found),
    sort(Found, Files).
