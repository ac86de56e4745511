:- use_module(library(record)).

:- record point(x:integer=0, y:integer=0, label), segment(from:point, to:point, marks:list(atom)=[]).
:- record nothing.
:- record elsewhere_too(flag:boolean=false, count:nonneg=1, shape=box(_)).
