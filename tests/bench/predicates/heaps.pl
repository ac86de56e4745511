% library(heaps).

% Taking one entry out melds the others into a tree.
heap(N, Heap) :- pairs(N, Pairs), list_to_heap(Pairs, Flat), get_from_heap(Flat, _, _, Heap).

take_all(Heap) :- ( get_from_heap(Heap, _, _, Rest) -> take_all(Rest) ; true ).

case([empty_heap/1, singleton_heap/3], true, (empty_heap(_), singleton_heap(_, 1, a))).
case(is_heap/1, N, heap(N, H), is_heap(H), linear).
case([heap_size/2, min_of_heap/3], N, heap(N, H), (heap_size(H, _), min_of_heap(H, _, _)), constant).
case(list_to_heap/2, N, pairs(N, L), list_to_heap(L, _), linear).
case(heap_to_list/2, N, heap(N, H), heap_to_list(H, _), n_log_n).
case(add_to_heap/4, N, heap(N, H), add_to_heap(H, 77, a, _), constant).
case(merge_heaps/3, N, heap(N, H), merge_heaps(H, H, _), constant).
case(min_of_heap/5, N, heap(N, H), min_of_heap(H, _, _, _, _), linear).
case(get_from_heap/4, N, heap(N, H), take_all(H), n_log_n).
case(delete_from_heap/4, N, heap(N, H), delete_from_heap(H, _, v(N), _), n_log_n).
