:- use_module(library(optparse)).

:- multifile optparse:parse_type/3.

optparse:parse_type(shout, Codes, Loud) :-
    atom_codes(Quiet, Codes),
    upcase_atom(Quiet, Loud).

specification(
    [ [opt(verbose), type(boolean), shortflags([v]), longflags([verbose]), help('Say more')],
      [ opt(jobs), type(integer), default(1), meta('N'), shortflags([j, p]), longflags([jobs, parallel]),
        help('Run so many jobs side by side, which is worth doing only on a machine that has a processor for each of them')
      ],
      [opt(out), type(atom), default('a.out'), shortflags([o]), help(['Write to this file,', '  or to -'])],
      [opt(scale), type(float), default(0.5), longflags(['scale-factor'])],
      [opt(goal), default(true), shortflags([g])],
      [opt(hidden), default([1, 2])]
    ]).

given(Arguments, Options, Positional) :-
    given(Arguments, [], Options, Positional).

% The options that are not as they would be with no arguments.
given(Arguments, How, Options, Positional) :-
    specification(Specification),
    opt_parse(Specification, [], Defaults, [], How),
    opt_parse(Specification, Arguments, All, Positional, How),
    exclude([Option]>>( member(Default, Defaults), Default =@= Option ), All, Options).

% SWI-Prolog prints a complaint as well.
quietly(Goal) :-
    with_output_to(string(_), Goal).
