% Lazy rewriting: an argument is evaluated when a rule needs it, and only once. It takes the same
% rules as innermost rewriting does, and hands to the compiled code whatever that is sure to finish.
%
% A node is one of these, in which the arguments of Term and Call are nodes:
%
%   data(Normal)
%   cell(Term, Lazy, Normal)            Normal becomes value(Value)
%   thunk(Call, Lazy, Outcome, Name)    Outcome becomes `stuck`, or to(Node) with a node that is no
%                                       thunk. Name is `none` or, for a constraint, named(Value)
%
% Lazy is `true` if the node was made with a call of a lazy function in it. Evaluating binds these
% variables, so it never fails, and gives its verdicts as values.
%
% A machine is machine(Theory, Mode, Constants, Misses). With the mode `all`, no recursive call is made
% before it is needed; with `endless` or `solving` that holds for those that lead to an endless rule.
% Constants is an open list of Name-Node, and Misses counts the calls since the last ground one.

:- module(equational_lazy,
          [ lazy_normal_form/4, data_node/3, call_thunk/4, outermost/3, normal/3, settled/2,
            find_clash/4, mapped/3
          ]).

:- use_module(library(apply), [foldl/5, maplist/3, maplist/4]).
:- use_module(library(equational/endless), [is_endless/3]).
:- use_module(library(equational/numerals), [aligned/5, is_natural/1, is_successor/3]).
:- use_module(library(equational/rules), [argument/2]).

:- meta_predicate mapped(2, +, -).

%!  lazy_normal_form(+Theory, +Mode, +Term, -Normal) is det.
lazy_normal_form(Theory, Mode, Term, Normal) :-
    Machine = machine(Theory, Mode, _, 0),
    node(Machine, Term, Node),
    normal(Machine, Node, Normal).

% Making nodes. The variables of a rule are bound to '$node'(Node).

node(Machine, Term, Node) :-
    arg(1, Machine, Theory),
    (   var(Term)
    ->  Node = data(Term)
    ;   Term = '$node'(Own)
    ->  Node = Own
    ;   mapped(node(Machine), Term, Applied),
        (   Theory:function(Term)
        ->  call_node(Machine, Applied, Node)
        ;   data_node(Theory, Applied, Node)
        )
    ).

%!  mapped(:Goal, +Term, -Mapped) is semidet.
mapped(Goal, Term, Mapped) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        maplist(Goal, Arguments, Parts),
        compound_name_arguments(Mapped, Name, Parts)
    ;   Mapped = Term
    ).

%!  data_node(+Theory, +Term, -Node) is det.
%   The arguments of Term are nodes, and no rule is to rewrite it.
data_node(Theory, Term, Node) :-
    (   mapped(settled, Term, Plain)
    ->  with_integer(Theory, Plain, Value),
        Node = data(Value)
    ;   ( has_lazy(Term) -> Lazy = true ; Lazy = false ),
        Node = cell(Term, Lazy, _)
    ).

with_integer(Theory, Term, Value) :-
    ( is_successor(Theory, Term, Less), is_natural(Less) -> Value is Less + 1 ; Value = Term ).

call_node(Machine, Call, Node) :-
    Machine = machine(Theory, Mode, Constants, _),
    (   ( Mode == all -> Theory:bounded(Call) ; \+ Theory:lazy(Call) ),
        mapped(settled, Call, Plain)
    ->  compiled(Machine, Plain, Normal),
        Node = data(Normal)
    ;   atom(Call),
        Mode \== solving
    ->  memberchk(Call-Node, Constants),
        ( var(Node) -> call_thunk(Theory, Call, none, Node) ; true )
    ;   call_thunk(Theory, Call, none, Node)
    ).

compiled(machine(Theory, Mode, _, _), Call, Normal) :-
    ( Mode == solving -> Theory:reduce_in_search(Call, Normal) ; Theory:reduce(Call, Normal) ).

%!  call_thunk(+Theory, +Call, +Name, -Thunk) is det.
call_thunk(Theory, Call, Name, thunk(Call, Lazy, _, Name)) :-
    ( ( Theory:lazy(Call) ; has_lazy(Call) ) -> Lazy = true ; Lazy = false ).

has_lazy(Term) :-
    argument(Term, Node),
    arg(2, Node, true).

%!  settled(+Node, -Normal) is semidet.
%   Node has been evaluated in full.
settled(data(Normal), Normal).
settled(cell(_, _, Value), Normal) :-
    nonvar(Value),
    Value = value(Normal).
settled(thunk(_, _, Outcome, _), Normal) :-
    nonvar(Outcome),
    Outcome = to(Node),
    settled(Node, Normal).

% Evaluating.

