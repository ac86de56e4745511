% Lists of options, each written Name(Value) or Name = Value.
%
% Of several options with one name, the first Name(Value) counts, or else the first Name = Value.

:- module(option,
          [ option/2, option/3, select_option/3, select_option/4, merge_options/3, meta_options/3
          ]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/3, selectchk/3]).

:- meta_predicate meta_options(1, :, -).

%!  option(?Option, +Options) is semidet.
%   Option unifies with the option of that name in Options.
option(Option, Options) :-
    find(Option, Options, Found, _),
    Option = Found.

%!  option(?Option, +Options, +Default) is semidet.
%   As option/2, but the value is Default if Options has no option of that name.
option(Option, Options, Default) :-
    (   find(Option, Options, Found, _)
    ->  Option = Found
    ;   arg(1, Option, Default)
    ).

%!  select_option(?Option, +Options, -Rest) is semidet.
%   As option/2, and Rest has the other options.
select_option(Option, Options, Rest) :-
    find(Option, Options, Found, Written),
    Option = Found,
    selectchk(Written, Options, Rest).

%!  select_option(?Option, +Options, -Rest, +Default) is semidet.
%   As option/3, and Rest has the other options.
select_option(Option, Options, Rest, Default) :-
    (   find(Option, Options, Found, Written)
    ->  Option = Found,
        selectchk(Written, Options, Rest)
    ;   arg(1, Option, Default),
        Rest = Options
    ).

% Found is the option with the name and arity of Option, which stands in Options as Written.
find(Option, Options, Found, Written) :-
    must_be(list, Options),
    most_general(Option, Found),
    (   memberchk(Found, Options)
    ->  Written = Found
    ;   Found =.. [Name, Value],
        Written = (Name = Value),
        memberchk(Written, Options)
    ).

most_general(Option, General) :-
    functor(Option, Name, Arity),
    functor(General, Name, Arity).

%!  merge_options(+New, +Old, -Merged) is det.
%   Merged has, as Name(Value), the options of New and those of Old that New does not override;
%   it is sorted if both have some.
merge_options(New, Old, Merged) :-
    maplist(canonical, New, Preferred),
    maplist(canonical, Old, Defaults),
    (   New == []
    ->  Merged = Defaults
    ;   Old == []
    ->  Merged = Preferred
    ;   sort(Preferred, Newer),
        sort(Defaults, Older),
        not_overridden(Older, Newer, Kept),
        append(Newer, Kept, All),
        sort(All, Merged)
    ).

canonical(Written, Option) :-
    (   Written = (Name = Value)
    ->  Option =.. [Name, Value]
    ;   Option = Written
    ).

% In the standard order, the options of one name and arity stand together.
not_overridden([], _, []).
not_overridden([Old|Olds], News, Kept) :-
    (   News = [New|Later]
    ->  (   functor(New, Name, Arity),
            functor(Old, Name, Arity)
        ->  not_overridden(Olds, News, Kept)
        ;   New @< Old
        ->  not_overridden([Old|Olds], Later, Kept)
        ;   Kept = [Old|Others],
            not_overridden(Olds, News, Others)
        )
    ;   Kept = [Old|Olds]
    ).

%!  meta_options(:IsMeta, :Options0, -Options) is det.
%   Options is Options0 with the caller's module put on the value of each option whose name
%   passes IsMeta.
meta_options(IsMeta, Qualified, Options) :-
    strip_module(Qualified, Module, Options0),
    maplist(qualified(IsMeta, Module), Options0, Options).

qualified(IsMeta, Module, Option0, Option) :-
    (   revalued(Option0, Name, Value, Owner:Plain, Changed),
        call(IsMeta, Name)
    ->  strip_module(Module:Value, Owner, Plain),
        Option = Changed
    ;   Option = Option0
    ).

revalued(Option, Name, Old, New, Changed) :-
    (   Option = (Name = Old)
    ->  Changed = (Name = New)
    ;   Option =.. [Name, Old],
        Changed =.. [Name, New]
    ).
