% The order that priorities put on rules. Each side of a priority is a name: a label, or a rule
% without its label, which stands for its instances.

:- module(defeasible_priorities,
          [has_name/2, names_below/2, name_among/3, is_circular/2, named_rule/2]).

:- use_module(library(apply), [partition/4]).
:- use_module(library(defeasible/derivation), []).
:- use_module(library(defeasible/reach), [reachable/3]).
:- use_module(library(defeasible/syntax)).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_intersection/3]).

%!  has_name(+Rule, -Name) is nondet.
%   Name is the label of Rule, or Rule itself if some priority has it.
has_name(Rule, Label) :-
    rule_label(Rule, Label).
has_name(Rule, Name) :-
    \+ \+ defeasible_derivation:ranked_rule(_),
    without_label(Rule, Name),
    \+ \+ defeasible_derivation:ranked_rule(Name).

%!  names_below(+Name, -Below) is det.
%   Below is for name_among/3. Priorities are transitive.
names_below(Name, below(Labels, Rules)) :-
    findall(Lower, defeasible_derivation:priority(Name, Lower, _), Nearest),
    reachable(next_below, Nearest, Found),
    sort(Found, Names),
    partition(is_rule, Names, Rules, Labels).

next_below(Name, Lower) :-
    alias(Name, Alias),
    defeasible_derivation:priority(Alias, Lower, _).

% A chain of priorities may reach a rule by its label and leave it by its text, or the reverse.
alias(Name, Name).
alias(Name, Alias) :-
    \+ \+ defeasible_derivation:ranked_rule(_),
    named_rule(Name, Rule),
    ( is_rule(Name) -> rule_label(Rule, Alias) ; without_label(Rule, Alias) ).

%!  name_among(+Names, +Below, -Name) is semidet.
%   Names is an ordered set.
name_among(Names, below(Labels, Rules), Name) :-
    (   ord_intersection(Names, Labels, [Label|_])
    ->  Name = Label
    ;   member(Rule, Rules),
        member(Name, Names),
        \+ Name \= Rule
    ->  true
    ).

%!  is_circular(+Higher, +Lower) is semidet.
%   A priority between these would put some instance above itself. Where variables stand inside
%   structures, a chain through ever new instances might not end, so that counts as a cycle too.
is_circular(Higher, Lower) :-
    copy_term(Higher, Any),
    leads_back(Any, Lower),
    (   ( member(Rule, [Higher, Lower]) ; defeasible_derivation:ranked_rule(Rule) ),
        has_open_structure(Rule)
    ->  true
    ;   leads_back(Higher, Lower)
    ).

% The target travels with each name, since the chain may give values to the variables they share.
leads_back(Target, Start) :-
    reachable(next_in_chain, [Target-Start], Reached),
    \+ \+ ( member(Instance-Name, Reached), alias(Name, Instance) ).

next_in_chain(Target-Name, Target-Lower) :-
    next_below(Name, Lower).

has_open_structure(Name) :-
    is_rule(Name),
    parse_clause(Name, rule(_, Head, Parts)),
    member(Part, [literal(Head)|Parts]),
    arg(1, Part, Literal),
    \+ is_open(Literal),
    signed(Literal, _, Atom),
    compound(Atom),
    arg(_, Atom, Argument),
    compound(Argument),
    \+ ground(Argument).

%!  named_rule(+Name, -Rule) is nondet.
%   Rule is in the program, as it was written or an instance of that.
named_rule(Name, Rule) :-
    (   is_rule(Name)
    ->  arg(1, Name, Head),
        defeasible_derivation:rule(_, _, _, Head, Rule),
        without_label(Rule, Name)
    ;   defeasible_derivation:label(Name, Key),
        defeasible_derivation:rule(Key, _, _, _, Rule)
    ).
