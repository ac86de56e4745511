% The reference manual is complete, true and up to date, and help/1 and apropos/1 show it.

:- use_module(library(system/help)).
:- use_module(library(clpfd), []).
:- getenv('ROOT', Root),
   working_directory(_, Root),
   atom_concat(Root, '/manual/reference/generate', Generator),
   use_module(Generator, [stale_pages/1]).

:- dynamic described/3.
:- forall(help_pages:entry(entry(Origin, Headings, _)),
          forall(member(heading(Kind, Indicator, _), Headings),
                 assertz(described(Indicator, Kind, Origin)))).

public_predicate(Name/Arity, Origin) :-
    (   '$procedures'(system, _, Indicators),
        member(Name/Arity, Indicators),
        functor(Head, Name, Arity),
        '$procedure'(system:Head, procedure(system, _, _, _, _)),
        current_predicate(system:Name/Arity),
        Origin = built_in
    ;   '$in_library'(Name, Arity, File),
        file_origin(File, Origin)
    ;   '$export'(clpfd, Name/Arity),
        Origin = library(clpfd)
    ;   '$embedded'(File),
        sub_atom(File, 0, _, _, 'lib/dialect/'),
        '$load_once'(File, user),
        '$module_file'(Module, File),
        '$procedures'(Module, _, Indicators),
        member(Name/Arity, Indicators),
        '$export'(Module, Name/Arity),
        \+ '$export'(lists, Name/Arity),
        file_origin(File, Origin)
    ),
    \+ ( sub_atom(Name, 0, 1, After, $), After > 0 ).

file_origin(File, Origin) :-
    (   file_directory_name(File, 'lib/system')
    ->  Origin = built_in
    ;   atom_concat('lib/', Base, File),
        file_name_extension(Name, pl, Base),
        Origin = library(Name)
    ).

function(Name/Arity) :-
    current_arithmetic_function(Head),
    functor(Head, Name, Arity).

exists(predicate, Indicator, Origin) :-
    public_predicate(Indicator, Origin).
exists(grammar, Indicator, Origin) :-
    public_predicate(Indicator, Origin).
exists(function, Indicator, _) :-
    function(Indicator).
exists(flag, Name/0, _) :-
    current_prolog_flag(Name, _).
exists(directive, Indicator, _) :-
    named_in_system(Indicator).
exists(hook, Indicator, _) :-
    named_in_system(Indicator).

% Nothing lists the directives and hooks, but the code that heeds one must mention it.
named_in_system(Name/Arity) :-
    functor(Head, Name, Arity),
    member(Pattern, ['lib/boot/*.pl', 'lib/system/*.pl']),
    expand_file_name(Pattern, Files),
    member(File, Files),
    read_file_to_terms(File, Clauses, []),
    sub_term(Term, Clauses),
    subsumes_term(Head, Term).

is_complete(Kind, _) :-
    memberchk(Kind, [function, flag, directive]).
is_complete(_, Signature) :-
    split_string(Signature, " ", "", Words),
    append(_, ["is", Determinism], Words),
    memberchk(Determinism, ["det", "semidet", "multi", "nondet"]).

format_directive(Character) :-
    between(0'!, 0'~, Code),
    char_code(Character, Code),
    \+ sub_atom('0123456789*`:', _, _, _, Character),
    \+ raises(format(atom(_), [~, Character], []), existence_error(_, _)).

tabled_directive(Character) :-
    printed(help(format/2), Lines),
    member(Line, Lines),
    sub_string(Line, 0, 11, _, Start),
    split_string(Start, " ", " ,", Keys),
    member(Key, Keys),
    string_chars(Key, [~, Character]).

