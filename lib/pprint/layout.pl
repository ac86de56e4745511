% Where print_term/2 breaks the lines of a term.
%
% A page is Stream-style(Margin, Tab, Arguments, Operators, Portrays, Writing). Arguments is the
% option indent_arguments, Operators is of(Module) or `none`, Portrays says whether portray/1 has a
% say, and Writing has the options of write_term/2.

:- module(pprint_layout, [lay_out/4, new_line/2]).

:- use_module(library(common/terms), [size_within/3]).

%!  lay_out(+Term, +Priority, +Indent, +Page) is det.
%   Writes Term, and begins its later lines from the column Indent.
lay_out(Term, Priority, Indent, Page) :-
    Page = Stream-Style,
    Style = style(_, _, Arguments, Operators, _, Writing),
    (   is_indivisible(Term)
    ->  write_term(Stream, Term, [priority(Priority)|Writing])
    ;   fitting_text(Term, Priority, Indent, Style, Text)
    ->  write_fitting(Term, Text, Priority, Indent, Page)
    ;   portrayed_text(Term, Style, Text)
    ->  write(Stream, Text)
    ;   operation(Term, Operators, Own, Operation)
    ->  write_operation(Operation, Own, Priority, Indent, Page)
    ;   Arguments == false
    ->  write_term(Stream, Term, [priority(Priority)|Writing])
    ;   Term = [_|_]
    ->  write_list(Term, Indent, Page)
    ;   is_dict(Term)
    ->  write_dict(Term, Indent, Page)
    ;   write_compound(Term, Indent, Page)
    ).

is_indivisible(Term) :-
    (   compound(Term)
    ->  (   Term = '$VAR'(_)
        ;   compound_name_arity(Term, _, 0)
        ;   is_dict(Term),
            dict_pairs(Term, _, [])
        )
    ;   true
    ).

% A term has at least as many characters as arguments, so a large one need not be written to see
% that it is too long, unless portray/1 may shorten it.
fitting_text(Term, Priority, Indent, style(Margin, _, _, _, Portrays, Writing), Text) :-
    Room is Margin - Indent,
    ( Portrays == true -> true ; size_within(Term, Room, _) ),
    format(string(Text), "~W", [Term, [priority(Priority)|Writing]]),
    string_length(Text, Length),
    Length < Room.

write_fitting(Term, Text, Priority, Indent, Page) :-
    Page = Stream-style(_, _, _, Operators, _, _),
    (   Term = (_ :- _),
        operation(Term, Operators, Own, Rule)
    ->  write_operation(Rule, Own, Priority, Indent, Page)
    ;   write(Stream, Text)
    ).

portrayed_text(Term, style(_, _, _, _, true, _), Text) :-
    with_output_to(string(Text), \+ \+ user:portray(Term)).

