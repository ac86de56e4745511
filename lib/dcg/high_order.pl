% Grammar rules that take other grammar rules as arguments.

:- module(dcg_high_order,
          [ sequence//2, sequence//3, sequence//5, optional//2, foreach//2, foreach//3
          ]).

:- meta_predicate
    sequence(3, ?, ?, ?),
    sequence(3, //, ?, ?, ?),
    sequence(//, 3, //, //, ?, ?, ?),
    optional(//, //, ?, ?),
    foreach(0, //, ?, ?),
    foreach(0, //, //, ?, ?).

%!  sequence(:Element, ?List)// is nondet.
%   Matches or generates Element for each member of List, trying the longest List first.
sequence(Element, List) -->
    elements(List, Element).

elements([Item|Items], Element) -->
    call(Element, Item),
    elements(Items, Element).
elements([], _) -->
    [].

%!  sequence(:Element, :Separator, ?List)// is nondet.
%   As sequence//2 with Separator between the elements; an element must follow each Separator.
sequence(Element, Separator, List) -->
    (   { List = [Item|Items] },
        call(Element, Item)
    *-> (   { Items = [_|_] },
            Separator
        ->  !,
            sequence(Element, Separator, Items)
        ;   { Items = [] }
        )
    ;   { List = [] }
    ).

%!  sequence(:Start, :Element, :Separator, :End, ?List)// is semidet.
%   As sequence//3 between Start and End, taking the first match only.
sequence(Start, Element, Separator, End, List) -->
    Start,
    sequence(Element, Separator, List),
    End,
    !.

%!  optional(:Match, :Default)// is det.
%   Takes the first match of Match or, if there is none, Default.
optional(Match, _) -->
    Match,
    !.
optional(_, Default) -->
    Default.

%!  foreach(:Generator, :Element)// is det.
%!  foreach(:Generator, :Element, :Separator)// is det.
%   Matches or generates Element for each solution of Generator, with Separator between them.
foreach(Generator, Element) -->
    foreach(Generator, Element, []).

foreach(Generator, Element, Separator) -->
    { term_variables(Generator, Bound),
      term_variables(Bound-Element, All),
      shared_variables(Bound, All, Shared),
      findall(Shared-Element, Generator, Instances)
    },
    instances(Instances, Shared, Separator).

% The variables of Element that Generator does not mention are the same in every instance.
shared_variables([], Shared, Shared).
shared_variables([_|Bound], [_|All], Shared) :-
    shared_variables(Bound, All, Shared).

instances([], _, _) -->
    [].
instances([Shared-Element|Instances], Shared, Separator) -->
    Element,
    (   { Instances == [] }
    ->  []
    ;   Separator,
        instances(Instances, Shared, Separator)
    ).