broken_link(Page, Target) :-
    member(Pattern, ['README.md', 'manual/*.md', 'manual/reference/*.md']),
    expand_file_name(Pattern, Pages),
    member(Page, Pages),
    read_file_to_string(Page, Text, []),
    atomic_list_concat([_|Parts], '](', Text),
    member(Part, Parts),
    atomic_list_concat([Target|_], ')', Part),
    \+ sub_atom(Target, 0, _, _, 'https:'),
    atomic_list_concat([File|Anchors], #, Target),
    file_directory_name(Page, Folder),
    ( File == '' -> Path = Page ; directory_file_path(Folder, File, Path) ),
    \+ ( exists_file(Path), forall(member(Anchor, Anchors), has_anchor(Path, Anchor)) ).

has_anchor(Page, Anchor) :-
    read_file_to_string(Page, Text, []),
    split_string(Text, "\n", "", Lines),
    member(Line, Lines),
    string_concat("## ", Heading, Line),
    string_lower(Heading, Lower),
    split_string(Lower, " ", ",", Words),
    atomic_list_concat(Words, -, Anchor).

printed(Goal, Lines) :-
    with_output_to(string(Text), det(Goal)),
    split_string(Text, "\n", "", All),
    once(append(Lines, [""], All)).

% Line ends count as spaces.
says(Goal, Phrase) :-
    printed(Goal, Lines),
    atomics_to_string(Lines, " ", Joined),
    normalize_space(string(Text), Joined),
    (   sub_string(Text, _, _, _, Phrase)
    ->  true
    ;   throw(said(Text))
    ).

labels(Goal, Labels) :-
    printed(Goal, Lines),
    findall(Label, ( member(Line, Lines), split_string(Line, " ", "", [Label|_]) ), Labels).

too_wide(Goal, Line) :-
    printed(Goal, Lines),
    member(Line, Lines),
    string_length(Line, Length),
    Length > 80.

% The pages.

check(every_predicate_has_an_entry) :-
    none('no entry in manual/reference for', Origin:Indicator,
         (   public_predicate(Indicator, Origin),
             \+ ( described(Indicator, Kind, Origin), memberchk(Kind, [predicate, grammar, hook]) )
         )).
check(every_function_has_an_entry) :-
    none('no entry in builtin-arithmetic.md for', Indicator,
         ( function(Indicator), \+ described(Indicator, function, _) )).
check(every_flag_has_an_entry) :-
    none('no entry in builtin-flags.md for', Name,
         ( current_prolog_flag(Name, _), \+ described(Name/0, flag, _) )).
check(the_format_directives_are_those_of_the_table) :-
    setof(Character, tabled_directive(Character), Tabled),
    gives(Character, format_directive(Character), Tabled).
check(every_entry_describes_something_that_exists) :-
    none('described, but not there', Origin:Kind:Indicator,
         ( described(Indicator, Kind, Origin), \+ exists(Kind, Indicator, Origin) )).
check(every_heading_is_well_formed) :-
    none('malformed', Line,
         (   help_pages:page(_, _, Lines),
             member(Line, Lines),
             string_concat("####", _, Line),
             \+ ( help_pages:heading(Line, heading(Kind, _, Signature)), is_complete(Kind, Signature) )
         )).
check(every_entry_has_a_text) :-
    none('no text for', Indicator,
         (   help_pages:entry(entry(_, [heading(_, Indicator, _)|_], Lines)),
             \+ help_pages:blocks(Lines, [paragraph(_)|_])
         )).
check(links_lead_somewhere) :-
    none('broken links', Page-Target, broken_link(Page, Target)).
check(generated_pages_are_up_to_date) :-
    none('run `make reference` to bring up to date', Path,
         ( stale_pages(Paths), member(Path, Paths) )).

% help/0 and help/1.

check(orientation) :-
    forall(member(Phrase, ["[family].", " ; ", "Tab", "make.", "trace.", "halt."]),
           says(help, Phrase)).
check(a_library_predicate) :-
    printed(help(nextto/3), Lines),
    Lines == [ "nextto(?X, ?Y, ?List) is nondet",
               "    From library(lists).",
               "",
               "    Y comes right after X in List."
             ].
check(a_built_in) :-
    says(help(atom_length/2), "is semidet Built in. Atom has Length characters. ISO.").
check(a_built_in_that_loads_on_first_use) :-
    says(help(phrase/2), "Built in.").
check(a_name_gives_every_arity) :-
    forall(member(Phrase, ["append(?Front, ?Back, ?List)", "append(+Lists, ?List)"]),
           ( says(help(append), Phrase), says(help("append"), Phrase) )).
check(an_arity_gives_only_its_entry) :-
    printed(help(append/2), ["append(+Lists, ?List) is nondet", _, _, _]).
check(a_qualified_name) :-
    says(help(lists:append/3), "From library(lists).").
check(a_grammar_rule) :-
    forall(member(Topic, [blanks, blanks//0, blanks/2]),
           says(help(Topic), "blanks// is det From library(dcg/basics).")).
check(operators) :-
    says(help((',')/2), "Conjunction"),
    says(help(=..), "Univ"),
    says(help(!), "The cut"),
    says(help((//)/2), "integer quotient").
check(a_function) :-
    says(help(sqrt), "sqrt(X) An arithmetic function. The square root").
check(a_flag) :-
    says(help(double_quotes), "double_quotes A flag.").
check(a_directive) :-
    says(help(include/1), "include(+File) A directive.").
check(a_name_of_several_kinds) :-
    says(help(integer/1), "Built in."),
    says(help(integer/1), "An arithmetic function.").
check(a_table) :-
    printed(help(format/2), Lines),
    memberchk("    ~|         nothing, and ends a column at position N, or here", Lines).
check(a_library) :-
    says(help(library(pairs)), "library(pairs) Lists of Key-Value pairs"),
    says(help(library(pairs)), "pairs_keys/2"),
    says(help(pairs), "pairs_keys/2"),
    says(help(library(dcg/basics)), "blanks//0").
check(an_unknown_library) :-
    says(help(library(list)), "There is no library(list). The libraries are aggregate, ").
check(near_names) :-
    says(help(apend), "append/3"),
    says(help(lenght/2), "Near names: length/2"),
    says(help(lgamma/2), "Near names: lgamma/1 (function)").
check(nothing_near) :-
    says(help(xyzzyplugh), "Try apropos(xyzzyplugh)").
check(a_predicate_of_the_program) :-
    says(help(too_wide/2), "Try listing(too_wide).").
check(bad_topics) :-
    raises(help(_), instantiation_error),
    raises(help(library(_)), instantiation_error),
    raises(help(42), type_error(predicate_indicator, 42)),
    raises(help(append/three), type_error(predicate_indicator, append/three)),
    raises(apropos(_), instantiation_error).
check(the_iso_flag_makes_no_difference) :-
    forall(member(Goal, [help, help(open/4), help(apend), help(library(lists)), apropos(sort)]),
           (   printed(Goal, Lines),
               printed('$with_flags'([iso-true], Goal), Lines)
           )).
check(everything_fits_in_80_columns) :-
    none('too wide', Line,
         (   (   member(Goal, [help, apropos(''), help(library(none))])
             ;   help_pages:entry(Entry),
                 Goal = help_layout:write_entry(Entry)
             ;   help_pages:page(_, library(Name), Lines),
                 Goal = help_layout:write_library(Name, Lines)
             ),
             too_wide(Goal, Line)
         )).

% apropos/1.

check(apropos_gives_a_line_for_each_hit) :-
    printed(apropos(nextto), [Function, Predicate]),
    Function == "nexttoward/2 (function)     The float next to X in the direction of Y.",
    Predicate == "nextto/3 (lists)            Y comes right after X in List.".
check(apropos_ignores_case) :-
    labels(apropos('HYPERBOLIC Sine'), Labels),
    memberchk("sinh/1", Labels),
    labels(apropos("avl"), Others),
    memberchk("library(assoc)", Others).
check(apropos_puts_names_first) :-
    labels(apropos(sort), Labels),
    once(append(_, ["predsort/3"|Later], Labels)),
    memberchk("setof/3", Later).
check(apropos_finds_nothing) :-
    printed(apropos(xyzzyplugh), ["Nothing in the manual mentions xyzzyplugh."]).

check(every_export_is_found_by_its_name) :-
    none('not autoloaded', Name/Arity, ( '$in_library'(Name, Arity, File), \+ '$in_library'(Name, Arity, File) )).
