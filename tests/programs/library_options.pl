% Options of the data libraries, which are honoured or refused.

styled(Styles, Format, Text) :-
    setenv('TERM', xterm),
    unsetenv('NO_COLOR'),
    with_output_to(string(Text),
                   ( set_stream(current_output, tty(true)), ansi_format(Styles, Format, []) )).

parameters(Styles, Parameters) :-
    styled(Styles, "x", Text),
    format(string(Text), "\e[~wmx\e[0m", [Parameters]).

prolog:console_color(heading, [underline, hfg(blue)]).

portrayed(Clause, Options, Text) :-
    with_output_to(string(Text), portray_clause(current_output, Clause, Options)).

count_to(Counter, Most, Front, Tail) :-
    arg(1, Counter, Count),
    (   Count < Most
    ->  Next is Count + 1,
        nb_setarg(1, Counter, Next),
        Front = [Next|Tail]
    ;   Front-Tail = []-[]
    ).

check(styles) :-
    none(styles, Styles,
         (   member(Styles-Parameters,
                    [ [bold, fg(red)]-'1;31', bg(default)-49, hbg(red)-101, fg(200)-'38;5;200',
                      fg8(h(red))-'38;5;9', bg8(7)-'48;5;7', fg('#f80')-'38;2;255;136;0',
                      bg('#ff8001')-'48;2;255;128;1', fg(1, 2, 3)-'38;2;1;2;3', blink-5, blink(rapid)-6,
                      crossed_out-9, font(2)-12, underline(double)-21, (-bold)-22, (-underline)-24,
                      (-negative)-27, overlined-53, error-'1;31', message(warning)-31, heading-'4;94',
                      [bold, unknown]-1
                    ]),
             \+ parameters(Styles, Parameters)
         )).
check(a_style_takes_no_column) :- styled([], "x~t~4|y", "\e[mx   y\e[0m").
check(a_style_must_be_bound) :- raises(styled([fg(_)], "x", _), instantiation_error).
check(a_clause_ends_once) :- portrayed((a :- b, c), [fullstop(true), nl(true)], "a :-\n    b,\n    c.\n").
check(a_rule_is_bracketed) :- portrayed((a :- b), [priority(999)], "(a :-\n     b).\n").
check(a_fact_is_bracketed_once) :- portrayed((a :- true), [], "a.\n"), portrayed(a - b, [priority(0)], "(a-b).\n").
check(listing_checks_its_options) :-
    raises(listing(count_to/4, [source(yes)]), type_error(_, yes)),
    raises(listing(count_to/4, [variable_names(short)]), type_error(_, short)).
check(a_uuid_is_not_made_from_a_name) :- raises(uuid(_, [url(a)]), domain_error(uuid_option, url(a))).
check(a_lazy_list_shares_the_state_of_its_source) :-
    Counter = count(0),
    lazy_list(count_to(Counter, 5), List),
    forall(member(_, List), true),
    Counter == count(5),
    List = [1, 2, 3, 4, 5].
