:- use_module(library(persistency)).
:- include('../helpers/streams').

:- persistent stock(item:atom, count:nonneg), note(text:any), closed.

% Runs Goal with a journal that begins as Text. Records are then in it, but for the time.
with_journal(Text, Goal, Records) :-
    with_file(Text, File,
              (   setup_call_cleanup(db_attach(File, []), once(Goal), db_detach),
                  read_file_to_terms(File, All, [encoding(utf8)])
              )),
    exclude(=(created(_)), All, Records).

stocks(Pairs) :-
    findall(Item-Count, stock(Item, Count), Pairs).
