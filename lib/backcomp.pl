% Old names for predicates that have better ones now.

:- module(backcomp,
          [ concat/3, concat_atom/2, concat_atom/3, string_to_list/2, string_to_atom/2,
            substring/4, sformat/2, sformat/3,
            merge/3, merge_set/3, checklist/2, sublist/3, sumlist/2, proper_list/1, 'C'/3,
            free_variables/2, hash_term/2,
            flush/0, write_ln/1, displayq/1, displayq/2, read_variables/2, read_variables/3,
            feature/2, set_feature/2, convert_time/2, convert_time/8, setup_and_call_cleanup/3,
            setup_and_call_cleanup/4, current_stream/3, read_clause/1, read_clause/2,
            read_pending_input/3, current_module/2, export_list/2, set_base_module/1,
            at_initialization/1, index/1, hash/1
          ]).

:- use_module(library(apply), [include/3, maplist/2]).
:- use_module(library(lists), [sum_list/2]).
:- use_module(library(ordsets), [ord_union/3]).

:- meta_predicate
    sformat(-, +, :),
    checklist(1, ?),
    sublist(1, +, -),
    setup_and_call_cleanup(0, 0, 0),
    setup_and_call_cleanup(0, 0, ?, 0),
    set_base_module(:),
    at_initialization(0).

%!  concat(?Left, ?Right, ?Atom) is nondet.
%   The same as atom_concat/3.
concat(Left, Right, Atom) :-
    atom_concat(Left, Right, Atom).

%!  concat_atom(+Parts, ?Atom) is nondet.
%   As atomic_list_concat/2, or as atom_concat/3 for two Parts.
concat_atom(Parts, Atom) :-
    (   subsumes_term([_, _], Parts)
    ->  Parts = [Left, Right],
        atom_concat(Left, Right, Atom)
    ;   atomic_list_concat(Parts, Atom)
    ).

%!  concat_atom(?Parts, +Separator, ?Atom) is det.
%   The same as atomic_list_concat/3.
concat_atom(Parts, Separator, Atom) :-
    atomic_list_concat(Parts, Separator, Atom).

%!  string_to_list(?String, ?Codes) is det.
%   The same as string_codes/2.
string_to_list(String, Codes) :-
    string_codes(String, Codes).

%!  string_to_atom(?String, ?Atom) is det.
%   As atom_string/2 with its arguments the other way round.
string_to_atom(String, Atom) :-
    atom_string(Atom, String).

%!  substring(+Text, +Start, +Length, -String) is semidet.
%   String is the Length characters of Text from Start, counting from 1.
substring(Text, Start, Length, String) :-
    Before is Start - 1,
    sub_string(Text, Before, Length, _, String).

%!  sformat(-String, +Format) is det.
%!  sformat(-String, +Format, :Arguments) is det.
%   String is what format/2 writes.
sformat(String, Format) :-
    format(string(String), Format, []).

sformat(String, Format, Module:Arguments) :-
    Module:format(string(String), Format, Arguments).

%!  merge(+Sorted1, +Sorted2, -Merged) is det.
%   Merged has the elements of both sorted lists in standard order, duplicates included.
merge([], Merged, Merged).
merge([Left|Lefts], Rights, Merged) :-
    merge_into(Rights, Left, Lefts, Merged).

merge_into([], Left, Lefts, [Left|Lefts]).
merge_into([Right|Rights], Left, Lefts, [First|Merged]) :-
    (   Left @=< Right
    ->  First = Left,
        merge(Lefts, [Right|Rights], Merged)
    ;   First = Right,
        merge_into(Rights, Left, Lefts, Merged)
    ).

%!  merge_set(+Set1, +Set2, -Union) is det.
%   The same as ord_union/3.
merge_set(Set1, Set2, Union) :-
    ord_union(Set1, Set2, Union).

%!  checklist(:Goal, ?List) is nondet.
%   The same as maplist/2.
checklist(Goal, List) :-
    maplist(Goal, List).

%!  sublist(:Goal, +List, -Included) is det.
%   The same as include/3.
sublist(Goal, List, Included) :-
    include(Goal, List, Included).

%!  sumlist(+Numbers, -Sum) is det.
%   The same as sum_list/2.
sumlist(Numbers, Sum) :-
    sum_list(Numbers, Sum).

%!  proper_list(@Term) is semidet.
%   The same as is_list/1.
proper_list(Term) :-
    is_list(Term).

%!  'C'(?List, ?Head, ?Tail) is semidet.
%   List is [Head|Tail]; grammar rules were once translated to this.
'C'([Head|Tail], Head, Tail).

