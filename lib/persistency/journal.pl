% Keeping the facts of a module and its journal in step.

:- module(persistency_journal,
          [ attach/3, attached_file/2, detach/1, forget_facts/1, refresh/2, journal/2,
            write_record/3, close_journal/1, compact/2
          ]).

:- use_module(library(error), [existence_error/2, permission_error/3]).
:- use_module(library(persistency/records),
              [first_record/2, mend_end/2, put_record/2, read_records/4, start_records/1]).

:- meta_predicate write_record(+, +, 0).

:- multifile declared/2.

:- dynamic
    declared/2,         % Module, Fact with unbound arguments
    attached/4,         % Module, File as it was given, its absolute Path, Sync
    writing/3,          % Module, open Stream, the Size of the file less the bytes put on Stream
    known/4,            % Module, Stamp, first Record, End: what the file was when last in step
    mended/1,           % Module, which has written the end of the file that it knows
    removed/2,          % Module, the Count of the facts that the file adds and removes again
    undeclared/2.       % Module, a Record of no declared predicate, which compacting keeps

attached_file(Module, File) :-
    attached(Module, File, _, _).

attach(Module, File, Sync) :-
    absolute_file_name(File, Path),
    (   attached(Module, Given, Path, _)
    ->  close_journal(Module),
        retractall(attached(Module, _, _, _)),
        assertz(attached(Module, Given, Path, Sync))
    ;   attached(Module, _, _, _)
    ->  permission_error(attach, db, File)
    ;   assertz(attached(Module, File, Path, Sync)),
        load(Module, Path, 0)
    ).

detach(Module) :-
    call_cleanup(close_journal(Module),
                 ( retractall(attached(Module, _, _, _)), forget_file(Module) )).

forget_file(Module) :-
    retractall(known(Module, _, _, _)),
    retractall(mended(Module)),
    retractall(removed(Module, _)),
    retractall(undeclared(Module, _)).

forget_facts(Module) :-
    forall(declared(Module, Fact), retractall(Module:Fact)).

% Reading.

% A module that holds only a part of its file must not be able to write that part over it.
load(Module, Path, Start) :-
    retractall(mended(Module)),
    stamp(Path, Stamp),
    (   Stamp == absent
    ->  End = 0
    ;   setup_call_catcher_cleanup(true, read_records(Path, Start, replay(Module), End),
                                   exception(_), ( detach(Module), forget_facts(Module) ))
    ),
    first_record(Path, First),
    note_known(Module, Stamp, First, End).

stamp(Path, Stamp) :-
    (   catch(size_file(Path, Size), error(existence_error(_, _), _), fail)
    ->  time_file(Path, Time),
        Stamp = stamp(Size, Time)
    ;   Stamp = absent
    ).

note_known(Module, Stamp, First, End) :-
    retractall(known(Module, _, _, _)),
    assertz(known(Module, Stamp, First, End)).

% Fails if Record means nothing here, and then keeps it.
replay(Module, Record) :-
    (   nonvar(Record),
        apply_record(Record, Module)
    ->  true
    ;   assertz(undeclared(Module, Record)),
        fail
    ).

apply_record(created(_), _).
apply_record(assert(Fact), Module) :-
    is_declared(Module, Fact),
    assertz(Module:Fact).
apply_record(asserta(Fact), Module) :-
    is_declared(Module, Fact),
    asserta(Module:Fact).
apply_record(retract(Fact), Module) :-
    is_declared(Module, Fact),
    ignore(retract(Module:Fact)),
    count_removed(retract(Fact), Module).
apply_record(retractall(Fact, Count), Module) :-
    is_declared(Module, Fact),
    integer(Count),
    retractall(Module:Fact),
    count_removed(retractall(Fact, Count), Module).

is_declared(Module, Fact) :-
    nonvar(Fact),
    declared(Module, Fact).

count_removed(Record, Module) :-
    (   ( Record = retract(_) -> More = 1 ; Record = retractall(_, More) )
    ->  ( retract(removed(Module, Before)) -> Count is Before + More ; Count = More ),
        assertz(removed(Module, Count))
    ;   true
    ).

%!  refresh(+Module, +Why) is det.
%   Takes in what others have done to the file. Why is `reload`, `update` or `writing`. A module
%   that has the file open for writing takes it to be its own, until it is told to look.
refresh(Module, Why) :-
    (   Why == writing,
        writing(Module, _, _)
    ->  true
    ;   attached(Module, _, Path, _)
    ->  close_journal(Module),
        stamp(Path, Stamp),
        (   known(Module, Stamp, _, _)
        ->  true
        ;   Why == update,
            has_only_grown(Module, Path, Stamp, End)
        ->  load(Module, Path, End)
        ;   forget_file(Module),
            forget_facts(Module),
            load(Module, Path, 0)
        )
    ;   true
    ).

