% The program's own SQL tables, read as predicates. Names cannot be parameters, so a statement has
% only those that the database's catalogue gave, in the database's own quoting.

:- module(store_tables, [table_row/3]).

:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(store/connection),
              [ backend/2, in_transaction/0, known/1, main_connection/1, release_reader/1,
                remember/1, take_reader/1
              ]).

% SQLite limits the depth of an expression, and recurses on it.
most_conditions(100).

table_row(Name, ColumnNames, Head) :-
    main_connection(Connection),
    description(Connection, Name, ColumnNames, Table, Columns, Probe),
    Head =.. [_|Arguments],
    conditions(Columns, Arguments, 1, Conditions, Parameters),
    forall(( member(Atom, Parameters), atom(Atom) ), backend(Connection, can_hold(Atom))),
    select_statement(Table, Columns, Conditions, Select),
    selected_row(Connection, Probe, Select, Parameters, Row),
    maplist(column_value, Columns, Row, Values),
    Arguments = Values.

% Probe is the routine that asks for the first rows. For a plain table the store's settings will do,
% which saves changing them at each turn of a join with a stored predicate.
description(Connection, Name, ColumnNames, Table, Columns, Probe) :-
    (   known(table(Name, ColumnNames, Table, Columns, Probe))
    ->  true
    ;   backend(Connection, table_columns(Name, Table, Available))
    ->  maplist(find_column(Connection, Name, Available), ColumnNames, Columns),
        ( backend(Connection, is_plain(Table)) -> Probe = sql_run ; Probe = sql_query ),
        remember(table(Name, ColumnNames, Table, Columns, Probe))
    ;   throw(error(existence_error(table, Name), _))
    ).

find_column(Connection, Table, Available, Name, Column) :-
    Column = column(Spelled, _, _, _),
    (   ( Spelled = Name ; backend(Connection, catalogue_name(Name, Spelled)) ),
        memberchk(Column, Available)
    ->  true
    ;   throw(error(existence_error(column, Name, Table), _))
    ).

% A condition only narrows the search; unification decides.
conditions([], [], _, [], []).
conditions([column(_, Expression, Quoted, Type)|Columns], [Argument|Arguments], Number,
           Conditions, Parameters) :-
    (   can_compare(Type, Argument),
        most_conditions(Most),
        Number =< Most
    ->  ( Type == text -> Left = Expression ; Left = Quoted ),
        format(atom(Condition), "~w = $~d", [Left, Number]),
        Conditions-Parameters = [Condition|MoreConditions]-[Argument|MoreParameters],
        Next is Number + 1
    ;   Conditions-Parameters = MoreConditions-MoreParameters,
        Next = Number
    ),
    conditions(Columns, Arguments, Next, MoreConditions, MoreParameters).

can_compare(Type, Value) :-
    (   integer(Value)
    ->  memberchk(Type, [any, integer, decimal]),
        abs(Value) < 1 << 63
    ;   float(Value)
    ->  memberchk(Type, [any, float]),
        Value =:= Value
    ;   blob(Value, text)
    ->  memberchk(Type, [any, text]),
        is_plain_text(Value)
    ).

% Not what stands for NULL or a blob, and nothing that a database would refuse as text.
is_plain_text(Atom) :-
    Atom \== '$null$',
    atom_codes(Atom, Codes),
    Codes \= [0'\\, 0'x|_],
    \+ ( member(Code, Codes), ( Code =:= 0 ; between(0xD800, 0xDFFF, Code) ) ).

select_statement(Table, Columns, Conditions, Select) :-
    findall(Expression, member(column(_, Expression, _, _), Columns), Expressions),
    atomic_list_concat(Expressions, ', ', Results),
    atomic_list_concat(['1 = 1'|Conditions], ' AND ', Where),
    format(atom(Select), "SELECT ~w FROM ~w WHERE ~w", [Results, Table, Where]).

selected_row(Connection, Probe, Select, Parameters, Row) :-
    atom_concat(Select, ' LIMIT 16', Few),
    First =.. [Probe, Few, Parameters, Rows],
    backend(Connection, First),
    (   \+ length(Rows, 16)
    ->  member(Row, Rows)
    ;   in_transaction
    ->  backend(Connection, each_row(Select, Parameters, Row))
    ;   take_reader(Reader)
    ->  call_cleanup(backend(Reader, each_row(Select, Parameters, Row)), release_reader(Reader))
    ;   backend(Connection, sql_query(Select, Parameters, All)),
        member(Row, All)
    ).

column_value(column(_, _, _, Type), Given, Value) :-
    (   Type == decimal,
        decimal_number(Given, Number)
    ->  Value = Number
    ;   Value = Given
    ).

decimal_number('NaN', Number) :- !, Number is nan.
decimal_number('Infinity', Number) :- !, Number is inf.
decimal_number('-Infinity', Number) :- !, Number is -inf.
decimal_number(Text, Number) :- atom_number(Text, Number).
