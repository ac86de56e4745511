/* The tokens of JSON: those of RFC 8259, and under LENIENTLY those in common use besides.

   A run of layout, or of the text in a string or a comment, means the same if it is cut in two. So
   the scanner may be told that the text ends there, and go on afterwards. See src/json/reader.c. */

%top{
#include "json_parser.h"

#define YY_DECL int json_scan(JsonReader *reader, void *yyscanner)
#define YY_BUF_SIZE 2048
#define YY_READ_BUF_SIZE INT32_MAX
#define YY_INPUT(window, result, size) \
    ((result) = (int)json_supply(yyextra, YY_START != INITIAL, window, (size_t)(size)))
#define YY_FATAL_ERROR(message) ((void)yy_fatal_error, longjmp(yyget_extra(yyscanner)->scanner_exit, 1))
#define YY_USER_ACTION json_note_match(reader, YY_START != INITIAL, yytext, (size_t)yyleng);
#define REFUSE(cause) return json_note_mistake(reader, cause, reader->match_start), JSON_MISTAKE
#define LENIENTLY(cause) if (reader->options->strict) REFUSE(cause)
#define AT_END(outcome) if (!json_has_more(reader)) return outcome
#define UNCLOSED(cause) (json_note_mistake(reader, cause, reader->token_start), JSON_MISTAKE)
}

%option reentrant 8bit never-interactive
%option prefix="json_scanner_" extra-type="JsonReader *"
%option nodefault noinput nounput nounistd noyywrap noyyalloc noyyrealloc noyyfree warn

%x STRING LINE_COMMENT BLOCK_COMMENT

DIGITS          [0-9]+
WHOLE           0|[1-9][0-9]*
EXPONENT        [eE][-+]?{DIGITS}
NOT_WHOLE       "."{DIGITS}{EXPONENT}?|{EXPONENT}
HEX             [0-9a-fA-F]
HIGH_SURROGATE  \\u[dD][89abAB]{HEX}{2}
LOW_SURROGATE   \\u[dD][c-fC-F]{HEX}{2}
PLAIN           [^"\\\0-\x1F]

%%

[ \t\n\r]+                                  ;
[\][{}:,]                                   { return yytext[0]; }
null                                        { return JSON_NULL; }
true                                        { return JSON_TRUE; }
false                                       { return JSON_FALSE; }

-?{WHOLE}                                   { return JSON_INTEGER; }
-?{WHOLE}{NOT_WHOLE}                        { return JSON_FLOAT; }
-?{DIGITS}"."?                              { LENIENTLY("illegal_number"); return JSON_INTEGER; }
-?{DIGITS}{NOT_WHOLE}                       { LENIENTLY("illegal_number"); return JSON_FLOAT; }
[-0-9][-+.eE0-9]*                           { REFUSE("illegal_number"); }

\"{PLAIN}*\"                                { json_take_whole_string(reader); return JSON_STRING; }
\"{PLAIN}*                                  { json_begin_string(reader); BEGIN(STRING); }
<STRING>{
    {PLAIN}+                                { json_add_text(reader); }
    \\["\\/bfnrt]                           { json_add_escape(reader); }
    \\u{HEX}{4}                             |
    {HIGH_SURROGATE}{LOW_SURROGATE}         { json_add_code_units(reader); }
    \\                                      { REFUSE("illegal_string_escape"); }
    [\0-\x1F]                               { LENIENTLY("control_in_string"); json_add_text(reader); }
    \"                                      { json_end_string(reader); BEGIN(INITIAL); return JSON_STRING; }
    <<EOF>>                                 { AT_END(UNCLOSED("eof_in_string")); }
}

"//"                                        { LENIENTLY("comment"); BEGIN(LINE_COMMENT); }
<LINE_COMMENT>{
    [^\n\r\0]+|\0                           ;
    [\n\r]                                  { BEGIN(INITIAL); }
}

"/*"                                        { LENIENTLY("comment"); BEGIN(BLOCK_COMMENT); }
<BLOCK_COMMENT>{
    [^*\0]+|[*\0]                           ;
    "*/"                                    { BEGIN(INITIAL); }
    <<EOF>>                                 { AT_END(UNCLOSED("unterminated_comment")); }
}

.                                           { return JSON_MISTAKE; }
<<EOF>>                                     { AT_END(json_note_end(reader)); }

%%

/* When memory runs out, flex loses hold of what it has. So that all comes from an arena. */

void *yyalloc(yy_size_t size, void *scanner) {
    return yyrealloc(NULL, size, scanner);
}

void *yyrealloc(void *old, yy_size_t size, void *scanner) {
    return arena_resize(&yyget_extra(scanner)->scanner_memory, old, size);
}

void yyfree(void *block, void *scanner) {}

bool json_scanner_create(JsonReader *reader) {
    return yylex_init_extra(reader, &reader->scanner) == 0;
}
