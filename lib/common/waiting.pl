% The goals that wait on a variable, for a library whose goals wait on several variables at once.
%
% An entry is Outcome-Data, and is over once Outcome is bound. The attribute is
% waiting(Budget, Entries), newest first. Each change spends one of the budget; when none is left,
% the entries that are over are dropped, and the number of the others is the new budget. So a change
% takes constant time on average, and no more entries are over than were open at the last count.

:- module(common_waiting, [add_entry/3, add_noted_entry/3, note_over/2, open_entries/2]).

%!  add_entry(-Variable, +Module, +Entry) is det.
add_entry(Variable, Module, Entry) :-
    (   get_attr(Variable, Module, waiting(Budget, Entries))
    ->  spend(Budget, [Entry|Entries], Variable, Module)
    ;   put_attr(Variable, Module, waiting(1, [Entry]))
    ).

%!  add_noted_entry(-Variable, +Module, +Entry) is det.
%   The entry will be noted when it is over, so adding it spends nothing.
add_noted_entry(Variable, Module, Entry) :-
    (   get_attr(Variable, Module, Attribute)
    ->  Attribute = waiting(Budget, Entries),
        put_attr(Variable, Module, waiting(Budget, [Entry|Entries]))
    ;   put_attr(Variable, Module, waiting(1, [Entry]))
    ).

%!  note_over(?Term, +Module) is det.
%   An entry of Term is over. If each is noted, the attribute goes with the last.
note_over(Term, Module) :-
    (   get_attr(Term, Module, waiting(Budget, Entries))
    ->  spend(Budget, Entries, Term, Module)
    ;   true
    ).

spend(Budget, Entries, Variable, Module) :-
    (   Budget > 1
    ->  Less is Budget - 1,
        put_attr(Variable, Module, waiting(Less, Entries))
    ;   keep_open(Entries, Open, 0, Count),
        (   Count > 0
        ->  put_attr(Variable, Module, waiting(Count, Open))
        ;   del_attr(Variable, Module)
        )
    ).

keep_open([], [], Count, Count).
keep_open([Entry|Entries], Open, Count0, Count) :-
    Entry = Outcome-_,
    (   var(Outcome)
    ->  Open = [Entry|Rest],
        Count1 is Count0 + 1,
        keep_open(Entries, Rest, Count1, Count)
    ;   keep_open(Entries, Open, Count0, Count)
    ).

%!  open_entries(+Attribute, -Entries) is det.
%   Entries are those that are not over, oldest first.
open_entries(waiting(_, Newest), Entries) :-
    reverse_open(Newest, [], Entries).

reverse_open([], Entries, Entries).
reverse_open([Entry|Older], Newer, Entries) :-
    Entry = Outcome-_,
    (   var(Outcome)
    ->  reverse_open(Older, [Entry|Newer], Entries)
    ;   reverse_open(Older, Newer, Entries)
    ).
