% library(gensym) and library(uuid).

:- use_module(library(uuid)).

case(gensym/2, true, gensym(label, _)).
case([reset_gensym/0, reset_gensym/1], true, (gensym(label, _), reset_gensym(label), reset_gensym)).
case(uuid/1, true, uuid(_)).
case(uuid/2, true, uuid(_, [version(4)])).
case(uuid_property/2, uuid(U, [version(4)]), uuid_property(U, version(_))).
