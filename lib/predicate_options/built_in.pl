% The options of the built-ins, as the reference gives them.

:- module(predicate_options_built_in, [built_in_options/3]).

built_in_options(open(_, _, _, _), 4,
    [ type(oneof([text, binary])), alias(atom), eof_action(oneof([eof_code, error, reset])),
      reposition(boolean), encoding(atom), bom(boolean), newline(oneof([posix, dos, detect])),
      representation_errors(atom), buffer(oneof([full, line, false])),
      buffer_size(positive_integer), create(list(atom)),
      lock(oneof([none, read, shared, write, exclusive])), wait(boolean), timeout(atomic),
      write_errors(oneof([error, ignore])), close_on_abort(boolean)
    ]).
built_in_options(close(_, _), 2, [force(boolean)]).
built_in_options(read_term(_, _), 2, [pass_to(system:read_term/3, 3)]).
built_in_options(read_term(_, _, _), 3,
    [ variables(-list), variable_names(-list), singletons(any), term_position(-any),
      subterm_positions(-any), comments(-list), module(atom),
      double_quotes(oneof([codes, chars, atom, string])), back_quotes(atom),
      character_escapes(boolean), var_prefix(boolean), backquoted_string(boolean),
      syntax_errors(oneof([error, fail, quiet, dec10])), cycles(boolean), dotlists(boolean),
      quasi_quotations(-list)
    ]).
built_in_options(read_clause(_, _, _), 3,
    [process_comment(boolean), pass_to(system:read_term/3, 3)]).
built_in_options(write_term(_, _), 2, [pass_to(system:write_term/3, 3)]).
built_in_options(write_term(_, _, _), 3,
    [ quoted(boolean), ignore_ops(boolean), numbervars(boolean), variable_names(list),
      max_depth(nonneg), priority(between(0, 1200)), spacing(oneof([standard, next_argument])),
      portray(boolean), portrayed(boolean), portray_goal(callable),
      blobs(oneof([default, portray])), attributes(oneof([ignore, dots, write, portray])),
      cycles(boolean), dotlists(boolean), no_lists(boolean), brace_terms(boolean), module(atom),
      character_escapes(boolean), character_escapes_unicode(boolean), back_quotes(atom),
      partial(boolean), fullstop(boolean), nl(boolean)
    ]).
built_in_options(load_files(_, _), 2,
    [ if(oneof([true, not_loaded, changed, exists])), imports(any), reexport(boolean),
      expand(boolean), encoding(atom), stream(any), modified(number), derived_from(any),
      module(atom), must_be_module(boolean), redefine_module(oneof([true, false, ask])),
      dialect(atom), optimise(boolean), silent(boolean), scope_settings(boolean),
      check_script(boolean)
    ]).
built_in_options(absolute_file_name(_, _, _), 3,
    [ extensions(list(atom)), file_type(atom), access(any), relative_to(any), expand(boolean),
      solutions(oneof([first, all])), file_errors(oneof([error, fail]))
    ]).
built_in_options(numbervars(_, _, _, _), 4,
    [singletons(boolean), functor_name(atom), attvar(oneof([error, skip, bind]))]).
built_in_options(create_prolog_flag(_, _, _), 3,
    [ keep(boolean), access(oneof([read_write, read_only])),
      type(oneof([boolean, atom, integer, float, term]))
    ]).
