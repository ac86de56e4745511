/* The tokens of Prolog text: those of the standard, and in LENIENT those in common use besides.

   The scanner looks at the stream's buffer through a window in which each character beyond ASCII
   is replaced, byte for byte, by a mark of its class. See window.c. */

%top{
#include <math.h>

#include "parser.h"

#define YY_DECL int scan(Reader *reader, Item *item, void *yyscanner)
#define YY_READ_BUF_SIZE INT32_MAX
#define YY_INPUT(window, result, size) ((result) = (int)supply_text(yyextra, window, (size_t)(size)))
#define YY_FATAL_ERROR(message) ((void)yy_fatal_error, longjmp(yyget_extra(yyscanner)->scanner_exit, 1))
#define YY_USER_ACTION reader->match = (Span){reader->match.end, reader->match.end + (size_t)yyleng};
#define UNQUOTED (is_strict(reader) ? INITIAL : LENIENT)
}

%option reentrant 8bit interactive never-interactive
%option prefix="prolog_scanner_" extra-type="Reader *"
%option nodefault noinput nounput nounistd noyywrap noyyalloc noyyrealloc noyyfree warn

%s LENIENT
%x QUOTED

MORE            \x88*
LOWER           [a-z]|\x80{MORE}
UPPER           [A-Z_]|\x81{MORE}
ALPHANUMERIC    {LOWER}|{UPPER}|[0-9]|\x82{MORE}
PLAIN_GRAPHIC   [-#$&+.:<=>?@^~\\]|\x83{MORE}
GRAPHIC         {PLAIN_GRAPHIC}|[*/]
LAYOUT          [ \t\n\r\v\f]|\x84{MORE}
CURLY_QUOTE     \x85{MORE}
SOLO            [!;]|\x86{MORE}
WIDE            [\x80-\x87]{MORE}
NEWLINE         \n|\r\n?
COMMENT_TEXT    ([^*]|"*"+[^*/])*

DIGITS          [0-9]+
HEX             [0-9a-fA-F]
EXPONENT        [eE][-+]?{DIGITS}
RADIX           [2-9]|[12][0-9]|3[0-6]
SCRIPT_DIGITS   (\x82{MORE})+

/* Which of these are valid is for escape_value to say. */
ESCAPE          \\(x{HEX}+\\?|[0-7]+\\?|u{HEX}{4}|U{HEX}{8}|{WIDE}|[^\n\r])

%%

%{
    BEGIN(UNQUOTED);
%}

{LAYOUT}+                                   ;
%[^\n\r]*                                   { if (reader->options->wants_comments) locate_comment(reader); }
"/*"{COMMENT_TEXT}"*"+"/"                   { if (!skip_block_comment(reader))
                                                  return token_mistake(reader, "unclosed_comment"); }
"/*"{COMMENT_TEXT}"*"*                      { return token_mistake(reader, "unclosed_comment"); }

{LOWER}{ALPHANUMERIC}*                      |
({PLAIN_GRAPHIC}|"*"){GRAPHIC}*             |
"/"(({PLAIN_GRAPHIC}|"/"){GRAPHIC}*)?       |
{SOLO}                                      { return token_name(reader, item); }
{UPPER}{ALPHANUMERIC}*                      { return token_variable(reader, item); }

"("                                         { return token_open(reader); }
[\])[{},|]                                  { return yytext[0]; }
<LENIENT>"{|"                               { return token_open_quotation(reader); }
<LENIENT>"||"                               { return token_quotation(reader); }

{DIGITS}                                    { return token_integer(reader, item, 0, 10); }
0b[01]+                                     { return token_integer(reader, item, 2, 2); }
0o[0-7]+                                    { return token_integer(reader, item, 2, 8); }
0x{HEX}+                                    { return token_integer(reader, item, 2, 16); }
<LENIENT>{RADIX}'[0-9a-zA-Z]+               { return token_radix(reader, item); }
0'([ -&(-\[\]-~]|''|{WIDE}|{ESCAPE})        |
<LENIENT>0'['\t]                            { return token_character(reader, item); }

{DIGITS}"."{DIGITS}{EXPONENT}?              |
<LENIENT>{DIGITS}{EXPONENT}                 { return token_float(reader, item); }
<LENIENT>"1.0Inf"                           { return token_float_value(reader, item, INFINITY); }
<LENIENT>"1."0*[1-9][0-9]*"NaN"             { return token_float_value(reader, item, NAN); }
<LENIENT>{SCRIPT_DIGITS}("."{SCRIPT_DIGITS})?([eE][-+]?{SCRIPT_DIGITS})? {
                                              return token_script_number(reader, item); }

['"`]                                       { begin_quoted(reader); BEGIN(QUOTED); }
<QUOTED>{
    [^'"`\\\0-\x1F\x7F]+                    { add_quoted_text(reader); }
    ''|\"\"|``                              { add_doubled_quote(reader); }
    ['"`]                                   { if (ends_quoted(reader)) return token_quoted(reader, item); }
    \\{NEWLINE}                             ;
    \\c{LAYOUT}*                            { skip_quoted_layout(reader); }
    {ESCAPE}                                { add_escape(reader); }
    {NEWLINE}                               { if (!add_quoted_newline(reader)) return token_unclosed(reader); }
    .                                       { add_quoted_control(reader); }
    <<EOF>>                                 { return token_unclosed(reader); }
}

{CURLY_QUOTE}                               { return token_mistake(reader, "curly_quote"); }
{WIDE}|.                                    { return token_mistake(reader, "illegal_character"); }

%%

/* When memory runs out, flex loses hold of what it has. So that all comes from an arena. */

void *yyalloc(yy_size_t size, void *scanner) {
    return yyrealloc(NULL, size, scanner);
}

void *yyrealloc(void *old, yy_size_t size, void *scanner) {
    return arena_resize(&yyget_extra(scanner)->scanner_memory, old, size);
}

void yyfree(void *block, void *scanner) {}

bool scanner_create(Reader *reader) {
    return yylex_init_extra(reader, &reader->scanner) == 0;
}

void scanner_empty_window(Reader *reader) {
    struct yyguts_t *yyg = reader->scanner;
    yy_flush_buffer(YY_CURRENT_BUFFER, reader->scanner);
}
