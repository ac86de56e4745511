% The text of a journal: one term to a line, in UTF-8, with the standard operators.

:- module(persistency_records,
          [start_records/1, put_record/2, first_record/2, read_records/4, mend_end/2]).

:- use_module(library(lists), [append/3, member/2]).

:- meta_predicate read_records(+, +, 1, -), reading(+, +, -, 0).

:- multifile prolog:message//1.

start_records(Stream) :-
    get_time(Now),
    put_record(Stream, created(Now)).

put_record(Stream, Record) :-
    write_term(Stream, Record,
               [quoted(true), fullstop(true), nl(true), module(persistency_records)]).

get_record(Stream, Record) :-
    read_term(Stream, Record, [module(persistency_records), double_quotes(string)]).

%!  first_record(+Path, -Record) is det.
%   Record is `none` if there is none to be read.
first_record(Path, Record) :-
    catch(reading(Path, 0, Stream, get_record(Stream, First)), error(_, _), First = none),
    Record = First.

%!  read_records(+Path, +Start, :Goal, -End) is det.
%   Calls Goal on each record after the byte Start, and reports those for which it fails. End is
%   where the file ends, or where its last record begins if that is cut short.
read_records(Path, Start, Goal, End) :-
    catch(reading(Path, Start, Stream, each_record(Stream, Path, Goal, End)),
          error(Formal, Context),
          unreadable(error(Formal, Context), Path, Start, End)).

reading(Path, Start, Stream, Goal) :-
    setup_call_cleanup(open(Path, read, Stream, [encoding(utf8)]),
                       ( ( Start =:= 0 -> true ; seek(Stream, Start, bof, _) ), once(Goal) ),
                       close(Stream)).

each_record(Stream, Path, Goal, End) :-
    repeat,
    get_record(Stream, Record),
    (   Record == end_of_file
    ->  byte_count(Stream, End)
    ;   \+ call(Goal, Record),
        print_message(error, journal(undeclared(Path, Record))),
        fail
    ).

end_of_good_records(Stream, Start, End) :-
    (   catch(get_record(Stream, Record), error(_, _), fail),
        Record \== end_of_file
    ->  byte_count(Stream, Next),
        end_of_good_records(Stream, Next, End)
    ;   End = Start
    ).

unreadable(Error, Path, First, End) :-
    (   ( Error = error(syntax_error(_), _) ; Error = error(representation_error(character), _) ),
        reading(Path, First, Stream, end_of_good_records(Stream, First, Start)),
        bytes_from(Path, Start, Rest),
        unfinished_line(Rest, Line)
    ->  string_length(Rest, RestLength),
        string_length(Line, Length),
        End is Start + RestLength - Length,
        print_message(warning, journal(cut_short(Path, Line)))
    ;   throw(Error)
    ).

bytes_from(Path, Start, Bytes) :-
    setup_call_cleanup(open(Path, read, Stream, [encoding(octet), bom(false)]),
                       ( seek(Stream, Start, bof, _), read_string(Stream, _, Bytes) ),
                       close(Stream)).

% Nothing but layout and comments comes before a last line that has no end.
unfinished_line(Text, Last) :-
    split_string(Text, "\n", "", Lines),
    once(append(Earlier, [Last], Lines)),
    Last \== "",
    forall(member(Line, Earlier),
           ( split_string(Line, "", " \t\r", [""]) ; sub_string(Line, 0, _, _, "%") )).

%!  mend_end(+Path, +End) is det.
%   Makes the file fit to be added to: it ends with a newline, and what followed End is a comment.
mend_end(Path, End) :-
    Before is max(0, End - 1),
    bytes_from(Path, Before, Bytes),
    (   Bytes == "\n"
    ->  true
    ;   Skipped is End - Before,
        sub_string(Bytes, Skipped, _, 0, Fragment),
        setup_call_cleanup(open(Path, update, Stream, [encoding(utf8)]),
                           ( seek(Stream, End, bof, _), put_end(Stream, Fragment) ),
                           close(Stream))
    ).

% The comment is longer than the fragment, so it covers it.
put_end(Stream, Fragment) :-
    ( Fragment == "" -> nl(Stream) ; format(Stream, "% cut short: ~q~n", [Fragment]) ).

prolog:message(journal(cut_short(Path, Line))) -->
    { '$short_path'(Path, Short),
      ( sub_string(Line, 0, 60, _, Start) -> true ; Start = Line )
    },
    ['the last record of ~w is cut short, so it is left out: ~q'-[Short, Start], nl],
    ['the records before it are loaded, and the next change makes it a comment'].
prolog:message(journal(undeclared(Path, Record))) -->
    { '$short_path'(Path, Short) },
    ['~w has a record of no persistent predicate: ~W'-
     [Short, Record, [quoted(true), max_depth(10)]]].
