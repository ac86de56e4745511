/* The tokens of a grammar in BNF, in EBNF, or as NLTK writes it. None of them has escapes in quotes. */

%top{
#include "bnf_parser.h"

#define YY_DECL int scan_bnf(BnfReader *reader, void *yyscanner)
#define YY_FATAL_ERROR(message) ((void)yy_fatal_error, longjmp(yyget_extra(yyscanner)->scanner_exit, 1))
#define YY_USER_ACTION note_bnf_match(reader, yytext, (size_t)yyleng);
}

%option reentrant 8bit batch never-interactive
%option prefix="bnf_scanner_" extra-type="BnfReader *"
%option nodefault noinput nounput nounistd noyywrap noyyalloc noyyrealloc noyyfree warn

ARROW           \xE2\x86\x92
EPSILON         \xCE\xB5
BLANK           [ \t\r\v\f]|\xC2\xA0|\xEF\xBB\xBF

/* Beyond ASCII, all but the signs of Latin-1 and those from U+2000 to U+2FFF count as letters. */
LETTER          [A-Za-z0-9_/$]|[\xC3-\xE1\xE3-\xF4][\x80-\xBF]+
PARENT          "^"("<"[^<> \t\r\n]*">")?
NUMBER          ([0-9]+"."?[0-9]*|"."[0-9]+)([eE][-+]?[0-9]+)?

%%

{BLANK}+                                ;
"#".*                                   ;
"(*"([^*]|"*"+[^*)])*"*"+")"            |
"/*"([^*]|"*"+[^*/])*"*"+"/"            ;
"(*"|"/*"                               { return bnf_mistake(reader, "unclosed_comment"); }
\\{BLANK}*\n                            ;
\n                                      { reader->is_new_line = true; }

"->"|"-->"|{ARROW}                      |
"::="|":="|"="|":"                      { return BNF_DEFINES; }
"%"{BLANK}*"start"                      { return BNF_START; }
"%"                                     { return bnf_mistake(reader, "unknown_directive"); }
[;.]                                    { return BNF_END; }
[|,?*+(){}[\]]                          { return yytext[0]; }

\"\"|''|{EPSILON}                       { return BNF_NOTHING; }
\"[^"\n]+\"|'[^'\n]+'                   { return BNF_WORD; }
["']                                    { return bnf_mistake(reader, "unclosed_quote"); }

{LETTER}({LETTER}|{PARENT}|"-"+{LETTER})* |
"<"[^<>\n]+">"                          { return BNF_NAME; }
"<"                                     { return bnf_mistake(reader, "unclosed_angle_bracket"); }

"["{BLANK}*{NUMBER}{BLANK}*"]"          { return BNF_WEIGHT; }
"["{BLANK}*"-"{NUMBER}{BLANK}*"]"       { return bnf_mistake(reader, "negative_weight"); }

.                                       { return bnf_mistake(reader, "character_outside_quotes"); }

%%

void *yyalloc(yy_size_t size, void *scanner) {
    return yyrealloc(NULL, size, scanner);
}

void *yyrealloc(void *old, yy_size_t size, void *scanner) {
    return arena_resize(&yyget_extra(scanner)->memory, old, size);
}

void yyfree(void *block, void *scanner) {}

bool open_bnf_scanner(BnfReader *reader, Text text) {
    enum { ENDING_ZEROS = 2 };
    char *copy = arena_allocate(&reader->memory, text.size + ENDING_ZEROS);
    return copy && yylex_init_extra(reader, &reader->scanner) == 0 &&
           yy_scan_buffer(memcpy(copy, text.bytes, text.size), text.size + ENDING_ZEROS, reader->scanner);
}
