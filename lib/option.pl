% Lists of options, each written Name(Value) or Name = Value. A dict will do for such a list.
%
% Of several options with one name, the first Name(Value) counts, or else the first Name = Value.

:- module(option,
          [ option/2, option/3, select_option/3, select_option/4, merge_options/3, meta_options/3,
            dict_options/2
          ]).

:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [domain_error/2, must_be/2]).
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
    without(Written, Options, Rest).

%!  select_option(?Option, +Options, -Rest, +Default) is semidet.
%   As option/3, and Rest has the other options.
select_option(Option, Options, Rest, Default) :-
    (   find(Option, Options, Found, Written)
    ->  Option = Found,
        without(Written, Options, Rest)
    ;   arg(1, Option, Default),
        Rest = Options
    ).

% Found is the option with the name and arity of Option, which stands in Options as Written.
find(Option, Options, Found, Name) :-
    is_dict(Options),
    !,
    functor(Option, Name, 1),
    get_dict(Name, Options, Value),
    Found =.. [Name, Value].
find(Option, Options, Found, Written) :-
    must_be(list, Options),
    most_general(Option, Found),
    (   memberchk(Found, Options)
    ->  Written = Found
    ;   Found =.. [Name, Value],
        Written = (Name = Value),
        memberchk(Written, Options)
    ).

without(Written, Options, Rest) :-
    (   is_dict(Options)
    ->  del_dict(Written, Options, _, Rest)
    ;   selectchk(Written, Options, Rest)
    ).

most_general(Option, General) :-
    functor(Option, Name, Arity),
    functor(General, Name, Arity).

%!  merge_options(+New, +Old, -Merged) is det.
%   Merged has, as Name(Value), the options of New and those of Old that New does not override;
%   it is sorted if both have some.
merge_options(New, Old, Merged) :-
    canonical_list(New, Preferred),
    canonical_list(Old, Defaults),
    (   Preferred == []
    ->  Merged = Defaults
    ;   Defaults == []
    ->  Merged = Preferred
    ;   sort(Preferred, Newer),
        sort(Defaults, Older),
        not_overridden(Older, Newer, Kept),
        append(Newer, Kept, All),
        sort(All, Merged)
    ).

canonical_list(Options, Canonical) :-
    (   is_dict(Options)
    ->  dict_options(Options, Canonical)
    ;   maplist(canonical, Options, Canonical)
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
    (   is_dict(Options0, Tag)
    ->  dict_options(Options0, List0),
        maplist(qualified(IsMeta, Module), List0, List),
        dict_create(Options, Tag, List)
    ;   maplist(qualified(IsMeta, Module), Options0, Options)
    ).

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

%!  dict_options(+Dict, -Options) is det.
%!  dict_options(-Dict, +Options) is det.
%   Options has Key(Value) for each entry of Dict. Of several options with one name, the first counts.
dict_options(Dict, Options) :-
    (   nonvar(Dict)
    ->  dict_pairs(Dict, _, Pairs),
        maplist(pair_option, Pairs, Options)
    ;   must_be(list, Options),
        maplist(option_pair, Options, Pairs),
        sort(1, @<, Pairs, Firsts),
        dict_pairs(Dict, _, Firsts)
    ).

pair_option(Name-Value, Option) :-
    Option =.. [Name, Value].

option_pair(Option, Name-Value) :-
    must_be(nonvar, Option),
    (   revalued(Option, Name, Value, _, _)
    ->  true
    ;   domain_error(option, Option)
    ).
