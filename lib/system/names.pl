% The names of predicates that a user may have meant, for errors and for Tab.
:- module('$names', ['$similar_predicates'/2, '$complete'/3, '$known_predicate'/2]).

% Those visible in a module and those that a library would supply, without the internal ones.
'$known_predicate'(Module, Name/Arity) :-
    (   visible(Module, Name/Arity)
    ;   '$in_library'(Name, Arity, _)
    ),
    \+ sub_atom(Name, 0, _, _, $).

visible(Module, Name/Arity) :-
    '$procedures'(Module, Name, Indicators),
    '$member'(Name/Arity, Indicators).
visible(Module, Indicator) :-
    import_module(Module, Parent),
    visible(Parent, Indicator).

% The same name with another arity, a name that is a slip or two away, or another module's predicate.
'$similar_predicates'(Qualified, Similar) :-
    strip_module(user:Qualified, Module, Indicator),
    subsumes_term(_/_, Indicator),
    Indicator = Name/Arity,
    atom(Name),
    integer(Arity),
    findall(Cost-Other, resembles(Module, Name/Arity, Other, Cost), Pairs),
    sort(Pairs, Sorted),
    findall(Other, ( nth1(Rank, Sorted, _-Other), Rank =< 4 ), Similar).

resembles(Module, Name/Arity, Other/OtherArity, Cost) :-
    letters(Name, Letters),
    length(Letters, Length),
    '$known_predicate'(Module, Other/OtherArity),
    Other/OtherArity \== Name/Arity,
    atom_length(Other, OtherLength),
    abs(Length - OtherLength) =< 3,
    (   OtherArity =:= Arity
    ->  Allowed is min(2, (Length + 1) // 4)
    ;   Allowed is min(1, Length // 5)
    ),
    letters(Other, OtherLetters),
    once(( between(0, Allowed, Slips), within(Slips, Letters, OtherLetters) )),
    Cost is 2 * Slips + sign(abs(OtherArity - Arity)).
resembles(Module, Name/Arity, Other:Name/Arity, 0) :-
    functor(Head, Name, Arity),
    current_module(Other),
    Other \== Module,
    '$module'(Other, _, false),
    '$procedure'(Other:Head, procedure(Other, _, _, _, _)).

% Case and underscores do not count.
letters(Name, Letters) :-
    downcase_atom(Name, Lower),
    atom_chars(Lower, Characters),
    exclude(==('_'), Characters, Letters).

% A slip adds, drops or changes a letter, or swaps two.
within(_, [], []).
within(Slips, [Same|Xs], [Same|Ys]) :-
    !,
    within(Slips, Xs, Ys).
within(Slips, Xs0, Ys0) :-
    Slips > 0,
    Fewer is Slips - 1,
    slip(Xs0, Ys0, Xs, Ys),
    within(Fewer, Xs, Ys).

slip([_|Xs], Ys, Xs, Ys).
slip(Xs, [_|Ys], Xs, Ys).
slip([_|Xs], [_|Ys], Xs, Ys).
slip([A, B|Xs], [B, A|Ys], Xs, Ys).

% Completion. Addition is what all the names that fit have in common; if that is nothing, Choices
% lists them.
'$complete'(Line, Addition, Choices) :-
    string_codes(Line, Codes),
    last_word(Codes, code, [], Place, Reversed),
    reverse(Reversed, WordCodes),
    atom_codes(Word, WordCodes),
    findall(Rest, ( candidate(Place, Word, Name), atom_concat(Word, Rest, Name) ), Found),
    sort(Found, [First|Others]),
    foldl(common_start, Others, First, Addition),
    (   Addition == '',
        Others \== []
    ->  findall(Name, limit(100, ( member(Rest, [First|Others]), atom_concat(Word, Rest, Name) )), Names),
        atomic_list_concat(Names, '  ', Choices)
    ;   Choices = ''
    ).

% Place is `code`, quoted(Quote), or `bracket` right after a [.
last_word([], Place, Word, Place, Word).
last_word([Code|Codes], Place0, Word0, Place, Word) :-
    (   Place0 = quoted(Quote)
    ->  ( Code == Quote -> Place1-Word1 = code-[] ; Place1-Word1 = Place0-[Code|Word0] )
    ;   memberchk(Code, `'"`)
    ->  Place1-Word1 = quoted(Code)-[]
    ;   ( code_type(Code, csym) ; Place0 == bracket, Code == 0'/ )
    ->  Place1-Word1 = Place0-[Code|Word0]
    ;   Code == 0'[
    ->  Place1-Word1 = bracket-[]
    ;   Place1-Word1 = code-[]
    ),
    last_word(Codes, Place1, Word1, Place, Word).

candidate(code, Word, Name) :-
    Word \== '',
    '$source_module'(Module),
    '$known_predicate'(Module, Name/_).
candidate(quoted(_), Word, Name) :-
    file_beside(Word, Name).
candidate(bracket, Word, Name) :-
    file_beside(Word, File),
    ( atom_concat(Name, '.pl', File) -> true ; sub_atom(File, _, _, 0, /), Name = File ).

file_beside(Word, Name) :-
    (   atomic_list_concat(Parts, /, Word),
        last(Parts, Start),
        atom_concat(Folder, Start, Word)
    ->  atom_concat(Folder, '.', Directory)
    ),
    exists_directory(Directory),
    directory_files(Directory, Entries),
    member(Entry, Entries),
    ( Start == '' -> \+ sub_atom(Entry, 0, _, _, '.') ; true ),
    atom_concat(Folder, Entry, Path),
    ( exists_directory(Path) -> atom_concat(Path, /, Name) ; Name = Path ).

common_start(A, B, Common) :-
    findall(Start, ( sub_atom(A, 0, _, _, Start), sub_atom(B, 0, _, _, Start) ), Starts),
    last(Starts, Common).
