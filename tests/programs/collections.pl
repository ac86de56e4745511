% The libraries of trees and graphs against plain lists, on random data.

:- use_module(library(rbtrees)).

random_set(Max, Set) :-
    random_numlist(0.5, 1, Max, Set).

random_edges(Edges) :-
    findall(From-To, ( between(1, 6, From), maybe, between(1, 6, To), maybe ), Edges).

seeded(Count, Size) :-
    between(1, Count, Size),
    set_random(seed(Size)).

negated(Number, Negated) :-
    Negated is -Number.

check(a_list_of_any_length_makes_a_balanced_tree) :-
    forall(between(1, 130, Size),
           (   findall(Key-v, between(1, Size, Key), Pairs),
               ord_list_to_assoc(Pairs, Assoc),
               is_assoc(Assoc),
               assoc_to_list(Assoc, Pairs)
           )).

check(a_partial_map_changes_just_its_keys) :-
    forall(seeded(100, Size),
           (   random_set(Size, Keys),
               random_subseq(Keys, Chosen, _),
               pairs_keys_values(Pairs, Keys, Keys),
               list_to_rbtree(Pairs, Tree0),
               det(rb_partial_map(Tree0, Chosen, negated, Tree)),
               is_rbtree(Tree),
               rb_keys(Tree, Keys),
               forall(rb_in(Key, Value, Tree), ( memberchk(Key, Chosen) -> Value =:= -Key ; Value == Key )),
               forall(( between(0, Size, Absent), ord_add_element(Chosen, Absent, More), \+ memberchk(Absent, Keys) ),
                      \+ rb_partial_map(Tree0, More, negated, _))
           )).

check(deleting_edges_keeps_the_other_edges_and_all_vertices) :-
    forall(seeded(200, _),
           (   random_edges(Edges),
               random_edges(Unwanted),
               vertices_edges_to_ugraph([], Edges, Graph0),
               det(del_edges(Graph0, Unwanted, Graph)),
               vertices(Graph0, Vertices),
               subtract(Edges, Unwanted, Kept),
               vertices_edges_to_ugraph(Vertices, Kept, Expected),
               Graph == Expected
           )).

check(a_clause_with_many_variables_is_read_back_as_it_was) :-
    length(Variables, 300),
    foldl([Variable, Body, (goal(Variable), Body)]>>true, Variables, last, Goals),
    Clause = (head(Variables) :- Goals),
    copy_term(Clause, Numbered),
    numbervars(Numbered, 0, _),
    forall(member(Written, [Clause, Numbered]),
           (   with_output_to(string(Text), portray_clause(Written)),
               term_string(Read, Text),
               Read =@= Clause
           )).