%!  free_variables(@Term, -Variables) is det.
%   The same as term_variables/2.
free_variables(Term, Variables) :-
    term_variables(Term, Variables).

%!  hash_term(@Term, -Hash) is det.
%   The same as term_hash/2.
hash_term(Term, Hash) :-
    term_hash(Term, Hash).

%!  flush is det.
%   The same as flush_output/0.
flush :-
    flush_output.

%!  write_ln(@Term) is det.
%   The same as writeln/1.
write_ln(Term) :-
    writeln(Term).

%!  displayq(@Term) is det.
%!  displayq(+Stream, @Term) is det.
%   Writes Term quoted and without operators.
displayq(Term) :-
    current_output(Stream),
    displayq(Stream, Term).

displayq(Stream, Term) :-
    write_term(Stream, Term, [quoted(true), ignore_ops(true)]).

%!  read_variables(-Term, -Bindings) is det.
%!  read_variables(+Stream, -Term, -Bindings) is det.
%   Reads Term, and gives a Name=Variable for each of its named variables.
read_variables(Term, Bindings) :-
    read_term(Term, [variable_names(Bindings)]).

read_variables(Stream, Term, Bindings) :-
    read_term(Stream, Term, [variable_names(Bindings)]).

%!  feature(?Flag, ?Value) is nondet.
%   The same as current_prolog_flag/2.
feature(Flag, Value) :-
    current_prolog_flag(Flag, Value).

%!  set_feature(+Flag, +Value) is det.
%   The same as set_prolog_flag/2.
set_feature(Flag, Value) :-
    set_prolog_flag(Flag, Value).

%!  convert_time(+Stamp, -String) is det.
%   String is the local time of Stamp, in the form "Thu Jan  1 00:00:00 1970".
convert_time(Stamp, String) :-
    format_time(string(String), '%a %b %e %H:%M:%S %Y', Stamp).

%!  convert_time(+Stamp, -Year, -Month, -Day, -Hour, -Minute, -Second, -Millisecond) is det.
%   Takes the local time of Stamp apart into integers.
convert_time(Stamp, Year, Month, Day, Hour, Minute, Second, Millisecond) :-
    stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Seconds, _, _, _), local),
    Second is truncate(Seconds),
    Millisecond is min(999, round((Seconds - Second) * 1000)).

%!  setup_and_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%   The same as setup_call_cleanup/3.
setup_and_call_cleanup(Setup, Goal, Cleanup) :-
    setup_call_cleanup(Setup, Goal, Cleanup).

%!  setup_and_call_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%   The same as setup_call_catcher_cleanup/4.
setup_and_call_cleanup(Setup, Goal, Catcher, Cleanup) :-
    setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup).

%!  current_stream(?Object, ?Mode, ?Stream) is nondet.
%   Stream is open for `read` or `write`, on Object: a file, a descriptor's number, or else [].
current_stream(Object, Mode, Stream) :-
    stream_property(Stream, mode(Opened)),
    ( Opened == read -> Mode = read ; Mode = write ),
    once(( stream_property(Stream, file_name(Found))
         ; stream_property(Stream, file_no(Found))
         ; Found = []
         )),
    Object = Found.

%!  read_clause(-Term) is det.
%!  read_clause(+Stream, -Term) is det.
%   As read_clause/3 with no options.
read_clause(Term) :-
    current_input(Stream),
    read_clause(Stream, Term).

read_clause(Stream, Term) :-
    read_clause(Stream, Term, []).

%!  read_pending_input(+Stream, -Codes, ?Tail) is det.
%   The same as read_pending_codes/3.
read_pending_input(Stream, Codes, Tail) :-
    read_pending_codes(Stream, Codes, Tail).

%!  current_module(?Module, ?File) is nondet.
%   Module was loaded from File.
current_module(Module, File) :-
    module_property(Module, file(File)).

%!  export_list(+Module, -Indicators) is semidet.
%   Module exports the predicates Indicators.
export_list(Module, Indicators) :-
    module_property(Module, exports(Indicators)).

%!  set_base_module(:Base) is det.
%   The same as set_module(base(Base)).
set_base_module(Module:Base) :-
    set_module(Module:base(Base)).

%!  at_initialization(:Goal) is det.
%   The same as initialization(Goal, restore).
at_initialization(Goal) :-
    initialization(Goal, restore).

%!  index(+Head) is det.
%!  hash(+Indicator) is det.
%   These are hints that have no effect, since any argument is indexed when a call needs it.
index(_).

hash(_).
