% The words of the library's errors and warnings.

:- module(defeasible_messages, []).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(common/text), [abbreviated/2]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(defeasible/wording), [clause_text/2, clause_text/3, name_text/3, place_text/2]).

:- multifile prolog:message//1, prolog:error_message//1.

prolog:message(error(Formal, Context)) -->
    { subsumes_term(delp_rule(_, _, _, _), Context),
      Context = delp_rule(Rule, Names, Instance, Place)
    },
    (   { Formal == instantiation_error }
    ->  ['a rule is not ground when it is used']
    ;   translate_message(error(Formal, _))
    ),
    clause_line('', Names, Rule-Place),
    (   { Rule =@= Instance }
    ->  []
    ;   { copy_term(Rule-Names, Instance-Renamed), clause_text(Instance, Renamed, Text) },
        [nl, 'used as ~w'-[Text]]
    ).
prolog:message(delp_prolog_clause(Indicator)) -->
    ['~q has a Prolog clause, which only a goal in braces can call'-[Indicator], nl],
    ['to define the literal, write <- or -< in place of :-'].
prolog:message(delp_idle_priority(Higher > Lower, Names, Flaw)) -->
    { maplist(name_text(Names), [Higher, Lower], Sides) },
    ['the priority ~w > ~w has no effect: '-Sides],
    flaw(Flaw, Names).
prolog:message(delp_unknown_criterion(Name)) -->
    ['~q is not a criterion, so this is only a fact'-[Name], nl],
    ['write more_specific or rules_priorities, or give a predicate to delp_preference/1'].
prolog:message(delp_priority_fact(Higher, Lower)) -->
    ['has_priority/2 has no rule in it here, so this is only a fact', nl],
    ['write each rule in parentheses, or ~q > ~q for labels'-[Higher, Lower]].
prolog:message(delp_hidden_literal(Indicator)) -->
    ['~q is the Prolog predicate here; delp_warranted/1 asks for the literal'-[Indicator]].

prolog:error_message(delp_malformed(Expected, Culprit)) -->
    { var(Culprit) -> Text = "a variable" ; clause_text(Culprit, Text) },
    complaint(Expected, Text),
    ( { nonvar(Culprit), advice(Culprit, Advice) } -> [nl, '~w'-[Advice]] ; [] ).
prolog:error_message(delp_contradiction(Atom, For, Against)) -->
    { maplist(clause_text, [Atom, ~Atom], Texts), Texts = [Positive, Negative] },
    ['the facts and strict rules derive both ~w and ~w'-Texts],
    [nl, '~w follows from'-[Positive]], clause_lines(For),
    [nl, '~w follows from'-[Negative]], clause_lines(Against).
prolog:error_message(delp_priority_cycle(Higher, Lower)) -->
    { maplist(name_text([]), [Higher, Lower, Higher], Sides) },
    ['the priority ~w > ~w would put ~w above itself'-Sides].
prolog:error_message(delp_naf_cycle(Body)) -->
    { clause_text(naf Body, Text) },
    ['~w depends on itself; "not" may be used in a cycle'-[Text]].
prolog:error_message(domain_error(delp_preference, Name)) -->
    ['~q is not specificity, priorities or a predicate of two arguments'-[Name]].
prolog:error_message(existence_error(delp_predicate, Indicator)) -->
    ['the defeasible program never names ~q'-[Indicator]].
prolog:error_message(delp_endless(Atom)) -->
    { abbreviated(Atom, Short), clause_text(Short, Text) },
    ['the rules seem to give no end of literals such as ~w'-[Text], nl],
    ['if there is an end, a larger --stack-limit allows more'].

flaw(no_label(Label), _) -->
    ['no rule has the label ~q'-[Label], nl],
    ['write "~q:" before the head of a rule, or correct the name'-[Label]].
flaw(no_rule(Rule), Names) -->
    { name_text(Names, Rule, Text) },
    ['the program has no rule ~w'-[Text], nl],
    ['write the rule as the program has it, with its body in the same order, or write its label'].
flaw(strict(Name), Names) -->
    { name_text(Names, Name, Text) },
    ['~w is a strict rule, which always holds'-[Text], nl],
    ['write -< in place of <- to let it be compared'].
flaw(circular, _) -->
    ['the other priorities lead back to it', nl, 'remove one of those in the cycle'].
flaw(unconsulted(Criteria), _) -->
    { maplist(criterion_term, Criteria, Terms) },
    ['the criterion in force never consults priorities', nl],
    ['write :- delp_preference(~W).'-[[priorities|Terms], [quoted(true), spacing(next_argument)]]].

criterion_term(Criterion, Term) :-
    ( Criterion = closure(_:Closure) -> Term = Closure ; Term = Criterion ).

complaint(literal, Text) --> ['expected a literal, but found ~w'-[Text]].
complaint(label, Text) --> ['expected the label of a rule, but found ~w'-[Text]].
complaint(goal, Text) --> ['expected a Prolog goal in the braces, but found ~w'-[Text]].
complaint(assumption, Text) --> ['~w cannot be inside naf'-[Text]].

advice((_ ; _), 'write a rule for each alternative').
advice(\+ _, 'write "not" for default negation, or "naf" for negation as failure').
advice(not _, '"not" belongs in a body, before one literal; strong negation is ~').
advice(_:_, 'a label belongs before the head of a rule').
advice(_ =.. _, 'a Prolog goal goes in braces').
advice((_ -> _), 'a Prolog goal goes in braces').
advice((_ :- _), 'a rule has <- or -< in place of :-').

clause_lines([]) --> [].
clause_lines([Reason|Reasons]) --> clause_line('    ', [], Reason), clause_lines(Reasons).

clause_line(Indent, Names, Clause-Place) -->
    { clause_text(Clause, Names, Text), place_text(Place, Where) },
    [nl, '~w~w.  % ~w'-[Indent, Text, Where]].