%!  outermost(+Machine, +Node, -Head) is det.
%   Head is data or a cell. The value of a constraint that no rule rewrites is an unknown.
outermost(Machine, Node, Head) :-
    (   Node = thunk(Call, Lazy, Outcome, Name)
    ->  ( var(Outcome) -> outcome(Machine, Call, Outcome) ; true ),
        (   Outcome = to(Known)
        ->  Head = Known
        ;   Name = named(Value)
        ->  Head = data(Value)
        ;   Head = cell(Call, Lazy, _)
        )
    ;   Head = Node
    ).

outcome(Machine, Call, Outcome) :-
    Machine = machine(Theory, _, _, _),
    ( Theory:leaps(Call) -> evaluate_operands(Machine, Call) ; true ),
    (   mapped(settled, Call, Plain),
        is_finite(Machine, Plain)
    ->  compiled(Machine, Plain, Normal),
        ( Normal == Plain -> Outcome = stuck ; Outcome = to(data(Normal)) )
    ;   functor(Call, Name, Arity),
        functor(Left, Name, Arity),
        findall(rule(Left, Literals, Right), Theory:rule(Left, _, Right, Literals, _), Rules),
        first_rule(Rules, Machine, Call, Outcome)
    ).

% A rule leaps only on whole integers. A comparison with a small one can do without them.
evaluate_operands(Machine, Call) :-
    Machine = machine(Theory, Mode, _, _),
    Call =.. [_|Operands],
    (   Mode == all
    ->  ( Theory:operation(Call, sum) -> maplist(outermost(Machine), Operands, _) ; true )
    ;   (   Theory:operation(Call, _)
        ;   argument(Call, Operand),
            settled(Operand, Number),
            integer(Number),
            Number > 1000
        )
    ->  maplist(normal(Machine), Operands, _)
    ;   true
    ).

is_finite(Machine, Call) :-
    Machine = machine(Theory, Mode, _, _),
    (   Mode == all
    ->  Theory:bounded(Call)
    ;   Theory:lazy(Call)
    ->  \+ Theory:stream(Call),
        is_ground(Machine, Call)
    ;   true
    ).

% The test walks the call, which may grow with each step. So after many misses it is made seldom.
is_ground(Machine, Call) :-
    arg(4, Machine, Misses),
    (   ( Misses < 256 -> true ; Misses =:= 1 << msb(Misses) ),
        ground(Call)
    ->  nb_setarg(4, Machine, 0)
    ;   More is Misses + 1,
        nb_setarg(4, Machine, More),
        fail
    ).

first_rule([], _, _, stuck).
first_rule([rule(Left, Literals, Right)|Rules], Machine, Call, Outcome) :-
    (   is_ruled_out(Machine, Left, cell(Call, _, _))
    ->  Truth = false
    ;   match(Machine, Left, cell(Call, _, _), true, Matches),
        conditions(Literals, Machine, Matches, Truth)
    ),
    (   Truth == true
    ->  node(Machine, Right, Node),
        outermost(Machine, Node, Head),
        Outcome = to(Head)
    ;   first_rule(Rules, Machine, Call, Outcome)
    ).

% What is known already may spare the evaluation of an argument further left.
is_ruled_out(Machine, Pattern, Node) :-
    nonvar(Pattern),
    (   Node = thunk(_, _, Outcome, _)
    ->  nonvar(Outcome),
        Outcome = to(Head)
    ;   Head = Node
    ),
    (   parts(Machine, Pattern, Head, Patterns, Nodes)
    ->  any_ruled_out(Patterns, Nodes, Machine)
    ;   true
    ).

any_ruled_out([Pattern|Patterns], [Node|Nodes], Machine) :-
    ( is_ruled_out(Machine, Pattern, Node) -> true ; any_ruled_out(Patterns, Nodes, Machine) ).

% Fails if the outermost symbols differ.
parts(machine(Theory, _, _, _), Pattern, Head, Patterns, Nodes) :-
    arg(1, Head, Term),
    nonvar(Term),
    aligned(Theory, Pattern, Term, Wanted, Found),
    same_symbol(Wanted, Found, Patterns, Arguments),
    argument_nodes(Head, Arguments, Nodes).

same_symbol(A, B, As, Bs) :-
    (   compound(A)
    ->  compound(B),
        compound_name_arity(A, Name, Arity),
        compound_name_arity(B, Name, Arity),
        compound_name_arguments(A, _, As),
        compound_name_arguments(B, _, Bs)
    ;   A == B,
        As-Bs = []-[]
    ).

argument_nodes(data(_), Arguments, Nodes) :-
    maplist(data, Arguments, Nodes).
argument_nodes(cell(_, _, _), Nodes, Nodes).

data(Term, data(Term)).

