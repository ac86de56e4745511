% The words of the library's errors and warnings.

:- module(defeasible_messages, []).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(common/text), [abbreviated/2]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(defeasible/wording), [clause_text/2, clause_text/3, place_text/2]).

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
    ['the priority ~q > ~q would put ~q above itself'-[Higher, Lower, Higher]].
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
