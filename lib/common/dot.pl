% Writing Graphviz files. Every label is a table in Graphviz's HTML, so one escape serves for all.

:- module(common_dot, [write_graph/4, node/4, edge/5]).

:- use_module(library(lists), [member/2]).

:- meta_predicate write_graph(+, +, +, 1).

% A label is a list of lines, and a line is plain(Text), bold(Text), small(Text) or gap.

%!  write_graph(+File, +Title, +Attributes, :Contents) is det.
%   call(Contents, Stream) writes the nodes and edges.
write_graph(File, Title, Attributes, Contents) :-
    setup_call_cleanup(open(File, write, Stream),
                       once(graph(Stream, Title, Attributes, Contents)),
                       close(Stream)).

graph(Stream, Title, Attributes, Contents) :-
    format(Stream, "digraph {~n", []),
    statement(Stream, graph, Title,
              [labelloc=t, ordering=out, pad=0.2, fontname='Helvetica', fontsize=18|Attributes]),
    statement(Stream, node, [], [fontname='Helvetica', fontsize=14, color='#44546a']),
    statement(Stream, edge, [], [fontname='Helvetica', fontsize=12, color='#44546a', dir=none]),
    call(Contents, Stream),
    format(Stream, "}~n", []).

%!  node(+Stream, +Name, +Label, +Attributes) is det.
node(Stream, Name, Label, Attributes) :-
    format(atom(Subject), "\"~w\"", [Name]),
    statement(Stream, Subject, Label, Attributes).

%!  edge(+Stream, +From, +To, +Label, +Attributes) is det.
edge(Stream, From, To, Label, Attributes) :-
    format(atom(Subject), "\"~w\" -> \"~w\"", [From, To]),
    statement(Stream, Subject, Label, Attributes).

statement(Stream, Subject, Label, Attributes) :-
    format(Stream, "    ~w [", [Subject]),
    forall(member(Name=Value, Attributes), format(Stream, "~w=\"~w\" ", [Name, Value])),
    (   Label == []
    ->  true
    ;   format(Stream, "label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"1\">", []),
        forall(member(Line, Label), row(Stream, Line)),
        format(Stream, "</table>>", [])
    ),
    format(Stream, "];~n", []).

row(Stream, gap) :-
    !,
    format(Stream, "<tr><td height=\"8\"></td></tr>", []).
row(Stream, Line) :-
    Line =.. [Style, Text],
    markup(Style, Open, Close),
    clipped(Text, Clipped),
    string_codes(Clipped, Codes),
    format(Stream, "<tr><td>&#160;~w", [Open]),
    forall(member(Code, Codes), escape(Stream, Code)),
    format(Stream, "~w&#160;</td></tr>", [Close]).

markup(plain, '', '').
markup(bold, '<b>', '</b>').
markup(small, '<font point-size="11" color="#555555">', '</font>').

clipped(Text, Clipped) :-
    (   sub_string(Text, 0, 87, After, Front),
        After > 3
    ->  string_concat(Front, "...", Clipped)
    ;   atom_string(Text, Clipped)
    ).

% Graphviz expands \N and its kin even in HTML, and XML has no control characters.
escape(Stream, Code) :-
    (   Code =:= 0'\\
    ->  write(Stream, "\\\\")
    ;   ( Code < 32 ; between(0xD800, 0xDFFF, Code) ; between(0xFFFE, 0xFFFF, Code) )
    ->  write(Stream, ?)
    ;   ( Code > 126 ; memberchk(Code, `&<>"`) )
    ->  format(Stream, "&#~d;", [Code])
    ;   put_code(Stream, Code)
    ).
