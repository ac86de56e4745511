% library(record), library(settings), library(persistency) and library(predicate_options).

:- use_module(library(persistency)).
:- use_module(library(predicate_options)).
:- use_module(library(record)).
:- use_module(library(settings)).

:- record point(x:integer=0, y:integer=0, tags:list(atom)=[]), line(from:point, to:point).
:- persistent stock(item:atom, count:integer).
:- setting(name, atom, guest, 'Who').
:- setting(port, integer, 8000 + 80, 'Where').
:- predicate_options(draw/1, 1, [size(integer), pass_to(paint/1, 1)]).
:- predicate_options(paint/1, 1, [colour(atom)]).

:- dynamic plain/1.

draw(_).
paint(_).
sketch :- draw([size(1), colour(red)]).

stocked(N) :- forall(between(1, N, I), assert_stock(item, I)).
journal(N, Sync, File) :- db_detach, tmp_file(journal, File), db_attach(File, [sync(Sync)]), stocked(N).
saved(File) :- tmp_file(settings, File), set_setting(name, ana), save_settings(File).

case((record)/1, true, expand_term((:- record(box(a:integer=1, b, c:atom))), _)).
case((record)/1-making, true, (make_point([x(1), y(2), tags([a])], P), make_line([from(P)], _))).
case((record)/1-using, default_point(P), (is_point(P), set_x_of_point(1, P, Q), point_x(Q, _))).
case(current_record/2, true, current_record(point, _)).
case(current_record_predicate/2, true, \+ (current_record_predicate(point, _), fail)).

case(setting/4, true, expand_term((:- setting(new, atom, a, 'New')), _)).
case(setting/2, true, setting(name, _)).
case(setting/2-computed, true, setting(port, _)).
case(current_setting/1, true, current_setting(port)).
case(setting_property/2, true, setting_property(user:port, type(_))).
case([set_setting/2, restore_setting/1], true, (set_setting(port, 1), restore_setting(port))).
case(set_setting_default/2, true, set_setting_default(name, guest)).
case([load_settings/1, load_settings/2], saved(F), (load_settings(F), load_settings(F, []))).
case([save_settings/0, save_settings/1], (saved(F), load_settings(F)), (save_settings, save_settings(F))).
case([list_settings/0, list_settings/1], true, with_output_to(string(_), (list_settings, list_settings(user)))).
case(convert_setting_text/3, true, convert_setting_text(integer, '12', _)).

case((persistent)/1, N, fresh(journal(0, flush, _)), stocked(N), linear).
case((persistent)/1-closing, N, fresh(journal(0, close, _)), stocked(N), linear(100)).
case((persistent)/1-removing, N, fresh(journal(N, flush, _)), forall(between(1, N, I), retract_stock(_, I)), linear).
case([db_attach/2, db_detach/0], N, journal(N, none, F), (db_detach, db_attach(F, [])), linear).
case(db_sync/1, N, journal(N, none, _), db_sync(gc(always)), linear).
case([db_sync_all/1, db_attached/1], journal(1, none, _), (db_sync_all(close), db_attached(_))).
case(current_persistent_predicate/1, true, current_persistent_predicate(stock/_)).

case(predicate_options/3, true, expand_term((:- predicate_options(plain/1, 1, [a(atom)])), _)).
case(current_option_arg/2, true, current_option_arg(draw/1, _)).
case(current_predicate_option/3, true, current_predicate_option(draw/1, 1, colour(red))).
case(current_predicate_options/3, true, current_predicate_options(draw/1, 1, _)).
case(check_predicate_option/3, true, check_predicate_option(draw/1, 1, colour(red))).
case(check_predicate_options/1, true, check_predicate_options(sketch/0)).
case([assert_predicate_options/4, derived_predicate_options/3, retractall_predicate_options/0], true,
     (assert_predicate_options(plain/1, 1, [a(atom)], _), derived_predicate_options(plain/1, _, _), retractall_predicate_options)).

excused([check_predicate_options/0, derive_predicate_options/0, derived_predicate_options/1],
        "They go through all that is loaded, which is not the same in the two systems.").
