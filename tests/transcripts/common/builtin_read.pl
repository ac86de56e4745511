parse(Text) :-
    string_concat(Text, " .", Clause),
    open_string(Clause, Stream),
    catch(( read(Stream, Term), write_canonical(Term) ), error(syntax_error(_), _), write(refused)),
    close(Stream),
    nl.
