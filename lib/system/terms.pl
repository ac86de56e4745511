% The built-ins on terms, numbers and texts that are written in Prolog.
:- module('$terms',
          [ (\=@=)/2, (?=)/2, cyclic_term/1, nonground/2, is_most_general_term/1, functor/4,
            numbervars/4, var_number/2, term_hash/4, copy_term/3, put_attrs/2,
            blob/2, rational/1, rational/3, divmod/4, float_class/2, term_string/3,
            normalize_space/2, text_concat/3, atomic_concat/3, sub_atom_icasechk/3,
            get_string_code/3, string_bytes/3, copy_term/4, copy_term_nat/4, float_parts/4,
            bounded_number/3, atom_prefix/2, write_length/3, current_atom/1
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

%!  cyclic_term(@Term) is semidet.
%   Term holds a cycle.
cyclic_term(Term) :-
    \+ acyclic_term(Term).

%!  nonground(@Term, -Variable) is semidet.
%   Variable is the first in Term.
nonground(Term, Variable) :-
    term_variables(Term, [Variable|_]).

%!  is_most_general_term(@Term) is semidet.
%   Term is an atom, or a compound term or a list whose parts are all different variables.
is_most_general_term(Term) :-
    (   atom(Term)
    ->  true
    ;   is_list(Term)
    ->  term_variables(Term, Variables),
        Variables == Term
    ;   compound(Term),
        compound_name_arguments(Term, _, Arguments),
        is_most_general_term(Arguments)
    ).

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
    once(( '$member'(Type, [compound, atom, atomic, callable]), call(Type, Term) )).

%!  numbervars(?Term, +Start, -End, +Options) is det.
%   As numbervars/3. With singletons(true), a variable that occurs once becomes '$VAR'('_');
%   functor_name(Name) replaces '$VAR'; attvar(skip) and attvar(bind) allow attributed variables.
numbervars(Term, Start, End, Options) :-
    '$must_be'(integer, Start),
    '$must_be'(list, Options),
    '$option'(functor_name(Name), Options, '$VAR'),
    '$option'(attvar(Action), Options, error),
    (   memberchk(singletons(true), Options),
        acyclic_term(Term)
    ->  term_singletons(Term, Singletons),
        Anonymous =.. [Name, '_'],
        exclude(attvar, Singletons, Plain),
        maplist(=(Anonymous), Plain)
    ;   true
    ),
    term_variables(Term, Variables),
    foldl(number_variable(Name, Action), Variables, Start, End).

number_variable(Name, Action, Variable, Number, Next) :-
    (   attvar(Variable),
        Action \== bind
    ->  (   Action == skip
        ->  Next = Number
        ;   '$error'(type_error(free_of_attvar, Variable), numbervars/4)
        )
    ;   del_attrs(Variable),
        Variable =.. [Name, Number],
        Next is Number + 1
    ).

%!  var_number(@Term, -Number) is semidet.
%   Term is '$VAR'(Number).
var_number(Term, Number) :-
    nonvar(Term),
    Term = '$VAR'(Number).

%!  term_hash(@Term, +Depth, +Range, -Hash) is det.
%   Hash is below Range and depends on Term down to Depth, or stays unbound if that is not ground.
term_hash(Term, Depth, Range, Hash) :-
    must_be(nonneg, Depth),
    must_be(positive_integer, Range),
    top_of(Depth, Term, Top),
    term_hash(Top, Full),
    ( var(Full) -> true ; Hash is Full mod Range ).

top_of(Depth, Term, Top) :-
    (   Depth =:= 0
    ->  Top = []
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        Less is Depth - 1,
        maplist(top_of(Less), Arguments, Tops),
        compound_name_arguments(Top, Name, Tops)
    ;   Top = Term
    ).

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
    must_be(var, Variable),
    del_attrs(Variable),
    put_each(Attributes, Variable).

put_each(Attributes, Variable) :-
    '$must_be'(nonvar, Attributes),
    (   Attributes = att(Module, Value, More)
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

% Numbers.

%!  rational(@Term) is semidet.
%!  rational(@Term, -Numerator, -Denominator) is semidet.
%   Term is an integer, since those are the only rational numbers.
rational(Term) :-
    integer(Term).

rational(Term, Term, 1) :-
    integer(Term).

%!  divmod(+Dividend, +Divisor, -Quotient, -Remainder) is det.
%   Both div and mod.
divmod(Dividend, Divisor, Quotient, Remainder) :-
    '$must_be'(integer, Dividend),
    '$must_be'(integer, Divisor),
    Quotient is Dividend div Divisor,
    Remainder is Dividend mod Divisor.

%!  float_class(+Float, -Class) is det.
%   Class is `nan`, `infinite`, `zero`, `subnormal` or `normal`.
float_class(Float, Class) :-
    '$must_be'(float, Float),
    (   Float =\= Float
    ->  Class = nan
    ;   abs(Float) =:= inf
    ->  Class = infinite
    ;   Float =:= 0
    ->  Class = zero
    ;   abs(Float) < 2.2250738585072014e-308
    ->  Class = subnormal
    ;   Class = normal
    ).

%!  float_parts(+Number, -Mantissa, -Base, -Exponent) is det.
%   Number is Mantissa * 2 ** Exponent, where the size of Mantissa is 0.0, or from 0.5 up to 1.0.
float_parts(Number, Mantissa, 2, Exponent) :-
    '$must_be'(number, Number),
    Float is float(Number),
    (   float_class(Float, Class),
        memberchk(Class, [normal, subnormal])
    ->  normalize_float(Float, 0, Mantissa, Exponent)
    ;   Mantissa-Exponent = Float-0
    ).

normalize_float(Float, Power, Mantissa, Exponent) :-
    (   ( abs(Float) >= 1 -> Step = 1 ; abs(Float) < 0.5 -> Step = -1 )
    ->  Nearer is Float / 2.0 ** Step,
        Next is Power + Step,
        normalize_float(Nearer, Next, Mantissa, Exponent)
    ;   Mantissa-Exponent = Float-Power
    ).

%!  bounded_number(?Low, ?High, +Number) is semidet.
%   Number is strictly between Low and High. If both are unbound, they become its neighbours.
bounded_number(Low, High, Number) :-
    '$must_be'(number, Number),
    (   \+ ( var(Low), var(High) )
    ->  Low < Number,
        Number < High
    ;   integer(Number)
    ->  Low is Number - 1,
        High is Number + 1
    ;   abs(Number) < inf,
        Low is nexttoward(Number, -inf),
        High is nexttoward(Number, inf)
    ).

% Texts.

%!  term_string(?Term, ?String, +Options) is semidet.
%   As term_string/2, with the options of read_term/2 or write_term/2.
term_string(Term, String, Options) :-
    (   nonvar(String)
    ->  read_term_from_atom(String, Term, Options)
    ;   format(string(String), "~W", [Term, [quoted(true)|Options]])
    ).

%!  normalize_space(+Output, +Text) is det.
%   Writes Text to a stream or a sink of format/3, with one space between words and none at the
%   ends.
normalize_space(Output, Text) :-
    Layout = " \t\n\r\v\f\x85\\xA0\\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\c
              \u2008\u2009\u200A\u2028\u2029\u202F\u205F\u3000",
    split_string(Text, Layout, Layout, Words),
    atomic_list_concat(Words, ' ', Normal),
    format(Output, "~w", [Normal]).

%!  text_concat(?Front, ?Back, ?Whole) is nondet.
%   As atom_concat/3 for any texts. What is unbound takes the form of the first that is not an atom.
text_concat(Front, Back, Whole) :-
    Texts = [Front, Back, Whole],
    (   '$member'(Text, Texts),
        nonvar(Text),
        text_form(Text, Form)
    ->  true
    ;   Form = atom
    ),
    maplist(given_string, Texts, [A, B, C]),
    string_concat(A, B, C),
    maplist(take_form(Form), Texts, [A, B, C]).

text_form(Text, string) :- string(Text).
text_form([First|_], Form) :- ( integer(First) -> Form = codes ; Form = chars ).

given_string(Text, String) :-
    ( var(Text) -> true ; string_codes(Text, Codes), string_codes(String, Codes) ).

take_form(Form, Text, String) :-
    (   var(Text)
    ->  Sink =.. [Form, Text],
        format(Sink, "~w", [String])
    ;   given_string(Text, String)
    ).

%!  atomic_concat(+Front, +Back, -Atom) is det.
%   Joins two atomic terms.
atomic_concat(Front, Back, Atom) :-
    '$must_be'(atomic, Front),
    '$must_be'(atomic, Back),
    atomic_list_concat([Front, Back], Atom).

%!  atom_prefix(+Atom, +Prefix) is semidet.
%   Atom begins with Prefix.
atom_prefix(Atom, Prefix) :-
    '$must_be'(atomic, Prefix),
    sub_atom(Atom, 0, _, _, Prefix).

%!  write_length(@Term, -Length, +Options) is semidet.
%   write_term/2 would write Length characters. Fails if that is above the option max_length(Limit).
write_length(Term, Length, Options) :-
    format(string(Text), "~W", [Term, Options]),
    string_length(Text, Length),
    \+ ( memberchk(max_length(Limit), Options), Length > Limit ).

%!  sub_atom_icasechk(+Text, ?Start, +Part) is semidet.
%   Part first occurs in Text after Start characters, whatever the case of the letters.
sub_atom_icasechk(Text, Start, Part) :-
    downcase_atom(Text, Whole),
    downcase_atom(Part, Wanted),
    once(sub_atom(Whole, Start, _, _, Wanted)).

%!  get_string_code(+Position, +Text, -Code) is det.
%   As string_code/3, but a position outside the text is an error.
get_string_code(Position, Text, Code) :-
    string_length(Text, Length),
    '$must_be'(integer, Position),
    (   between(1, Length, Position)
    ->  string_code(Position, Text, Code)
    ;   '$error'(domain_error(range(1, Length), Position), get_string_code/3)
    ).

%!  string_bytes(?Text, ?Bytes, +Encoding) is det.
%   Bytes is the list of the bytes of Text in an encoding.
string_bytes(Text, Bytes, Encoding) :-
    (   nonvar(Text)
    ->  '$encode'(Text, Encoding, Bytes)
    ;   must_be(list(between(0, 255)), Bytes),
        '$decode'(Bytes, Encoding, Text)
    ).
