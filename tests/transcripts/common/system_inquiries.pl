:- use_module(library(backcomp)).
:- use_module(library(prolog_source)).

:- multifile user:file_search_path/2.
user:file_search_path(top_of_disk, '/').

colour(red).
