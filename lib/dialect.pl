% Saying which Prolog a file was written for.
:- module(prolog_dialect, [expects_dialect/1, source_exports/2]).

:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).

%!  expects_dialect(+Dialect) is det.
%   Makes Dialect the `dialect` of prolog_load_context/2 until the end of the file. Unless it is
%   `swi`, imports library(dialect/Dialect) and calls Dialect:setup_dialect if that is defined, or
%   warns that there is no such library. Cuatro comes with the one for `sicstus`.
expects_dialect(Dialect) :-
    must_be(atom, Dialect),
    '$put_flag'(emulated_dialect, Dialect, atom),
    '$use_dialects'([Dialect]),
    (   current_predicate(Dialect:setup_dialect/0)
    ->  ignore(Dialect:setup_dialect)
    ;   true
    ).

%!  source_exports(+File, ?Export) is nondet.
%   The module/2 directive of File exports Name/Arity or op(Priority, Specifier, Name). File is read
%   that far, and not loaded. Fails if it is missing or is no module.
source_exports(Specification, Export) :-
    '$find_source'(Specification, File),
    exports(File, Exports),
    (   ground(Export)
    ->  '$plain_export'(Export, Plain),
        once(exported(Exports, Plain))
    ;   exported(Exports, Export)
    ).

% A library of Cuatro may take its exports from its parts, and to load it changes nothing.
exports(File, Exports) :-
    (   '$embedded'(File)
    ->  '$load_once'(File, system),
        '$module_file'(Module, File),
        findall(Export, '$export'(Module, Export), Exports)
    ;   '$with_source'(File, [], Stream, prolog_dialect:header(Stream, Exports))
    ).

header(Stream, Exports) :-
    catch('$as_library'('$read_clause'(Stream, Term, _, _)), error(syntax_error(_), _), fail),
    (   subsumes_term((:- encoding(_)), Term)
    ->  Term = (:- encoding(Encoding)),
        set_stream(Stream, encoding(Encoding)),
        header(Stream, Exports)
    ;   ( Term = (:- module(_, Exports)) ; Term = (:- module(_, Exports, _)) ),
        is_list(Exports)
    ).

exported(Exports, Plain) :-
    member(Export, Exports),
    catch('$plain_export'(Export, Found), error(type_error(_, _), _), fail),
    Plain = Found.
