% Running a grammar over the text of a file or stream. The text is a lazy list: it is read a block
% at a time, when its unbound tail is unified, and what the grammar has left behind is collected.

:- module(pure_input,
          [ phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2, stream_to_lazy_list/2,
            lazy_list_location//1, lazy_list_character_count//1, syntax_error//1
          ]).

:- use_module(library(lists), [member/2]).

:- meta_predicate
    phrase_from_file(//, +),
    phrase_from_file(//, +, +),
    phrase_from_stream(//, +).

% The unbound tail has the attribute unread(Input, Place, Recent, Next):
%   - Input is input(Stream, Name, Reopening, Place-Position), with the place where the list began;
%   - a Place is place(Line, Column, Count);
%   - Recent is recent(Length, Newer, Older), two lists of Place-Text for the latest blocks, of
%     which the first has Length characters;
%   - Next is next(at(Position)) until the block at that position of the stream has been read, and
%     then next(block(Text, Codes, Tail, Next)), which outlasts backtracking.
% A list that has ended has no such tail, so the global variable pure_input takes its attribute.

%!  phrase_from_file(:Grammar, +File) is nondet.
%!  phrase_from_file(:Grammar, +File, +Options) is nondet.
%   Grammar matches the codes of File, which is opened with the Options of open/4. The file is read
%   as far as Grammar looks, in memory that does not grow unless Grammar keeps the codes or a
%   backtrack point. So the codes may end in an unbound tail. Unification extends that, and so does
%   a built-in that needs the whole list, such as atom_codes/2. What Grammar gives back from a file of
%   up to 1 MB is a plain list.
phrase_from_file(Grammar, File) :-
    phrase_from_file(Grammar, File, []).

phrase_from_file(Grammar, File, Options) :-
    setup_call_cleanup(open(File, read, Stream, Options),
                       parse(Grammar, Stream, Options),
                       close(Stream)).

%!  phrase_from_stream(:Grammar, +Stream) is nondet.
%   Grammar matches the codes that are left in Stream, which is read only as far as it looks.
phrase_from_stream(Grammar, Stream) :-
    parse(Grammar, Stream, none).

parse(Grammar, Stream, Options) :-
    ( nb_current(pure_input, Outer) -> true ; Outer = [] ),
    lazy_codes(Stream, Options, Codes),
    phrase(Grammar, Codes),
    (   Options \== none,
        \+ nb_current(pure_input, unread(input(Stream, _, _, _), _, _, _)),
        is_small_file(Stream)
    ->  term_attvars(Grammar, Kept),
        read_kept(Kept, Stream)
    ;   true
    ),
    b_setval(pure_input, Outer).

is_small_file(Stream) :-
    stream_property(Stream, reposition(true)),
    stream_property(Stream, file_name(File)),
    exists_file(File),
    size_file(File, Size),
    Size =< 1048576.

% Nothing tells remainder(_) from a remainder that is wanted, so this is not done for a large file.
read_kept([], _).
read_kept([Variable|Variables], Stream) :-
    (   get_attr(Variable, pure_input, unread(input(Stream, _, _, _), _, _, _))
    ->  read_rest(Variable)
    ;   true
    ),
    read_kept(Variables, Stream).

% The engine calls this too; see src/engine/lazy_lists.h.
:- public(read_rest/1).

read_rest(Codes) :-
    '$skip_list'(_, Codes, Tail),
    ( attvar(Tail), Tail = [_|Later] -> read_rest(Later) ; Tail = [] ).

%!  stream_to_lazy_list(+Stream, -Codes) is det.
%   Codes is what is left in Stream. It is read a block at a time, as unification needs it.
stream_to_lazy_list(Stream, Codes) :-
    lazy_codes(Stream, none, Codes).

% A source that never waits gives its first block at once, so a short one is a plain list.
lazy_codes(Stream, Options, Codes) :-
    line_count(Stream, Line),
    line_position(Stream, Column),
    character_count(Stream, Count),
    Place = place(Line, Column, Count),
    stream_property(Stream, position(Position)),
    Input = input(Stream, Name, Reopening, Place-Position),
    ( stream_property(Stream, file_name(File)) -> Name = file(File) ; Name = stream(Stream) ),
    (   stream_property(Stream, reposition(true))
    ->  read_block(Stream, 16384, Block),
        reopening(Options, Name, Block, Reopening),
        unfold(Block, Input, Place, recent(0, [], []), Codes)
    ;   Reopening = none,
        put_attr(List, pure_input, unread(Input, Place, recent(0, [], []), next(at(Position)))),
        Codes = List
    ).

% What the grammar leaves of a file can still be read after the file has been closed.
reopening(Options, Name, block(_, _, Tail, _), Reopening) :-
    (   Options \== none,
        var(Tail),
        Name = file(File)
    ->  absolute_file_name(File, Path),
        time_file(Path, Modified),
        Reopening = reopen(Path, Options, Modified)
    ;   Reopening = none
    ).

attr_unify_hook(unread(Input, Place, Recent, Next), Value) :-
    (   Next = next(at(Position))
    ->  block_at(Input, Position, Read),
        nb_setarg(1, Next, Read)
    ;   true
    ),
    Next = next(Block),
    unfold(Block, Input, Place, Recent, Value).

attribute_goals(Codes) -->
    { get_attr(Codes, pure_input, unread(input(Stream, _, _, _), _, _, _)) },
    [stream_to_lazy_list(Stream, Codes)].

unfold(block(Text, Codes, Tail, Next), Input, Place0, Recent0, Value) :-
    string_length(Text, Length),
    place_after(Text, Length, Place0, Place),
    remember(Place0-Text, Length, Recent0, Recent),
    Unread = unread(Input, Place, Recent, Next),
    ( Tail == [] -> b_setval(pure_input, Unread) ; put_attr(Tail, pure_input, Unread) ),
    Value = Codes.

place_after(Text, Length, place(Line0, Column0, Count0), place(Line, Column, Count)) :-
    '$place_after'(Text, Length, Line0, Column0, Line, Column),
    Count is Count0 + Length.

remember(Block, Length, recent(Length0, Newer, Older), Recent) :-
    Sum is Length0 + Length,
    (   Length0 < 262144
    ->  Recent = recent(Sum, [Block|Newer], Older)
    ;   Recent = recent(Length, [Block], Newer)
    ).

% A copy of the list, or a search for a location, may have moved the stream.
block_at(input(Stream, _, Reopening, _), Position, Block) :-
    (   \+ is_stream(Stream),
        Reopening = reopen(Path, Options, Modified),
        time_file(Path, Modified)
    ->  setup_call_cleanup(open(Path, read, Again, Options),
                           block_at(input(Again, _, none, _), Position, Block),
                           close(Again))
    ;   (   \+ stream_property(Stream, position(Position)),
            stream_property(Stream, reposition(true))
        ->  set_stream_position(Stream, Position)
        ;   true
        ),
        read_block(Stream, 4096, Block)
    ).

read_block(Stream, Most, block(Text, Codes, Tail, next(at(Position)))) :-
    fill_buffer(Stream),
    '$read_pending'(Stream, Most, Text),
    ( '$input_ready'(Stream, 0), at_end_of_stream(Stream) -> Tail = [] ; true ),
    '$text_list'(Text, codes, Codes, Tail),
    stream_property(Stream, position(Position)).

%!  lazy_list_location(-Location)// is det.
%   Location is file(Name, Line, Column, Count) or stream(Stream, Line, Column, Count) for this
%   point of the input, or end_of_file-Left in a list that this library did not read. In a pipe,
%   Column may be -1 if more than 262,144 characters have been read beyond this point.
lazy_list_location(Location, Rest, Rest) :-
    '$skip_list'(Left, Rest, Tail),
    (   unread_after(Tail, Unread),
        place_before(Unread, Rest, Left, Place)
    ->  Unread = unread(input(_, Name, _, _), _, _, _),
        location(Name, Place, Location)
    ;   Location = end_of_file-Left
    ).

unread_after(Tail, Unread) :-
    ( Tail == [] -> nb_current(pure_input, Unread) ; get_attr(Tail, pure_input, Unread) ).

location(file(File), place(Line, Column, Count), file(File, Line, Column, Count)).
location(stream(Stream), place(Line, Column, Count), stream(Stream, Line, Column, Count)).

place_before(unread(Input, End, recent(_, Newer, Older), _), Rest, Left, Place) :-
    End = place(LastLine, _, Total),
    Count is Total - Left,
    Input = input(Stream, _, _, First-Position),
    arg(3, First, Least),
    Count >= Least,
    (   Left =:= 0
    ->  Place = End
    ;   ( member(Start-Text, Newer) ; member(Start-Text, Older) ),
        arg(3, Start, Before),
        Before =< Count
    ->  Length is Count - Before,
        begins_with(Rest, Text, Length),
        place_after(Text, Length, Start, Place)
    ;   is_stream(Stream),
        stream_property(Stream, reposition(true))
    ->  read_up_to(Count, Input, First, Position, Place)
    ;   line_of(Rest, LastLine, Line),
        Place = place(Line, -1, Count)
    ).

% This tells the input from another list, such as one that the grammar gave to phrase/2.
begins_with(Rest, Text, Before) :-
    string_length(Text, Length),
    Count is min(Length - Before, 16),
    sub_string(Text, Before, Count, _, Part),
    '$text_list'(Part, codes, Rest, _).

read_up_to(Count, Input, Start, Position, Place) :-
    block_at(Input, Position, block(Text, _, Tail, next(at(Later)))),
    string_length(Text, Length),
    arg(3, Start, Before),
    Taken is min(Length, Count - Before),
    place_after(Text, Taken, Start, Reached),
    (   ( Taken < Length ; Tail == [] )
    ->  Place = Reached
    ;   read_up_to(Count, Input, Reached, Later, Place)
    ).

line_of(Codes, LastLine, Line) :-
    (   nonvar(Codes),
        Codes = [Code|Rest]
    ->  ( Code == 0'\n -> Earlier is LastLine - 1 ; Earlier = LastLine ),
        line_of(Rest, Earlier, Line)
    ;   Line = LastLine
    ).

%!  lazy_list_character_count(-Count)// is det.
%   Count is the number of characters before this point of the input, or end_of_file-Left in a
%   list that this library did not read.
lazy_list_character_count(Count) -->
    lazy_list_location(Location),
    {   Location = end_of_file-_
    ->  Count = Location
    ;   arg(4, Location, Count)
    }.

%!  syntax_error(+Message)// is det.
%   Raises a syntax error whose context is the location of this point of the input.
syntax_error(Message) -->
    lazy_list_location(Location),
    { throw(error(syntax_error(Message), Location)) }.
