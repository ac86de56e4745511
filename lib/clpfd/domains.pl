% Giving variables their domains, and asking for them.
:- module(clpfd_domains,
          [ op(700, xfx, [in, ins]), op(450, xfx, ..),
            (in)/2, (ins)/2, fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2
          ]).

:- use_module(library(clpfd/checks)).
:- use_module(library(clpfd/intervals)).

%!  in(?Variable, +Domain) is semidet.
%!  ins(+Variables, +Domain) is semidet.
%   Each variable is in Domain: an integer, `Low..High` or `Domain \/ Domain`. Low may be `inf`, and
%   High `sup`.
Variable in Domain :-
    [Variable] ins Domain.

Variables ins Domain :-
    (   nonvar(Domain),
        Domain = Low..High,
        integer(Low),
        integer(High)
    ->  '$fd_in'(Variables, [Low-High])
    ;   domain_set(Domain, Set),
        '$fd_in'(Variables, Set)
    ).

%!  fd_var(@Term) is semidet.
%   Term is a variable with integer constraints.
fd_var(Term) :-
    get_attr(Term, clpfd, _).

%!  fd_inf(@Variable, -Low) is det.
%!  fd_sup(@Variable, -High) is det.
%   The least or the greatest value that is left, or else `inf` or `sup`.
fd_inf(Variable, Low) :-
    '$fd_bounds'(Variable, Low, _).

fd_sup(Variable, High) :-
    '$fd_bounds'(Variable, _, High).

%!  fd_size(@Variable, -Size) is det.
%   How many values are left, or `sup`.
fd_size(Variable, Size) :-
    '$fd_size'(Variable, Size).

%!  fd_dom(@Variable, -Domain) is det.
%   The values that are left, as in/2 takes them.
fd_dom(Variable, Domain) :-
    '$fd_set'(Variable, Set),
    set_domain(Set, Domain).

%!  fd_degree(@Variable, -Count) is det.
%   How many constraints still wait on the variable.
fd_degree(Variable, Count) :-
    must_be_term(Variable),
    '$fd_degree'(Variable, Count).
