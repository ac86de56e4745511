% Completing the name of a predicate or a file, for Tab.
:- module('$completion', ['$complete'/3]).

% Addition is what all the names that fit have in common; if that is nothing, Choices lists them.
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
