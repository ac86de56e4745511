/* Context-free grammars in BNF, in EBNF, and as NLTK writes them, for library(chart).

   The result is a list of rule(Name, Alternatives) and start(Name). An alternative is
   alternative(Items, Weight, Place), and an item is name(Atom, Place), word(Atom) or
   part(Kind, Alternatives, Place). A weight is an atom with its text, or `none`. A place is
   Line-Column. */

%define api.pure full
%define api.prefix {bnf_}
%define api.token.prefix {BNF_}
%define api.location.type {BnfPlace}
%locations
%param {BnfReader *reader}
%expect 0

%code requires {
#include "syntax/bnf_parsing.h"
}

%union {
    Cell term;
    ListBuilder list;
}

%code {
#define bnf_lex(value, place, reader) next_bnf_token(reader, &(value)->term, place)
#define bnf_error(place, reader, message) note_bnf_error(reader)
#define YYLLOC_DEFAULT(place, parts, count) ((place) = (parts)[(count) ? 1 : 0])
#define YYMAXDEPTH 100000000
#define ADD(list, element) if ((reader->status = list_add(reader->e, &(list), element)) != SUCCEEDED) YYABORT
#define UNCLOSED(place) note_bnf_unclosed(reader, place); YYABORT
}

%token EXHAUSTED 0
%token <term> NAME WORD WEIGHT
%token <term> HEAD    /* a name, and the arrow or other sign that defines it */
%token DEFINES        /* in no rule: such a sign after anything else */
%token START NOTHING END
%token MISTAKE        /* in no rule: the scanner has said what is wrong */

%type <term> entry alternative item
%type <list> entries alternatives items some_items

%%

text
    : entries                     { reader->result = $1.list; }
    ;

entries
    : %empty                      { $$ = EMPTY_LIST; }
    | entries entry               { $$ = $1; ADD($$, $2); }
    | entries entry END           { $$ = $1; ADD($$, $2); }
    ;

entry
    : HEAD alternatives           { $$ = NAMED(reader->e, "rule", $1, $2.list); }
    | START NAME                  { $$ = NAMED(reader->e, "start", $2); }
    ;

alternatives
    : alternative                 { $$ = EMPTY_LIST; ADD($$, $1); }
    | alternatives '|' alternative { $$ = $1; ADD($$, $3); }
    ;

alternative
    : items                       { $$ = bnf_alternative(reader, $1.list, NO_CELL, @1); }
    | items WEIGHT                { $$ = bnf_alternative(reader, $1.list, $2, @2); }
    ;

items
    : %empty                      { $$ = EMPTY_LIST; }
    | some_items
    ;

some_items
    : item                        { $$ = EMPTY_LIST; ADD($$, $1); }
    | NOTHING                     { $$ = EMPTY_LIST; }
    | some_items comma item       { $$ = $1; ADD($$, $3); }
    | some_items comma NOTHING
    ;

comma
    : %empty
    | ','
    ;

item
    : NAME
    | WORD
    | item '?'                    { $$ = bnf_postfix(reader, "optional", $1, @1); }
    | item '*'                    { $$ = bnf_postfix(reader, "repeated", $1, @1); }
    | item '+'                    { $$ = bnf_postfix(reader, "some", $1, @1); }
    | '(' alternatives ')'        { $$ = bnf_part(reader, "once", $2.list, @1); }
    | '[' alternatives ']'        { $$ = bnf_part(reader, "optional", $2.list, @1); }
    | '{' alternatives '}'        { $$ = bnf_part(reader, "repeated", $2.list, @1); }
    | '(' alternatives error      { $$ = NIL; (void)$2; UNCLOSED(@1); }
    | '[' alternatives error      { $$ = NIL; (void)$2; UNCLOSED(@1); }
    | '{' alternatives error      { $$ = NIL; (void)$2; UNCLOSED(@1); }
    ;
