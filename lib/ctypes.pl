% Classes of character codes, under the names of the Quintus library.

:- module(ctypes,
          [ is_alnum/1, is_alpha/1, is_ascii/1, is_cntrl/1, is_csym/1, is_csymf/1, is_digit/1,
            is_graph/1, is_print/1, is_lower/1, is_upper/1, is_period/1, is_punct/1, is_quote/1,
            is_space/1, is_white/1, is_endfile/1, is_endline/1, is_newline/1, is_newpage/1,
            is_paren/2, is_digit/3, to_lower/2, to_upper/2, upper_lower/2
          ]).

%!  is_alnum(?Code) is nondet.
%   Code is a letter or a digit.
is_alnum(Code) :-
    code_type(Code, alnum).

%!  is_alpha(?Code) is nondet.
%   Code is a letter.
is_alpha(Code) :-
    code_type(Code, csymf),
    \+ code_type(Code, punct).

%!  is_ascii(?Code) is nondet.
%   Code is in the range 0 to 127.
is_ascii(Code) :-
    code_type(Code, ascii).

%!  is_cntrl(?Code) is nondet.
%   Code is a control character.
is_cntrl(Code) :-
    code_type(Code, cntrl).

%!  is_csym(?Code) is nondet.
%   Code is a letter, a digit or the underscore.
is_csym(Code) :-
    code_type(Code, csym).

%!  is_csymf(?Code) is nondet.
%   Code is a letter or the underscore.
is_csymf(Code) :-
    code_type(Code, csymf).

%!  is_digit(?Code) is nondet.
%   Code is a decimal digit.
is_digit(Code) :-
    code_type(Code, digit).

%!  is_graph(?Code) is nondet.
%   Code is a visible character.
is_graph(Code) :-
    code_type(Code, graph).

%!  is_print(?Code) is nondet.
%   Code is a visible character.
is_print(Code) :-
    code_type(Code, graph).

%!  is_lower(?Code) is nondet.
%   Code is a lower-case letter.
is_lower(Code) :-
    code_type(Code, lower).

%!  is_upper(?Code) is nondet.
%   Code is an upper-case letter.
is_upper(Code) :-
    code_type(Code, upper).

%!  is_period(?Code) is nondet.
%   Code is a full stop, an exclamation mark or a question mark.
is_period(Code) :-
    code_type(Code, period).

%!  is_punct(?Code) is nondet.
%   Code is visible and neither a letter nor a digit.
is_punct(Code) :-
    code_type(Code, punct).

%!  is_quote(?Code) is nondet.
%   Code is a single, double or back quote.
is_quote(Code) :-
    code_type(Code, quote).

%!  is_space(?Code) is nondet.
%   Code is a layout character.
is_space(Code) :-
    code_type(Code, space).

%!  is_white(?Code) is nondet.
%   Code is a space or a tab.
is_white(Code) :-
    code_type(Code, white).

%!  is_endfile(?Code) is semidet.
%   Code is -1, which get_code/1 gives at the end of a stream.
is_endfile(-1).

%!  is_endline(?Code) is nondet.
%   Code is a newline, a vertical tab, a form feed or a carriage return.
is_endline(Code) :-
    between(0'\n, 0'\r, Code).

%!  is_newline(?Code) is semidet.
%   Code is the newline.
is_newline(0'\n).

%!  is_newpage(?Code) is semidet.
%   Code is the form feed.
is_newpage(0'\f).

%!  is_paren(?Open, ?Close) is nondet.
%   Open and Close are a pair of round, square or curly brackets.
is_paren(0'(, 0')).
is_paren(0'[, 0']).
is_paren(0'{, 0'}).

%!  is_digit(?Code, +Base, ?Weight) is nondet.
%   Code is a digit whose value in Base, which is at most 36, is Weight.
is_digit(Code, Base, Weight) :-
    var(Code),
    !,
    Highest is Base - 1,
    between(0, Highest, Weight),
    format(codes([Code]), "~36r", [Weight]).
is_digit(Code, Base, Weight) :-
    to_lower(Code, Lower),
    (   between(0'0, 0'9, Lower)
    ->  Weight is Lower - 0'0
    ;   between(0'a, 0'z, Lower),
        Weight is Lower - 0'a + 10
    ),
    Weight < Base.

%!  to_lower(+Code, -Lower) is det.
%!  to_lower(-Code, +Lower) is det.
%   Lower is Code in lower case; an unbound Code becomes Lower in upper case.
to_lower(Code, Lower) :-
    (   var(Code)
    ->  change_case(upcase_atom, Lower, Code)
    ;   is_plain(Code)
    ->  ( Code >= 0'A, Code =< 0'Z -> Lower is Code - 0'A + 0'a ; Lower = Code )
    ;   change_case(downcase_atom, Code, Lower)
    ).

%!  to_upper(+Code, -Upper) is det.
%!  to_upper(-Code, +Upper) is det.
%   Upper is Code in upper case; an unbound Code becomes Upper in lower case.
to_upper(Code, Upper) :-
    (   var(Code)
    ->  change_case(downcase_atom, Upper, Code)
    ;   is_plain(Code)
    ->  ( Code >= 0'a, Code =< 0'z -> Upper is Code - 0'a + 0'A ; Upper = Code )
    ;   change_case(upcase_atom, Code, Upper)
    ).

is_plain(Code) :-
    integer(Code),
    Code >= 0,
    Code < 128.

change_case(Change, Code, Changed) :-
    atom_codes(Character, [Code]),
    call(Change, Character, Result),
    char_code(Result, Changed).

%!  upper_lower(?Upper, ?Lower) is nondet.
%   Upper and Lower are the two cases of one letter.
upper_lower(Upper, Lower) :-
    (   nonvar(Lower)
    ->  is_lower(Lower),
        to_upper(Lower, Upper)
    ;   is_upper(Upper),
        to_lower(Upper, Lower)
    ).
