% The built-ins on terms that are written in Prolog.
:- module('$terms',
          [ (\=@=)/2, (?=)/2, cyclic_term/1, functor/4, numbervars/4, var_number/2, term_hash/4,
            copy_term/3, put_attrs/2, blob/2, copy_term/4, copy_term_nat/4, current_atom/1,
            '$subsumes_constrained'/2
          ]).

%!  \=@=(@A, @B) is semidet.
%   The terms are not variants.
A \=@= B :-
    \+ A =@= B.

%!  ?=(@A, @B) is semidet.
%   The terms are identical or cannot be unified, so no binding can change whether they are equal.
?=(A, B) :-
    (   A == B
    ->  true
    ;   \+ unifiable(A, B, _)
    ).

% subsumes_term/2, where only the goals that wait on the variables of General are left to decide.
'$subsumes_constrained'(General, Specific) :-
    term_variables(Specific, Variables),
    \+ \+ ( General = Specific, term_variables(Variables, After), After == Variables ).

%!  cyclic_term(@Term) is semidet.
%   Term holds a cycle.
cyclic_term(Term) :-
    \+ acyclic_term(Term).

%!  functor(?Term, ?Name, ?Arity, ?Type) is semidet.
%   As functor/3, where Type is `atom`, `atomic`, `compound` or `callable`, and tells `a` from
%   `a()`.
functor(Term, Name, Arity, Type) :-
    (   compound(Term)
    ->  compound_name_arity(Term, Name, Arity)
    ;   var(Term),
        Type == compound
    ->  compound_name_arity(Term, Name, Arity)
    ;   var(Term),
        var(Type),
        Arity == 0,
        atom(Name)
    ->  '$error'(instantiation_error, functor/4)
    ;   functor(Term, Name, Arity)
    ),
    once(has_type(Type, Term)).

has_type(compound, Term) :- compound(Term).
has_type(atom, Term) :- atom(Term).
has_type(atomic, Term) :- atomic(Term).
has_type(callable, Term) :- callable(Term).

%!  numbervars(?Term, +Start, -End, +Options) is det.
%   As numbervars/3. With singletons(true), a variable that occurs once becomes '$VAR'('_'), and
%   functor_name(Name) replaces '$VAR'. An attributed variable raises an error, or is left alone
%   under attvar(skip); under attvar(bind) it is numbered like any other, and no goal is woken.
numbervars(Term, Start, End, Given) :-
    '$option_list'(Given, Options),
    '$must_be'(integer, Start),
    '$skip_list'(_, Options, Tail),
    ( Tail == [] -> true ; '$must_be'(list, Tail) ),
    read_settings(Options, Name, Action, Anonymous),
    ignore(Name = '$VAR'),
    (   Anonymous == true,
        acyclic_term(Term)
    ->  term_singletons(Term, Singletons),
        Blank =.. [Name, '_'],
        blank_each(Singletons, Blank)
    ;   true
    ),
    (   Name == '$VAR',
        abs(Start) < 1 << 59,
        term_attvars(Term, [])
    ->  numbervars(Term, Start, End)
    ;   term_variables(Term, Variables),
        number_each(Variables, Name, Action, Start, End)
    ).

% Of two settings of one thing, the first counts.
read_settings([], _, _, _).
read_settings([Option|Options], Name, Action, Anonymous) :-
    numbering_option(Option, Setting),
    (   Setting = functor_name(Given)
    ->  '$must_be'(atom, Given),
        ignore(Name = Given)
    ;   Setting = attvar(Given)
    ->  must_be_action(Given),
        ignore(Action = Given)
    ;   Setting = singletons(Given)
    ->  must_be_boolean(Given),
        ignore(Anonymous = Given)
    ;   true
    ),
    read_settings(Options, Name, Action, Anonymous).

numbering_option(Option, Setting) :-
    (   compound(Option),
        compound_name_arity(Option, _, 1)
    ->  Setting = Option
    ;   Option == singletons
    ->  Setting = singletons(true)
    ;   nonvar(Option),
        Option = (Name = Value),
        atom(Name)
    ->  Setting =.. [Name, Value]
    ;   '$must_be'(nonvar, Option),
        '$error'(type_error(option, Option), numbervars/4)
    ).

must_be_action(Action) :-
    '$must_be'(atom, Action),
    (   memberchk(Action, [error, skip, bind])
    ->  true
    ;   '$error'(domain_error(numbervar_option, attvar(Action)), numbervars/4)
    ).

must_be_boolean(Value) :-
    (   ( Value == true ; Value == false )
    ->  true
    ;   '$must_be'(nonvar, Value),
        '$error'(type_error(bool, Value), numbervars/4)
    ).

