% Checking a specification of options, and filling in what it leaves out.

:- module(optparse_specification, [checked_options/3]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [existence_error/2, is_of_type/2, must_be/2]).
:- use_module(library(lists), [append/3, member/2, nextto/3]).

%!  checked_options(+Specification, +AllowsEmpty, -Options) is det.
%   Each of Options is option(Key, ShortFlags, LongFlags, Type, Default, Meta, Help).
checked_options(Specification, AllowsEmpty, Options) :-
    must_be(ground, Specification),
    must_be(list, Specification),
    maplist(checked_option(AllowsEmpty), Specification, Options),
    findall(Flag-Key, flag_of(Options, Flag, Key), Pairs),
    sort(Pairs, Sorted),
    (   nextto(Flag-First, Flag-Second, Sorted)
    ->  refuse(unique_atom, Flag, "it is a flag of both ~q and ~q", [First, Second])
    ;   true
    ).

flag_of(Options, Flag, Key) :-
    member(option(Key, Short, Long, _, _, _, _), Options),
    ( member(Flag, Short) ; member(Flag, Long) ).

checked_option(AllowsEmpty, Terms, option(Key, Short, Long, Type, Default, Meta, Help)) :-
    must_be(list, Terms),
    ( memberchk(opt(Key), Terms) -> true ; refuse(unique_atom, Terms, "it lacks opt(Key)", []) ),
    must_be(atom, Key),
    check_names(Terms, Key),
    flags(shortflags(_), Terms, Short),
    flags(longflags(_), Terms, Long),
    '$option'(type(Type), Terms, term),
    '$option'(default(Written), Terms, '_'),
    '$option'(meta(Meta), Terms, ''),
    '$option'(help(Help), Terms, ''),
    ( Written == '_' -> true ; Default = Written ),
    check_default(Type, Default),
    (   member(Flag, Short),
        \+ atom_length(Flag, 1)
    ->  refuse(short_flag, Flag, "in the option ~q", [Key])
    ;   AllowsEmpty-Short-Long == false-[]-[]
    ->  refuse(unique_atom, _, "the option ~q has no flag", [Key])
    ;   true
    ).

check_names(Terms, Key) :-
    maplist(term_name(Key), Terms, Names),
    (   append(_, [Name|Later], Names),
        memberchk(Name, Later)
    ->  refuse(unique_functor, _, "the option ~q has ~q twice", [Key, Name])
    ;   true
    ).

term_name(Key, Term, Name) :-
    functor(Term, Name, Arity),
    (   Arity =:= 1,
        memberchk(Name, [opt, shortflags, longflags, type, default, meta, help])
    ->  true
    ;   refuse(opt_spec, Name, "in the option ~q", [Key])
    ).

flags(Term, Terms, Flags) :-
    '$option'(Term, Terms, []),
    arg(1, Term, Written),
    must_be(list, Written),
    maplist(flag_atom, Written, Flags).

flag_atom(Written, Flag) :-
    atomic_list_concat([Written], Flag).

check_default(Type, Default) :-
    (   Type == term
    ->  true
    ;   is_of_type(type, Type)
    ->  ( var(Default) -> true ; must_be(Type, Default) )
    ;   clause(optparse:parse_type(Type, _, _), _)
    ->  true
    ;   existence_error(type, Type)
    ).

refuse(Domain, Culprit, Format, Arguments) :-
    format(atom(Remark), Format, Arguments),
    throw(error(domain_error(Domain, Culprit), context(_, Remark))).
