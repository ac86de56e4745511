/* The brackets of Prolog text.

   LALR tables cannot hold operators that op/3 changes. So each expression is parsed as a flat run of
   items, which the resolver turns into a term when the bracket around it closes. */

%define api.pure full
%define api.prefix {prolog_}
%define api.token.prefix {TOKEN_}
%define api.value.type {Item *}
%param {Reader *reader}
%expect 0

%code requires {
#include "syntax/parsing.h"
}

%code {
#define prolog_lex(value, reader) next_token(*(value) = spare_item(reader), reader)
#define prolog_error(reader, message) note_unexpected(reader)
#define YYMAXDEPTH 100000000
#define DO(action) if (!(action)) YYABORT
}

%token EXHAUSTED 0      /* the text has no more tokens */
%token NAME OPERAND END
%token OPEN_ARGUMENTS /* a "(" that touches the name before it */
%token OPEN_QUOTATION /* "{|" */
%token QUOTATION      /* from "||" to "|}" */
%token MISTAKE        /* in no rule: the scanner has said what is wrong */

%%

text
    : sequence END                          { DO(close_term(reader)); YYACCEPT; }
    | %empty
    ;

/* Runs with punctuation between them. Spelling the runs out saves a reduction for each. */
sequence
    : item
    | sequence item
    | sequence comma item
    | sequence bar item
    ;

elements
    : item
    | elements item
    | elements comma item
    ;

run
    : item
    | run item
    ;

item
    : OPERAND                               { DO(add_item(reader, $1)); }
    | name
    | name OPEN_ARGUMENTS open sequence ')' { DO(close_arguments(reader, $5)); }
    | name OPEN_ARGUMENTS open ')'          { DO(close_arguments(reader, $4)); }
    | '(' open sequence ')'                 { DO(close_parentheses(reader, $4)); }
    | '[' open elements ']'                 { DO(close_list(reader, $4)); }
    | '[' open elements bar run ']'         { DO(close_list(reader, $6)); }
    | '{' open sequence '}'                 { DO(close_curly(reader, $4)); }
    | OPEN_QUOTATION open sequence QUOTATION { DO(close_quotation(reader, $4)); }
    ;

name
    : NAME                                  { DO(add_item(reader, $1)); }
    | '[' ']'                               { DO(add_empty_brackets(reader, NIL, $1, $2)); }
    | '{' '}'                               { DO(add_empty_brackets(reader, ATOM(curly), $1, $2)); }
    ;

open  : %empty                              { DO(open_bracket(reader, $0)); } ;
comma : ','                                 { DO(add_punctuation(reader, $1, ITEM_COMMA)); } ;
bar   : '|'                                 { DO(add_punctuation(reader, $1, ITEM_BAR)); } ;
