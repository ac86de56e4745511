:- use_module(library(http/json)).

% The value, and what is left in the stream.
read_one(Text, Options, Value, Rest) :-
    setup_call_cleanup(open_string(Text, Stream),
                       ( json_read(Stream, Value, Options), read_string(Stream, _, Rest) ),
                       close(Stream)).

refused(Text, Cause) :-
    catch(( atom_json_term(Text, _, []), fail ), error(syntax_error(Cause), _), true).

written(Term, Options, Text) :-
    with_output_to(string(Text), json_write(current_output, Term, Options)).

% The Tag and the Pairs of the dict that is read.
read_dict(Text, Options, Tag, Pairs) :-
    atom_json_dict(Text, Dict, Options),
    dict_pairs(Dict, Tag, Pairs).

nested(json([a=[1, json([x=[[], json([]), [aaaaaaaaaaaaa, bbbbbbbbbbbbbbbb]]])], long_key=[1, 2, 3], e=[]])).

:- multifile json:json_write_hook/4, json:json_dict_pairs/2.

json:json_write_hook(money(Amount), Stream, _, _) :-
    format(Stream, "~2f", [Amount]).

json:json_dict_pairs(Dict, Reversed) :-
    dict_pairs(Dict, Tag, Pairs),
    Tag == backwards,
    reverse(Pairs, Reversed).
