/* One JSON value, as in RFC 8259.

   Each value is pushed on the reader's stack of items, and a bracket that closes takes its own off
   again. No state at the end of a value looks ahead, so nothing after the value is asked for. */

%define api.pure full
%define api.prefix {json_}
%define api.token.prefix {JSON_}
%define api.value.type {size_t}
%param {JsonReader *reader}
%expect 0

%code requires {
#include "json/parsing.h"
}

%code {
#define json_lex(value, reader) json_scan(reader, (reader)->scanner)
#define json_error(reader, message) /* the rules that have `error` say what is wrong */
#define YYMAXDEPTH 100000000
#define DO(action) if ((reader->status = (action)) != SUCCEEDED) YYABORT
#define REFUSE(cause) DO(json_refuse_token(reader, cause))
#define LENIENTLY(cause) if (reader->options->strict) REFUSE(cause)
}

%token EXHAUSTED 0      /* the text has no more tokens */
%token STRING INTEGER FLOAT NULL TRUE FALSE
%token MISTAKE          /* in no rule: the scanner has said what is wrong */

%%

text
    : value                                 { YYACCEPT; }
    ;

value
    : STRING                                { DO(json_add_string(reader)); }
    | INTEGER                               { DO(json_add_integer(reader)); }
    | FLOAT                                 { DO(json_add_float(reader)); }
    | NULL                                  { DO(json_add_constant(reader, CONSTANT_NULL)); }
    | TRUE                                  { DO(json_add_constant(reader, CONSTANT_TRUE)); }
    | FALSE                                 { DO(json_add_constant(reader, CONSTANT_FALSE)); }
    | '[' open array                        { DO(json_close_array(reader, $2)); }
    | '{' open object                       { DO(json_close_object(reader, $2)); }
    | error                                 { REFUSE("illegal_json"); }
    ;

open
    : %empty                                { $$ = reader->items.count; DO(json_open_bracket(reader)); }
    ;

array
    : ']'
    | elements ']'
    | elements ',' ']'                      { LENIENTLY("trailing_comma"); }
    | elements error                        { REFUSE("illegal_array"); }
    ;

elements
    : value
    | elements ',' value
    ;

object
    : '}'
    | members '}'
    | members ',' '}'                       { LENIENTLY("trailing_comma"); }
    | members error                         { REFUSE("illegal_object"); }
    ;

members
    : member
    | members ',' member
    ;

member
    : key ':' value
    | key error                             { REFUSE("colon_expected"); }
    ;

key
    : STRING                                { DO(json_add_key(reader)); }
    | error                                 { REFUSE("key_expected"); }
    ;
