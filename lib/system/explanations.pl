% The words of messages, as lists of Format-Arguments and nl.
:- module('$explanations', [translate_message//1, version/1, '$short_path'/2]).

:- use_module(library(common/passwords), [hide_passwords/2]).

:- multifile prolog:message//1, prolog:error_message//1.
:- dynamic prolog:message//1, prolog:error_message//1.

:- dynamic banner_note/1.

%!  version(+Message) is det.
%   Adds a line to the banner, which version/0 prints. Message is a text, or a term that
%   prolog:message//1 knows.
version(Message) :-
    '$must_be'(nonvar, Message),
    ( banner_note(Known), Known =@= Message -> true ; assertz(banner_note(Message)) ).

%!  translate_message(+Message)// is det.
%   The lines of a message, from prolog:message//1 if that knows it.
translate_message(Message) -->
    (   { var(Message) ; Message = error(Formal, _), attvar(Formal) }
    ->  ['unknown message ~p'-[Message]]
    ;   prolog:message(Message)
    ->  []
    ;   { without_attributes(Message, Plain) },
        message(Plain)
    ->  []
    ;   ['unknown message '], term(Message)
    ).

% Choosing the words unifies the parts of a message, which must wake nothing.
without_attributes(Message, Plain) :-
    (   ( Message = format(_, _) ; term_attvars(Message, []) )
    ->  Plain = Message
    ;   copy_term_nat(Message, Plain)
    ).

message(format(Format, Arguments)) --> [Format-Arguments].
message(error(Formal, Context)) --> { nonvar(Formal) }, error(Formal, Context).
message(uncaught(Ball, Calls)) --> ball(Ball), calls(Calls, 'in').
message(goal_failed(Role, Qualified)) -->
    { strip_module(Qualified, _, Goal),
      role(Role, Words),
      term(Goal, [Format-Arguments], []),
      format(string(Text), Format, Arguments),
      hide_passwords(Text, Shown)
    },
    ['~w failed: ~w'-[Words, Shown]].
message(singletons(_, Names)) --> message(singletons(Names)).
message(singletons([Name])) --> !, ['the variable ~w appears only once'-[Name]].
message(singletons(Names)) --> ['the variables '], series(Names, '~w', and), [' appear only once'].
message(discontiguous(Indicator, _)) -->
    ['the clauses of ~q are not together'-[Indicator], nl],
    ['if that is meant, declare :- discontiguous ~q.'-[Indicator]].
message(redefined(Indicator, File)) -->
    { '$short_path'(File, Short) },
    ['this replaces the definition of ~q in ~w'-[Indicator, Short]].
message(not_utf8(File)) -->
    { '$short_path'(File, Short) },
    ['~w is not UTF-8, so it is read as Windows-1252 (Latin-1)'-[Short], nl],
    ['save it as UTF-8, or begin it with :- encoding(iso_latin_1).'].
message(not_text(File)) -->
    { '$short_path'(File, Short) },
    ['~w does not seem to be text, so the rest of it is not loaded'-[Short]].
message(undefined_export(File, Indicator)) -->
    { '$short_path'(File, Short) },
    ['~w exports ~q, but does not define it'-[Short, Indicator]].
message(missing_endif) --> ['a :- if has no :- endif'].
message(reloaded(File)) --> { '$short_path'(File, Short) }, ['reloaded ~w'-[Short]].
message(loaded(File)) --> { '$short_path'(File, Short) }, ['loaded ~w'-[Short]].
message(moved_file(File, From, To)) -->
    { '$short_path'(File, Short) },
    ['~w is not a module, so loading it into ~q takes its clauses out of ~q'-[Short, To, From]].
message(loaded_elsewhere(File, Home, Module)) -->
    { '$short_path'(File, Short) },
    ['~w is not a module and is loaded into ~q, so ~q does not see it'-[Short, Home, Module]].
message(hides_import(Indicator, Exporter)) -->
    ['the definition of ~q hides the one that is imported from ~q'-[Indicator, Exporter]].
message(replaces_built_in(Module, Name/Arity)) -->
    { functor(Head, Name, Arity) },
    ['this replaces the built-in ~q in the module ~q'-[Name/Arity, Module], nl],
    ['if that is meant, put :- '], term(redefine_system_predicate(Head)), ['. before it'].
message(adds_to_asserted(Indicator)) -->
    ['~q already has asserted clauses, and those of this file are added to them'-[Indicator], nl],
    ['if that is meant, declare :- dynamic ~q.'-[Indicator]].
message(unknown_dialect(Name)) -->
    ['there is no library(dialect/~q), so the file is read as it would be without'-[Name]].
message(aborted) --> [stopped].
message(banner) -->
    { current_prolog_flag(cuatro_version, cuatro(Major, Minor, Patch, _)),
      findall(Note, banner_note(Note), Notes)
    },
    ['Cuatro ~d.~d.~d. Type help. for help, and halt. or Ctrl-D to leave.'-[Major, Minor, Patch]],
    notes(Notes).

notes([]) --> [].
notes([Note|Notes]) -->
    [nl],
    ( prolog:message(Note) -> [] ; ['~w'-[Note]] ),
    notes(Notes).

role(directive, 'the directive').
role(initialization, 'the initialization goal').
role(command, 'the goal').

ball(Ball) -->
    (   prolog:message(Ball)
    ->  []
    ;   { Ball = error(Formal, Context), nonvar(Formal) }
    ->  error(Formal, Context)
    ;   { ball_words(Ball, Words) }
    ->  [Words]
    ;   ['nothing caught the exception '], term(Ball)
    ).

ball_words(time_limit_exceeded, 'the time limit has been reached').
ball_words('$aborted', 'the goal was interrupted').
ball_words(unwind(halt(Status)), 'the program halted with status ~w'-[Status]).

calls([], _) --> [].
calls([call(Indicator, File, Line)|Calls], Words) -->
    [nl, '~w ~q'-[Words, Indicator]],
    (   { File == [] }
    ->  []
    ;   { '$short_path'(File, Short) },
        [' at ~w:~d'-[Short, Line]]
    ),
    calls(Calls, 'called from').

% Errors.

error(Formal, Context) -->
    culprit(Formal, Context),
    (   prolog:error_message(Formal)
    ->  []
    ;   formal(Formal)
    ->  []
    ;   ['unknown error '], term(Formal)
    ),
    remark(Context),
    advice(Formal, Context).

culprit(Formal, Context) -->
    (   { subsumes_term(context(_, _), Context),
          Context = context(Qualified, _),
          strip_module(Qualified, _, Indicator),
          subsumes_term(_/_, Indicator),
          Indicator = Name/Arity,
          Formal \= existence_error(source_sink, _)
        }
    ->  ['~q: '-[Name/Arity]]
    ;   []
    ).

remark(Context) -->
    (   { subsumes_term(context(_, _), Context), Context = context(_, Remark), atomic(Remark) }
    ->  [' (~w)'-[Remark]]
    ;   []
    ).

formal(instantiation_error) --> ['an argument is unbound where a value is needed'].
formal(uninstantiation_error(Term)) --> ['expected an unbound variable, but found '], term(Term).
formal(type_error(evaluable, Indicator)) --> ['~q is not an arithmetic function'-[Indicator]].
formal(type_error(free_of_attvar, Term)) -->
    term(Term), [' has constraints or other attributes, which are not allowed here'].
formal(type_error(Type, Term)) --> expected(Type, Term).
formal(domain_error(Domain, Term)) --> expected(Domain, Term).
formal(existence_error(procedure, Indicator)) --> ['unknown procedure ~q'-[Indicator]].
formal(existence_error(matching_rule, Goal)) --> ['no rule matches '], term(Goal).
formal(existence_error(Kind, Term)) --> ['there is no '], words(Kind), [' '], term(Term).
formal(existence_error(Kind, Term, Whole)) --> formal(existence_error(Kind, Term)), [' in '], term(Whole).
formal(permission_error(modify, static_procedure, Indicator)) -->
    ['~q cannot be changed, because it is static or built in'-[Indicator]].
formal(permission_error(include, source_sink, File)) --> { '$short_path'(File, Short) }, ['~w loads itself'-[Short]].
formal(permission_error(negate, incomplete_table, Goal)) -->
    term(Goal), [' is negated while its answers are still being found'].
formal(permission_error(aggregate, undefined_answer, Goal)) --> term(Goal), [' cannot be aggregated'].
formal(resource_error(tripwire(Wire, Goal))) --> term(Goal), [' has passed the limit ~w'-[Wire]].
formal(permission_error(collect, incomplete_table, Goal)) -->
    ['the answers of '], term(Goal), [' are collected while they are still being found'].
formal(permission_error(tnot, non_tabled_procedure, Indicator)) --> ['~q is not tabled'-[Indicator]].
formal(permission_error(input, past_end_of_stream, Stream)) --> stream(Stream), [' has been read to its end'].
formal(permission_error(Action, Kind, Term)) -->
    { verb(Action, Verb) },
    ['not allowed to ~w the '-[Verb]], words(Kind), [' '], term(Term).
formal(representation_error(acyclic_term)) --> ['the term is cyclic'].
formal(representation_error(Limit)) --> ['a value is beyond the limit of '], words(Limit).
formal(evaluation_error(What)) --> { evaluation(What, Words) }, [Words].
formal(resource_error(stack_limit)) -->
    { current_prolog_flag(stack_limit, Limit) },
    ['the stacks have reached their limit of ~D bytes'-[Limit]].
formal(resource_error(stack)) --> formal(resource_error(stack_limit)).
formal(resource_error(table_space)) -->
    { current_prolog_flag(table_space, Limit) },
    ['the tables have reached their limit of ~D bytes, which the flag table_space sets'-[Limit]].
formal(resource_error(inference_limit)) --> ['the inference limit has been reached'].
formal(resource_error(c_stack)) --> ['ran out of C stack: the work is nested too deeply'].
formal(resource_error(tripwire(max_rational_size, _))) -->
    ['a rational number is larger than the flag max_rational_size allows'].
formal(resource_error(Resource)) --> ['ran out of '], words(Resource).
formal(syntax_error(Cause)) --> ['syntax error: '], ( { syntax(Cause, Words) } -> [Words] ; words(Cause) ).
formal(duplicate_key(Key)) --> ['the key '], term(Key), [' is given twice'].
formal(timeout_error(Action, Stream)) --> ['timed out waiting to ~w '-[Action]], stream(Stream).
formal(io_error(Action, Stream)) --> ['cannot ~w '-[Action]], stream(Stream).
formal(format(Words)) --> ['~w'-[Words]].
formal(format_argument_type(Directive, Term)) --> ['~~~w cannot print '-[Directive]], term(Term).
formal(occurs_check(Variable, Term)) --> term(Variable = Term), [' would make a cyclic term'].
formal(conditional_compilation_error(no_if, Directive)) --> [':- ~w has no :- if'-[Directive]].
formal(plugin_error(File, Reason)) --> ['cannot load the plug-in ~w: ~w'-[File, Reason]].
formal(system_error(Words)) --> ['~w'-[Words]].
formal(initialization_error(Reason, Goal, _)) -->
    (   { Reason == failed }
    ->  message(goal_failed(initialization, Goal))
    ;   ['the initialization goal '], term(Goal), [' raised: '], ball(Reason)
    ).
formal(load_errors(Texts)) -->
    { atomic_list_concat(Texts, All), split_string(All, "", "\n", [Text]) },
    ['~w'-[Text]].

expected(Type, Term) -->
    ['expected '],
    (   { atom(Type), noun(Type, Noun) }
    ->  [Noun]
    ;   { atom(Type) }
    ->  ( { sub_atom(Type, 0, 1, _, First), sub_atom(aeiou, _, _, _, First) } -> ['an '] ; ['a '] ),
        words(Type)
    ;   term(Type)
    ),
    [', but found '], term(Term).

noun(atomic, 'an atom, a number or a string').
noun(callable, 'a goal').
noun(compound, 'a compound term').
noun(bool, 'true or false').
noun(text, text).
noun(pair, 'a pair Key-Value').
noun(predicate_indicator, 'Name/Arity').
noun(not_less_than_zero, 'an integer that is not negative').
noun(nonneg, 'an integer that is not negative').
noun(not_less_than_one, 'a positive integer').
noun(source_sink, 'the name of a file').
noun([], 'a number').

verb(input, 'read from') :- !.
verb(output, 'write to') :- !.
verb(Action, Action).

evaluation(zero_divisor, 'division by zero') :- !.
evaluation(undefined, 'the result is undefined') :- !.
evaluation(float_overflow, 'the result is too large for a float') :- !.
evaluation(float_underflow, 'the result is too small for a normal float') :- !.
evaluation(rational_overflow, 'no rational number is infinite') :- !.
evaluation(_, 'the expression has no value').

syntax(operator_expected, 'an operator or a comma is missing before this').
syntax(operator_clash, 'the priorities of the operators clash here; add brackets').
syntax(operator_as_operand, 'an operator needs brackets to be an operand').
syntax(term_expected, 'a term is missing here').
syntax(end_of_list_expected, 'a list must end after its tail').
syntax(missing_full_stop, 'a full stop is missing here').
syntax(unclosed_bracket, 'this bracket is never closed').
syntax(unmatched_bracket, 'this bracket closes nothing, or a bracket of another kind').
syntax(unclosed_quote, 'this quote is never closed').
syntax(text_after_quote, 'a quoted field must end at its closing quote; a quote inside it is written ""').
syntax(unclosed_bracket_in_pattern, 'a [ or a { of the pattern is never closed').
syntax(unclosed_comment, 'this comment is never closed').
syntax(end_of_file_in_quasi_quotation, 'this quasi quotation never comes to its |}').
syntax(invalid_quasi_quotation_syntax(_), 'the syntax of a quasi quotation must be an atom or a compound term').
syntax(unknown_quasi_quotation_syntax(Name, _), Words) :-
    format(atom(Words), 'no syntax of quasi quotations called ~q is known here', [Name]).
syntax(failed_to_parse_quasi_quotation, 'the parser of this quasi quotation has failed').
syntax(dot_between_clauses, 'a full stop needs a space or a new line after it').
syntax(key_expected, 'an entry of a dict must begin with its key, an atom or a small integer').
syntax(key_domain, 'a number that is the key of a dict must be a small integer').
syntax(colon_expected, 'a colon is missing after this key; a space must follow it if the value begins with a symbol').
syntax(duplicate_key(_), 'the dict has this key already').
syntax(script_line, 'the file begins with #!, and the option check_script is false').
syntax(curly_quote, 'a curly quote; Prolog needs a straight one, \' or "').
syntax(undefined_escape, 'there is no such escape sequence; a backslash is written \\\\').
syntax(illegal_character, 'this character is not allowed here').
syntax(illegal_number, 'the text is not a number').
syntax(damaged_term, 'the bytes are not a whole term from fast_write/2').
syntax(float_overflow, 'the number is too large for a float').
syntax(json(illegal_json), 'a JSON value is expected here').
syntax(json(illegal_array), 'a comma or the ] of the JSON array is expected here').
syntax(json(illegal_object), 'a comma or the } of the JSON object is expected here').
syntax(json(key_expected), 'a key in double quotes is expected here').
syntax(json(colon_expected), 'a colon is expected after the key').
syntax(json(unexpected_end_of_file), 'the text ends before the JSON value does').
syntax(json(eof_in_string), 'this JSON string is never closed').
syntax(json(unterminated_comment), 'this comment is never closed').
syntax(json(illegal_string_escape), 'JSON has no such escape sequence').
syntax(json(too_deep), 'the JSON value is nested more deeply than the option max_depth allows').
syntax(json(comment), 'strict JSON has no comments').
syntax(json(trailing_comma), 'strict JSON has no comma before a closing bracket').
syntax(json(control_in_string), 'in strict JSON a control character must be escaped').
syntax(json(illegal_utf8), 'this JSON string is not UTF-8').
syntax(json(end_expected), 'the text goes on after the JSON value').
syntax(back_quoted_text, 'back quotes have no meaning in the iso dialect').

advice(existence_error(procedure, Indicator), _) -->
    { '$similar_predicates'(Indicator, Similar), Similar \== [] },
    !,
    [nl, 'did you mean '], series(Similar, '~q', or), [?].
advice(resource_error(Resource), _) -->
    { Resource == stack_limit ; Resource == stack },
    !,
    [nl, 'look for a recursion that never ends, or raise the limit with --stack-limit'].
advice(permission_error(modify, static_procedure, (',')/2), _) -->
    !,
    [nl, 'does the clause before this end in a full stop where a comma was meant?'].
advice(syntax_error(operator_expected), source(_, _, Column, Line)) -->
    { string(Line),
      Length is Column - 1,
      sub_string(Line, 0, Length, After, Before),
      sub_string(Line, Length, After, 0, Rest),
      slip(Before, Rest, Words)
    },
    !,
    [nl, Words].
advice(_, _) --> [].

% Habits from other languages, known by the text before the caret and the text from it on.
slip(_, Rest, 'at most is written =<') :-
    string_concat("<=", _, Rest).
slip(_, Rest, 'not equal is written \\= for terms and =\\= for numbers') :-
    ( string_concat("!=", _, Rest) ; string_concat("<>", _, Rest) ).
slip(Before, _, 'a choice is written ( Condition -> Then ; Else )') :-
    last_word(Before, "if").
slip(Before, Rest, Words) :-
    string_concat("(", _, Rest),
    last_word(Before, Word),
    string_code(1, Word, First),
    (   code_type(First, prolog_var_start)
    ->  Words = 'a name must begin with a small letter; call/N calls a variable'
    ;   code_type(First, prolog_atom_start),
        Words = 'no space may come between a name and its bracket'
    ).

last_word(Text, Word) :-
    split_string(Text, " \t(,;>-", " \t", Words),
    last(Words, Word).

% Parts of sentences.

stream(Stream) -->
    (   { is_stream(Stream),
          ( stream_property(Stream, file_name(Name)) ; stream_property(Stream, alias(Name)) )
        }
    ->  ['~w'-[Name]]
    ;   ['the stream ~q'-[Stream]]
    ).

words(source_sink) --> !, [file].
words(Name) -->
    (   { atom(Name) }
    ->  { atomic_list_concat(Words, '_', Name), atomic_list_concat(Words, ' ', Text) },
        ['~w'-[Text]]
    ;   term(Name)
    ).

term(Term) -->
    { copy_term_nat(Term, Copy),
      term_singletons(Copy, Singletons),
      maplist(=('$VAR'('_')), Singletons),
      numbervars(Copy, 0, _)
    },
    ['~W'-[Copy, [quoted(true), portray(true), max_depth(12), priority(999)]]].

series([Only], Format, _) --> !, [Format-[Only]].
series([First, Last], Format, Word) --> !, [Format-[First], ' ~w '-[Word], Format-[Last]].
series([First|Rest], Format, Word) --> [Format-[First], ', '], series(Rest, Format, Word).

% A file under the working directory is named from there.
'$short_path'(File, Short) :-
    (   catch(working_directory(Directory, ''), error(_, _), fail),
        Directory \== (/),
        atom_concat(Directory, Inner, File)
    ->  Short = Inner
    ;   Short = File
    ).