has_only_grown(Module, Path, stamp(Size, _), End) :-
    known(Module, _, created(Time), End),
    Size > End,
    first_record(Path, created(Time)).

% Writing.

%!  journal(+Module, -Journal) is det.
%   Journal is ready for write_record/3.
journal(Module, journal(Module, Stream, Sync)) :-
    (   attached(Module, _, Path, Sync)
    ->  ( writing(Module, Stream, _) -> true ; open_journal(Module, Path, Stream) )
    ;   existence_error(db_file, Module)
    ).

open_journal(Module, Path, Stream) :-
    refresh(Module, writing),
    known(Module, Stamp, _, End),
    (   mended(Module)
    ->  Size = End
    ;   make_writable(Module, Path, Stamp, End),
        size_file(Path, Size)
    ),
    open(Path, append, Stream, [encoding(utf8)]),
    ( mended(Module) -> true ; assertz(mended(Module)) ),
    byte_count(Stream, Count),
    Base is Size - Count,
    assertz(writing(Module, Stream, Base)).

make_writable(Module, Path, Stamp, End) :-
    (   ( Stamp == absent ; Stamp = stamp(0, _) )
    ->  setup_call_cleanup(open(Path, append, Stream), start_records(Stream), close(Stream)),
        first_record(Path, First),
        note_known(Module, Stamp, First, End)
    ;   mend_end(Path, End)
    ).

%!  write_record(+Journal, +Record, :Undo) is det.
%   If Record cannot be written, Undo is called, and the next change reads the file again first.
write_record(journal(Module, Stream, Sync), Record, Undo) :-
    catch(put_and_sync(Sync, Module, Stream, Record), Ball,
          ( call(Undo), abandon(Module, Ball) )),
    count_removed(Record, Module).

put_and_sync(Sync, Module, Stream, Record) :-
    put_record(Stream, Record),
    (   Sync == flush
    ->  flush_output(Stream)
    ;   Sync == close
    ->  close_journal(Module)
    ;   true
    ).

abandon(Module, Ball) :-
    forall(retract(writing(Module, Stream, _)), close(Stream, [force(true)])),
    retractall(known(Module, _, _, _)),
    throw(Ball).

% If the size is not what this module made it, another has written too.
close_journal(Module) :-
    (   retract(writing(Module, Stream, Base))
    ->  once(retract(known(Module, _, First, _))),
        byte_count(Stream, Count),
        close(Stream),
        End is Base + Count,
        once(attached(Module, _, Path, _)),
        stamp(Path, Stamp),
        ( Stamp = stamp(End, _) -> note_known(Module, Stamp, First, End) ; true )
    ;   true
    ).

%!  compact(+Module, +When) is det.
%   The new file takes the place of the old only when it is whole.
compact(Module, When) :-
    refresh(Module, reload),
    (   ( When == always ; is_wasteful(Module, When) )
    ->  once(attached(Module, _, Given, _)),
        ( read_link(Given, _, Target) -> Path = Target ; Path = Given ),
        atom_concat(Path, '.new', New),
        setup_call_catcher_cleanup(open(New, write, Stream, [encoding(utf8)]),
                                   ( put_facts(Module, Stream), close(Stream) ),
                                   exception(_),
                                   ( close(Stream, [force(true)]), delete_file(New) )),
        rename_file(New, Path),
        retractall(removed(Module, _)),
        stamp(Path, stamp(Size, Time)),
        first_record(Path, First),
        note_known(Module, stamp(Size, Time), First, Size)
    ;   true
    ).

is_wasteful(Module, Percentage) :-
    removed(Module, Removed),
    findall(x, ( declared(Module, Fact), Module:Fact ), Facts),
    length(Facts, Kept),
    100 * Removed > Percentage * Kept.

put_facts(Module, Stream) :-
    start_records(Stream),
    findall(Name/Arity, ( declared(Module, Fact), functor(Fact, Name, Arity) ), Repeated),
    sort(Repeated, Predicates),
    forall(( '$member'(Name/Arity, Predicates), functor(Fact, Name, Arity), Module:Fact ),
           put_record(Stream, assert(Fact))),
    forall(undeclared(Module, Record), put_record(Stream, Record)).
