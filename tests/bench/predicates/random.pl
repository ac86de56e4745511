% library(random).

case(random/1, true, random(_)).
case(random/3, true, (random(1, 100, _), random(1.0, 2.0, _))).
case(random_between/3, true, random_between(1, 100, _)).
case([getrand/1, setrand/1], true, (getrand(State), setrand(State))).
case(maybe/0, true, (maybe -> true ; true)).
case(maybe/1, true, (maybe(0.3) -> true ; true)).
case(maybe/2, true, (maybe(1, 3) -> true ; true)).
case(random_perm2/4, true, random_perm2(a, b, _, _)).
case(random_member/2, N, integers(N, L), forall(between(1, 20, _), random_member(_, L)), linear).
case(random_member/2-short, integers(4, L), random_member(_, L)).
case(random_select/3, N, integers(N, L), forall(between(1, 20, _), random_select(_, L, _)), linear).
case(random_permutation/2, N, integers(N, L), random_permutation(L, _), n_log_n).
case(random_subseq/3, N, integers(N, L), random_subseq(L, _, _), linear).
case(random_numlist/4, N, true, random_numlist(0.5, 1, N, _), linear).
case(randset/3, N, Max is 2 * N, randset(N, Max, _), linear).
case(randset/3-sparse, N, Max is 100 * N, randset(N, Max, _), n_log_n).
case(randseq/3, N, Max is 2 * N, randseq(N, Max, _), n_log_n).