%!  new_line(+Indent, +Page) is det.
new_line(Indent, Stream-style(_, Tab, _, _, _, _)) :-
    ( Tab =:= 0 -> Tabs = 0 ; Tabs is Indent // Tab ),
    Spaces is Indent - Tabs * Tab,
    format(Stream, "~n~*c~*c", [Tabs, 0'\t, Spaces, 0'\s]).

put(Text, Stream-_) :-
    write(Stream, Text).

% Writes a name or a key, and gives the column after it.
put_label(Term, Indent, After, Stream-style(_, _, _, _, _, Writing)) :-
    format(string(Text), "~W", [Term, [portray(false)|Writing]]),
    write(Stream, Text),
    string_length(Text, Length),
    After is Indent + Length.

% Lists, compound terms and dicts.

write_list([First|Rest], Indent, Page) :-
    Inner is Indent + 2,
    put('[ ', Page),
    lay_out(First, 999, Inner, Page),
    write_others(Rest, Inner, Page, Tail),
    (   Tail == []
    ->  true
    ;   new_line(Indent, Page),
        put('| ', Page),
        lay_out(Tail, 999, Inner, Page)
    ),
    new_line(Indent, Page),
    put(']', Page).

write_others(List, Indent, Page, Tail) :-
    (   nonvar(List),
        List = [Next|Rest]
    ->  put(',', Page),
        new_line(Indent, Page),
        lay_out(Next, 999, Indent, Page),
        write_others(Rest, Indent, Page, Tail)
    ;   Tail = List
    ).

write_compound(Term, Indent, Page) :-
    compound_name_arguments(Term, Name, [First|Rest]),
    put_label(Name, Indent, AfterName, Page),
    put('(', Page),
    ( starts_below(Indent, Inner, Page) -> true ; Inner is AfterName + 1 ),
    lay_out(First, 999, Inner, Page),
    write_others(Rest, Inner, Page, _),
    put(')', Page).

starts_below(Indent, Inner, Page) :-
    Page = _-style(_, _, Step, _, _, _),
    integer(Step),
    Inner is Indent + Step,
    new_line(Inner, Page).

write_dict(Dict, Indent, Page) :-
    dict_pairs(Dict, Tag, Pairs),
    put_label(Tag, Indent, AfterTag, Page),
    put('{', Page),
    (   starts_below(Indent, Inner, Page)
    ->  Closing = Indent
    ;   put(' ', Page),
        Inner is AfterTag + 2,
        Closing = AfterTag
    ),
    write_pairs(Pairs, Inner, Page),
    new_line(Closing, Page),
    put('}', Page).

write_pairs([Key-Value|Pairs], Indent, Page) :-
    put_label(Key, Indent, AfterKey, Page),
    ( starts_with_symbol(Key, Page) -> put(' :', Page) ; put(:, Page) ),
    ( starts_with_symbol(Value, Page) -> put(' ', Page) ; true ),
    Inner is AfterKey + 1,
    write_operand(Value-599, Inner, Page),
    (   Pairs == []
    ->  true
    ;   put(',', Page),
        new_line(Indent, Page),
        write_pairs(Pairs, Indent, Page)
    ).

% Such a term would run together with a symbol before it.
starts_with_symbol(Term, Page) :-
    Page = _-style(_, _, _, Operators, _, _),
    (   number(Term)
    ->  number_codes(Term, [0'-|_])
    ;   callable(Term),
        Term \= [_|_],
        Term \= '$VAR'(_),
        \+ is_dict(Term),
        (   compound(Term),
            operation(Term, Operators, _, Operation),
            ( Operation = infix(_, Left-_, _) ; Operation = postfix(_, Left-_) )
        ->  starts_with_symbol(Left, Page)
        ;   ( compound(Term) -> compound_name_arity(Term, Name, _) ; Name = Term ),
            is_symbol(Name)
        )
    ).

is_symbol(Name) :-
    atom(Name),
    sub_atom(Name, 0, 1, _, First),
    char_type(First, prolog_symbol).

% Operators. An operand is Term-Priority.

operation(Term, of(Module), Priority, Operation) :-
    Term \= [_|_],
    compound_name_arity(Term, Name, Arity),
    Arity =< 2,
    atom(Name),
    compound_name_arguments(Term, Name, Operands),
    current_op(Priority, Type, Module:Name),
    Below is Priority - 1,
    operands(Type, Operands, Name, Priority, Below, Operation),
    !.

operands(xfx, [Left, Right], Name, _, Below, infix(Name, Left-Below, Right-Below)).
operands(xfy, [Left, Right], Name, Same, Below, infix(Name, Left-Below, Right-Same)).
operands(yfx, [Left, Right], Name, Same, Below, infix(Name, Left-Same, Right-Below)).
operands(fy, [Right], Name, Same, _, prefix(Name, Right-Same)) :- compound(Right).
operands(fx, [Right], Name, _, Below, prefix(Name, Right-Below)) :- compound(Right).
operands(yf, [Left], Name, Same, _, postfix(Name, Left-Same)).
operands(xf, [Left], Name, _, Below, postfix(Name, Left-Below)).

write_operand(Term-Priority, Indent, Page) :-
    Page = _-style(_, _, _, Operators, _, _),
    (   atom(Term),
        Operators = of(Module),
        current_op(_, _, Module:Term)
    ->  put('(', Page),
        put_label(Term, Indent, _, Page),
        put(')', Page)
    ;   lay_out(Term, Priority, Indent, Page)
    ).

write_operation(Operation, Own, Priority, Indent, Page) :-
    (   Own =< Priority
    ->  write_operation(Operation, Indent, Page)
    ;   write_bracketed(Operation, Own, Indent, Page)
    ).

write_operation(infix(Name, Left, Right), Indent, Page) :-
    write_operand(Left, Indent, Page),
    put_infix(Name, ' ', Page),
    write_operand(Right, Indent, Page).
write_operation(prefix(Name, Operand), Indent, Page) :-
    put_label(Name, Indent, AfterName, Page),
    (   is_symbol(Name),
        Operand = Term-_,
        Page = _-style(_, _, _, Operators, _, _),
        \+ operation(Term, Operators, _, _),
        \+ starts_with_symbol(Term, Page)
    ->  Inner = AfterName
    ;   put(' ', Page),
        Inner is AfterName + 1
    ),
    write_operand(Operand, Inner, Page).
write_operation(postfix(Name, Operand), Indent, Page) :-
    write_operand(Operand, Indent, Page),
    put(' ', Page),
    put_label(Name, Indent, _, Page).

put_infix(Name, After, Page) :-
    (   memberchk(Name, [',', ;, '|'])
    ->  put(Name, Page)
    ;   put(' ', Page),
        put_label(Name, 0, _, Page),
        put(After, Page)
    ).

% In brackets, each operand of a run of one associative operator has a line.
write_bracketed(Operation, Priority, Indent, Page) :-
    (   Operation = infix(Name, Left, Right),
        ( Left = _-Priority ; Right = _-Priority )
    ->  Inner is Indent + 2,
        put('( ', Page),
        write_run(Operation, Name, Priority, Inner, Page),
        new_line(Indent, Page)
    ;   put('(', Page),
        write_operation(Operation, Indent, Page)
    ),
    put(')', Page).

write_run(infix(_, Left, Right), Name, Priority, Indent, Page) :-
    write_in_run(Left, Name, Priority, Indent, Page),
    put_infix(Name, '', Page),
    new_line(Indent, Page),
    write_in_run(Right, Name, Priority, Indent, Page).

write_in_run(Operand, Name, Priority, Indent, Page) :-
    Page = _-style(_, _, _, Operators, _, _),
    (   Operand = Term-Priority,
        compound(Term),
        compound_name_arity(Term, Name, 2),
        operation(Term, Operators, _, Operation)
    ->  write_run(Operation, Name, Priority, Indent, Page)
    ;   write_operand(Operand, Indent, Page)
    ).