match(Machine, Pattern, Node, Truth0, Truth) :-
    (   Truth0 == false
    ->  Truth = false
    ;   var(Pattern)
    ->  Pattern-Truth = '$node'(Node)-true
    ;   Pattern = '$node'(Earlier)
    ->  compared(equal, Machine, Earlier, Node, Truth)
    ;   outermost(Machine, Node, Head),
        (   parts(Machine, Pattern, Head, Patterns, Nodes)
        ->  foldl(match(Machine), Patterns, Nodes, true, Truth)
        ;   Truth = false
        )
    ).

conditions(Literals, Machine, Truth0, Truth) :-
    (   Truth0 == true,
        Literals = [Literal|Later]
    ->  Literal =.. [Kind|Sides],
        maplist(node(Machine), Sides, [A, B]),
        compared(Kind, Machine, A, B, Holds),
        conditions(Later, Machine, Holds, Truth)
    ;   Truth = Truth0
    ).

compared(Kind, Machine, A, B, Truth) :-
    find_clash(Machine, A, B, Clash),
    (   Clash == true
    ->  ( Kind == differ -> Truth = true ; Truth = false )
    ;   maplist(normal(Machine), [A, B], [X, Y]),
        arg(1, Machine, Theory),
        ( Kind == differ -> Theory:apart(X, Y, Truth) ; X == Y -> Truth = true ; Truth = false )
    ).

%!  find_clash(+Machine, +A, +B, -Clash) is det.
%   Evaluates both nodes in step, but for what faces an unknown. Stops at the first constructors
%   that differ, and binds Clash to `true`.
find_clash(Machine, A, B, Clash) :-
    (   ( Clash == true ; is_unknown(A) ; is_unknown(B) )
    ->  true
    ;   maplist(outermost(Machine), [A, B], [HeadA, HeadB]),
        arg(1, Machine, Theory),
        arg(1, HeadA, X),
        arg(1, HeadB, Y),
        (   ( var(X) ; var(Y) ; Theory:function(X) ; Theory:function(Y) )
        ->  true
        ;   HeadA-HeadB = data(_)-data(_)
        ->  ( Theory:apart(X, Y, Truth), Truth == true -> Clash = true ; true )
        ;   aligned(Theory, X, Y, X1, Y1),
            same_symbol(X1, Y1, Xs, Ys)
        ->  maplist(argument_nodes, [HeadA, HeadB], [Xs, Ys], [As, Bs]),
            find_clashes(As, Bs, Machine, Clash)
        ;   Clash = true
        )
    ).

find_clashes([], [], _, _).
find_clashes([A|As], [B|Bs], Machine, Clash) :-
    find_clash(Machine, A, B, Clash),
    find_clashes(As, Bs, Machine, Clash).

is_unknown(data(Term)) :-
    var(Term).

%!  normal(+Machine, +Node, -Normal) is det.
%   Inside a call that no rule rewrites, like a conditional that is undecided, the endless calls are
%   left as they are.
normal(Machine, Node, Normal) :-
    outermost(Machine, Node, Head),
    arg(1, Machine, Theory),
    (   Node = thunk(Call, _, stuck, named(Value))
    ->  mapped(unless_endless(Machine), Call, _),
        Normal = Value
    ;   settled(Head, Known)
    ->  Normal = Known
    ;   Head = cell(Term, _, Value),
        (   Theory:function(Term)
        ->  mapped(unless_endless(Machine), Term, Normal)
        ;   mapped(normal(Machine), Term, Plain),
            with_integer(Theory, Plain, Normal)
        ),
        Value = value(Normal)
    ).

unless_endless(Machine, Node, Term) :-
    arg(1, Machine, Theory),
    (   \+ leads_to_endless(Theory, Node)
    ->  normal(Machine, Node, Term)
    ;   Node = thunk(_, _, _, named(Value))
    ->  Term = Value
    ;   pending(Node, Applied),
        mapped(unless_endless(Machine), Applied, Plain),
        with_integer(Theory, Plain, Term)
    ).

% What is left to evaluate of a node that is not settled.
pending(cell(Term, _, _), Term).
pending(thunk(Call, _, Outcome, _), Term) :-
    ( nonvar(Outcome), Outcome = to(Head) -> pending(Head, Term) ; Term = Call ).

leads_to_endless(Theory, Node) :-
    \+ settled(Node, _),
    arg(2, Node, true),
    pending(Node, Term),
    (   Theory:lazy(Term),
        mapped(known_part, Term, Call),
        is_endless(Theory, open, Call)
    ->  true
    ;   argument(Term, Argument),
        leads_to_endless(Theory, Argument)
    ->  true
    ).

known_part(Node, Part) :-
    ( settled(Node, Normal) -> Part = Normal ; true ).
