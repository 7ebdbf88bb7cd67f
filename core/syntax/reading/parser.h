/* The parser's cursor, shared by its files of grammar rules. Private to core/syntax.
 * A rule that fails has reported why, and returns NULL or FALSE. */
#pragma once

#include "core/syntax/reading/lexer.h"
#include "core/syntax/reading/loader.h"

typedef struct {
  RfLoader *loader;
  const RfSource *source;
  GArray *tokens;
  guint at;
  guint depth;
  GPtrArray *scope;     /* RfVariable, innermost last */
  gboolean takes_trees; /* a process asked about may be a tree, if it has no prefix */
  const char *hole;     /* of the context being read */
  RfStatement *vertex;  /* whose process is being read */
  GArray *views;        /* guint: where each of a file's starts, among the tokens */
  /* Only in a question or a view: */
  const RfModel *asked;
  GPtrArray *patterns; /* RfPathPattern: those read so far */
} RfParser;

RfParser rf_parser_new(RfLoader *loader, const RfSource *source);
RfParser rf_parser_new_for_span(RfLoader *loader, RfSpan span);
void rf_parser_clear(RfParser *parser);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RfParser, rf_parser_clear)

const RfToken *rf_peek(const RfParser *parser, guint ahead);
gboolean rf_token_is(const RfToken *token, const char *reserved);
gboolean rf_sees(const RfParser *parser, const char *reserved);
/* A word that is no keyword, but has a meaning here. */
gboolean rf_token_is_word(const RfToken *token, const char *word);
gboolean rf_accept(RfParser *parser, const char *reserved);
gboolean rf_expect(RfParser *parser, const char *reserved);
RfName rf_advance(RfParser *parser);
RfSpan rf_here(const RfParser *parser);
/* From the start of @first to the end of the last token read. */
RfSpan rf_since(const RfParser *parser, RfSpan first);

/* Reports "expected @wanted, found ...", with a hint for the usual slips. */
GError *rf_expected(RfParser *parser, const char *wanted);

/* Every recursive rule runs between these two; entering fails past RF_LIMIT_NESTING. */
gboolean rf_enter(RfParser *parser);
void rf_leave(RfParser *parser);
void rf_report_nesting(RfParser *parser, RfSpan span);

/* A copy of @items in the store. */
gpointer rf_keep(RfParser *parser, const GPtrArray *items, guint *n_items);

/* RULE { "," RULE }, appended to @items. */
typedef gconstpointer (*RfRule)(RfParser *parser);
gboolean rf_parse_list(RfParser *parser, RfRule rule, GPtrArray *items);

/* Rules for rf_parse_list(), giving an RfExpr, an RfVariable, an RfSymbol and an RfProc. */
gconstpointer rf_parse_expr(RfParser *parser);
gconstpointer rf_parse_variable(RfParser *parser);
gconstpointer rf_parse_symbol(RfParser *parser);
gconstpointer rf_parse_process(RfParser *parser);
gconstpointer rf_parse_tree(RfParser *parser);

/* var { "," var } ")", which also brings them into scope. */
const RfVariable **rf_parse_binders(RfParser *parser, guint *n_variables, const RfRange **ranges);
/* "{" exprs "}" | [ "$" ] expr ".." expr */
gboolean rf_parse_range(RfParser *parser, RfRange *range);
/* One expression, or a tuple of several. */
const RfExpr *rf_tuple_of(RfParser *parser, const GPtrArray *exprs, RfSpan span);
RfProc *rf_parse_graph(RfParser *parser);
/* A node that spans from @first to the last token read. @children may be NULL. */
RfProc *rf_proc_new(RfParser *parser, RfProcKind kind, RfSpan first, const GPtrArray *children);
/* ( var | "(" var { "," var } ")" ) "in" expr [ ".." expr ], which then brings them into scope.
 * Returns the list. */
const RfExpr *rf_parse_loop_head(RfParser *parser, RfBinder *binder);
/* A node that spans from @first to the last token read; NULL past the limit on nesting. */
RfExpr *rf_expr_new(RfParser *parser, RfExprKind kind, RfSpan first, const gpointer *args,
                    guint n_args);
/* At its "[". */
const RfExpr *rf_parse_comprehension(RfParser *parser);
/* At the word. */
const RfExpr *rf_parse_count(RfParser *parser);
/* After its word; the question runs up to the token @end. */
gboolean rf_parse_property(RfParser *parser, guint end);
gboolean rf_parse_task(RfParser *parser, guint end);
/* After its word, and with its ";". */
gboolean rf_parse_answer(RfParser *parser);
/* The rules of a view, from the token @start up to its "}". */
void rf_parse_view(const RfParser *file, guint start);
/* It brings its variables into scope, and leaves the parser deeper. */
const RfPathPattern *rf_parse_pattern(RfParser *parser);
const RfVertex *rf_parse_vertex(RfParser *parser);
/* The innermost of that name, or NULL. */
const RfVariable *rf_find_variable(const RfParser *parser, const char *name);
