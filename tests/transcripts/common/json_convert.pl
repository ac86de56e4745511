:- use_module(library(http/json_convert)).

:- json_object
    point(x:integer, y:integer=0),
    circle(x:integer, radius:number) + [type=circle],
    shape(name:atom, closed:boolean, corners:list(point/2), note),
    label(at:point/2, size:'|'(integer, null)).
