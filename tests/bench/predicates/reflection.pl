% Asking about predicates, modules, flags and operators, and declaring them. N is mostly the number
% of other predicates, on which little should depend.

excused([vm_list/1, page('system-profile'), page('system-help'), version/0], "Each system prints something else.").

:- dynamic item/1.
:- meta_predicate twice(0).

twice(Goal) :- Goal, Goal.

predicates(N) :- predicates(user, N).
predicates(Module, N) :- atoms(N, Names), forall(member(Name, Names), dynamic(Module:Name/1)).

% A module that has N predicates and no more.
module_of(N, Module) :- atom_concat(m, N, Module), predicates(Module, N).

modules(N) :- atoms(N, Names), forall(member(Name, Names), dynamic(Name:item/1)).

case(current_predicate/1, N, predicates(N), current_predicate(twice/1), constant).
case(current_predicate/1-missing, N, predicates(N), \+ current_predicate(missing/1), constant).
case(current_predicate/1-any_arity, N, predicates(N), current_predicate(twice/_), constant).
case(current_predicate/1-each, N, module_of(N, M), all(current_predicate(M:_/_)), linear).
case(current_predicate/2, N, predicates(N), current_predicate(_, twice(_)), constant).
case(current_predicate/2-by_name, N, predicates(N), current_predicate(twice, _), constant).
case(predicate_property/2-defined, N, predicates(N), predicate_property(twice(_), defined), constant).
case(predicate_property/2-(dynamic), true, predicate_property(item(_), dynamic)).
case(predicate_property/2-built_in, true, (predicate_property(atom(_), built_in), \+ predicate_property(item(_), built_in))).
case(predicate_property/2-missing, true, \+ predicate_property(missing(_), defined)).
case(predicate_property/2-meta, true, predicate_property(twice(_), meta_predicate(_))).
case(predicate_property/2-imported, last([a], _), predicate_property(last(_, _), imported_from(_))).
case(predicate_property/2-clauses, N, facts(N), predicate_property(fact(_, _, _), number_of_clauses(_)), constant).
case(predicate_property/2-rules, N, facts(N), predicate_property(fact(_, _, _), number_of_rules(_)), linear).
case(predicate_property/2-all, true, all(predicate_property(twice(_), _))).
case(predicate_property/2-any_module, N, predicates(N), all(predicate_property(_:twice(_), defined)), constant).
case(predicate_property/2-each, N, module_of(N, M), all(predicate_property(M:_, dynamic)), linear).
case((dynamic)/1, N, predicates(N), dynamic(item/1), constant).
case((dynamic)/1-new, N, fresh((gensym(m, M), atoms(N, L))), forall(member(P, L), dynamic(M:P/1)), linear(100)).
case((dynamic)/2, true, dynamic([item/1], [incremental(false)])).
case([(discontiguous)/1, (multifile)/1, (public)/1], true, (discontiguous(d/1), multifile(d/1), public(d/1))).
case([(module_transparent)/1, (meta_predicate)/1], true, (module_transparent(t/1), meta_predicate(twice(0)))).
case([(thread_local)/1, (volatile)/1], true, (thread_local(l/1), volatile(l/1))).
case([det/1, non_terminal/1, noprofile/1], true, (det(n/2), non_terminal(n/2), noprofile(n/2))).
case(redefine_system_predicate/1, true, redefine_system_predicate(other:tab(_))).
case(current_op/3, true, current_op(_, _, mod)).
case(current_op/3-missing, true, \+ current_op(_, _, word)).
case(current_op/3-each, true, all(current_op(_, _, _))).
case(op/3, true, op(700, xfx, ===>)).
case(current_op/3-many, N, (atoms(N, L), op(200, xfy, L)), current_op(_, _, mod), constant).
case(current_prolog_flag/2, true, current_prolog_flag(bounded, _)).
case(current_prolog_flag/2-syntax, true, current_prolog_flag(double_quotes, _)).
case(current_prolog_flag/2-missing, true, \+ current_prolog_flag(missing, _)).
case(current_prolog_flag/2-each, true, all(current_prolog_flag(_, _))).
case(set_prolog_flag/2, create_prolog_flag(mine, 1, []), set_prolog_flag(mine, 2)).
case(set_prolog_flag/2-toggle, create_prolog_flag(mine, 1, []), (set_prolog_flag(mine, 2), set_prolog_flag(mine, 3))).
case(set_prolog_flag/2-syntax, true, set_prolog_flag(double_quotes, codes)).
case(create_prolog_flag/3, true, create_prolog_flag(mine, 1, [keep(true)])).
case(style_check/1, true, (style_check(-singleton), style_check(+singleton))).
case(statistics/2-inferences, true, statistics(inferences, _)).
case(statistics/2-cputime, true, statistics(cputime, _)).
case(statistics/2-runtime, true, statistics(runtime, _)).
case(statistics/2-walltime, true, statistics(walltime, _)).
case(statistics/2-memory, N, predicates(N), statistics(globalused, _), constant).
case([statistics/0, time/1], true, time(true)).
case(call_time/2, true, call_time(true, _)).
case(garbage_collect/0, N, tree(N, T), (garbage_collect, T \== []), linear).
case(garbage_collect_atoms/0, true, garbage_collect_atoms).
case([garbage_collect_clauses/0, trim_stacks/0], true, (garbage_collect_clauses, trim_stacks)).
case(set_prolog_stack/2, true, set_prolog_stack(global, min_free(4096))).
case([context_module/1, strip_module/3], G = a:b:c, (context_module(_), strip_module(G, _, _))).
case(current_module/1, N, modules(N), current_module(a7), constant(100)).
case(current_module/1-each, N, modules(N), all(current_module(_)), linear(100)).
case(current_predicate/1-any_module, N, modules(N), all(current_predicate(_:item/1)), linear(100)).
case(module_property/2, last([a], _), module_property(lists, file(_))).
case(module_property/2-exports, last([a], _), module_property(lists, exports(_))).
case([import_module/2, default_module/2], true, (import_module(user, _), all(default_module(user, _)))).
case([add_import_module/3, delete_import_module/2], true, (add_import_module(a1, a2, end), delete_import_module(a1, a2))).
case(set_module/1, true, set_module(a3:base(user))).
case([export/1, import/1], true, (export(a4:item/1), a5:import(lists:last/2))).
case(module/1, true, module(user)).
case(current_op/3-by_type, true, all(current_op(_, fy, _))).
