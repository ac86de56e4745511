:- ensure_loaded(['../common/dicts', '../common/builtin_read']).

expanded(Text) :- term_string(Term, Text), expand_term(Term, Clause), portray_clause(Clause).