blank_each([], _).
blank_each([Variable|Variables], Blank) :-
    ( attvar(Variable) -> true ; Variable = Blank ),
    blank_each(Variables, Blank).

number_each([], _, _, End, End).
number_each([Variable|Variables], Name, Action, Number, End) :-
    (   attvar(Variable)
    ->  (   Action == skip
        ->  number_each(Variables, Name, Action, Number, End)
        ;   Action == bind
        ->  del_attrs(Variable),
            number_each([Variable|Variables], Name, Action, Number, End)
        ;   '$error'(type_error(free_of_attvar, Variable), numbervars/4)
        )
    ;   Variable =.. [Name, Number],
        Next is Number + 1,
        number_each(Variables, Name, Action, Next, End)
    ).

%!  var_number(@Term, -Number) is semidet.
%   Term is '$VAR'(Number).
var_number(Term, Number) :-
    nonvar(Term),
    Term = '$VAR'(Number).

%!  term_hash(@Term, +Depth, +Range, -Hash) is det.
%   Hash is below Range and depends on Term down to Depth, or stays unbound if that is not ground.
term_hash(Term, Depth, Range, Hash) :-
    ( integer(Depth), Depth >= 0 -> true ; must_be(nonneg, Depth) ),
    ( integer(Range), Range > 0 -> true ; must_be(positive_integer, Range) ),
    '$term_top'(Term, Depth, Top),
    term_hash(Top, Full),
    ( var(Full) -> true ; Hash is Full mod Range ).

%!  copy_term(@Term, -Copy, -Goals) is det.
%   Copy has no attributes, and Goals would put them back: those that Module:attribute_goals//1
%   gives, or else put_attr/3.
copy_term(Term, Copy, Goals) :-
    term_attvars(Term, Variables),
    findall(Plain,
            (   foldl(variable_goals, Variables, Found, []),
                copy_term_nat(Term-Found, Plain)
            ),
            [Copy-Goals]).

variable_goals(Variable, Goals, Tail) :-
    (   get_attrs(Variable, Attributes)
    ->  goals_of(Attributes, Variable, Goals, Tail)
    ;   Goals = Tail
    ).

goals_of([], _, Goals, Goals).
goals_of(att(Module, Value, More), Variable, Goals, Tail) :-
    (   '$procedure'(Module:attribute_goals(_, _, _), _),
        Module:attribute_goals(Variable, Goals, Rest)
    ->  true
    ;   Goals = [put_attr(Variable, Module, Value)|Rest]
    ),
    goals_of(More, Variable, Rest, Tail).

%!  copy_term(+Variables, @Term, -NewVariables, -Copy) is det.
%!  copy_term_nat(+Variables, @Term, -NewVariables, -Copy) is det.
%   Copy has new variables in place of those in Variables, and shares the others with Term.
copy_term(Variables, Term, NewVariables, Copy) :-
    copy_some(copy_term, Variables, Term, NewVariables, Copy).

copy_term_nat(Variables, Term, NewVariables, Copy) :-
    copy_some(copy_term_nat, Variables, Term, NewVariables, Copy).

copy_some(Copier, Variables, Term, NewVariables, Copy) :-
    term_variables(Variables, Renamed),
    term_variables(Renamed-Term, All),
    append(Renamed, Shared, All),
    copy_term_nat(Renamed-Shared-Variables-Term, Fresh-Shared-NewVariables-Copy),
    call(Copier, Renamed, Fresh).

%!  put_attrs(-Variable, +Attributes) is det.
%   Replaces all the attributes by a chain att(Module, Value, More) that ends in [].
put_attrs(Variable, Attributes) :-
    ( var(Variable) -> true ; must_be(var, Variable) ),
    del_attrs(Variable),
    put_each(Attributes, Variable).

put_each(Attributes, Variable) :-
    (   Attributes == []
    ->  true
    ;   nonvar(Attributes),
        Attributes = att(Module, Value, More)
    ->  put_attr(Variable, Module, Value),
        put_each(More, Variable)
    ;   must_be(oneof([[]]), Attributes)
    ).

%!  blob(@Term, ?Type) is semidet.
%   Type is `text` for an atom, `stream`, `clause` for a reference, or the name of a C pointer's
%   type.
blob(Term, Type) :-
    (   '$blob_type'(Term, Name)
    ->  Type = Name
    ;   atom(Term)
    ->  Type = text
    ;   subsumes_term('$stream'(_), Term)
    ->  Type = stream
    ;   subsumes_term('$clause'(_), Term),
        Type = clause
    ).

%!  current_atom(?Atom) is nondet.
%   Atom exists now.
current_atom(Atom) :-
    (   var(Atom)
    ->  '$atoms'(Atoms),
        '$member'(Atom, Atoms)
    ;   atom(Atom)
    ).
