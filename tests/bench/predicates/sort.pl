% library(sort).

case(predsort/3, N, shuffled(N, L), predsort(compare, L, _), n_log_n).
case(predsort/3-short, shuffled(3, L), predsort(compare, L, _)).
case(locale_sort/2, N, atoms(N, L), locale_sort(L, _), n_log_n).
