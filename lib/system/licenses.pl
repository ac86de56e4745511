% Keeping track of the licences that the parts of a program are under.
:- module('$licenses', [license/0, license/1, license/2, license/3, known_licenses/0]).

:- dynamic(license:license/3 as multifile).
:- dynamic covered/2.   % Name, Component

%!  license(+Name) is det.
%!  license(+Name, +Component) is det.
%   Notes that Component, or else the file being loaded, is under the licence Name.
license(Name) :-
    ( prolog_load_context(file, File) -> true ; File = user ),
    license(Name, File).

license(Name, Component) :-
    ( covered(Known, Part), Known-Part =@= Name-Component -> true ; assertz(covered(Name, Component)) ).

%!  license(+Name, +Category, +Attributes) is det.
%   Makes a licence known, as a clause of the multifile license:license/3 does. Category is usually
%   `gpl`, `lgpl`, `permissive` or `proprietary`.
license(Name, Category, Attributes) :-
    '$must_be'(ground, Name-Category),
    ( license:license(Name, Category, _) -> true ; assertz(license:license(Name, Category, Attributes)) ).

%!  license is det.
%   Writes each licence that license/2 has noted, with its category and its components.
license :-
    forall(bagof(Component, covered(Name, Component), Components),
           (   ( category(Name, Category) -> true ; Category = unknown ),
               format("~w (~w)~n", [Name, Category]),
               forall('$member'(Each, Components), format("    ~w~n", [Each]))
           )).

%!  known_licenses is det.
%   Writes the name and the category of each licence that is known.
known_licenses :-
    forall(category(Name, Category), format("~w (~w)~n", [Name, Category])).

category(Name, Category) :-
    license:license(Name, Category, _).
category(Name, gpl) :-
    '$member'(Name, [gpl, gplv2, 'gplv2+', gplv3, 'gplv3+']).
category(Name, lgpl) :-
    '$member'(Name, [lgpl, lgplv2, 'lgplv2+', lgplv3, 'lgplv3+', swipl]).
category(Name, permissive) :-
    '$member'(Name, [bsd, mit, asl2, public_domain, zlib, openssl]).
