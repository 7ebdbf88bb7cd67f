/* CCS files, held against the rules of CCS itself. */
#include "core/formats/convert.h"
#include "core/formats/logics/hml.h"
#include "core/relations/compare.h"
#include "tests/support/support.h"

static RfSource *source_of(const char *name, const char *text) {
  RfSource *source = rf_source_from_text(name, text, NULL);
  g_test_queue_destroy((GDestroyNotify)rf_source_unref, source);
  return source;
}

static RfModel *load(const char *text, const char *const *processes) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  RfModel *model = rf_model_load(source_of("m.txt", text), processes, errors);
  if (model == NULL)
    g_error("%s\nin\n%s", rf_error_format(errors->pdata[0]), text);
  g_test_queue_destroy((GDestroyNotify)rf_model_unref, model);
  return model;
}

static gboolean alike(const char *text, const char *p, const char *q) {
  g_autoptr(RfVerdict) verdict = rf_compare(load(text, (const char *const[]){p, q, NULL}),
                                            &(RfQuestion){&RF_BY_STRONG, .depth = RF_NONE}, NULL);
  g_assert_cmpint(verdict->answer, !=, RF_UNDECIDED);
  return verdict->answer == RF_YES;
}

static const char *refusal(const char *text) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_assert_null(rf_model_load(source_of("m.ccs", text), NULL, errors));
  return keep(rf_error_format(errors->pdata[0]));
}

static void operators_have_their_meaning(void) {
  static const char *const cases[][3] = {
      {"", "(a.0 | 'b.0)[c/a, c/b]", "c.'c.0 + 'c.c.0"},
      {"A = x.b.0;", "(A[b/a, d/b])[c/b]", "x.d.0"},
      {"", "(a.0 | 'a.0)[tau/a]", "tau.tau.0 + tau.0"},
      {"", "(a.b.0)[b/a, a/b]", "b.a.0"},
      {"A = a.A[b/a, a/b];", "A", "a.b.A"},
      {"", "((a.0 | 'b.0)\\b)[b/a]", "b.0"},
      {"set L = {a, b}; A = a.0 + c.0 + 'b.0;", "A\\L", "c.0"},
      {"", "d.0 + (a.0 + b.(a.0 | 'a.0))\\{a}", "d.0 + b.tau.0"},
      {"relabel R = [in/a]; agent P-1' = a.if?.nil;", "P-1'[R]", "in.if?.0"},
      {"", "a.b.0\\a[c/b]", "a.b.0"},
      {"A = a.(A | b.0)[c/b]\\c;", "(A)\\a", "0"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    if (!alike(keep(g_strconcat("* CCS\n", cases[i][0], NULL)), cases[i][1], cases[i][2]))
      g_error("%s is not %s", cases[i][1], cases[i][2]);
  g_assert_false(alike("* CCS", "(a.0 | 'b.0)[c/a, c/b]", "c.0 | 'c.0"));
}

static void other_dialects_are_refused_by_name(void) {
  static const char *const cases[][2] = {
      {"A = press.2.tau.A;", "1:11: error: this delay belongs to timed CCS"},
      {"A = 0.a.A;", "timed CCS"},
      {"A = a.0[b/a, c/a];", "relabelled twice"},
      {"A = a.0[b/tau];", "“tau” cannot"},
      {"agent A(x) = x.0;", "parameters"},
      {"A = a.0\\L;", "“L” is not defined"},
      {"A = A[b/a] + a.0;", "recursion without a prefix"},
      {"eq(A, A)\nagent A = a.0;", "2:1: error: expected “;”"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_contains(refusal(cases[i][0]), cases[i][1]);
}

static void commands_are_skipped_with_a_note(void) {
  const RfModel *model =
      load("agent S = (A | A)\\b;\neq(A, S);\nprop P = <a>T;\necho \"x; y\";\nagent A = a.0", NULL);
  g_assert_cmpuint(model->notes->len, ==, 3);
  assert_contains(((const GError *)model->notes->pdata[0])->message, "“eq”");
  g_assert_cmpstr(rf_model_main(model)->name.text, ==, "S");
}

static void conversion_keeps_comments_and_gives_a_graph(void) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_assert_cmpstr(
      keep(rf_convert(source_of("m.cwb", "* Two\nA-1 = in.0;\nA_1 = 'in.0;\nS = (A-1 | A_1)\\in;"),
                      NULL, NULL, NULL, errors)),
      ==,
      "# Two\nA_1 = in_.0;\nA_1_2 = 'in_.0;\nS = graph {\n  1: A_1;\n  2: A_1_2;\n  1 -- 2;\n} \\ "
      "{in_};\n\nMain = S;\n");
}

static void formulas_of_caal(void) {
  g_assert_cmpstr(keep(rf_formula_from_caal(
                      "X and T;", "X max= [-]X and Y; * safe\nY min= <<a,'b>>tt or <->Y;", NULL)),
                  ==, "(max X1. [-]X1 and (min X2. <<\"a\",'\"b\">>tt or <->X2)) and true");
  g_assert_null(rf_formula_from_caal("X", "X max= <a>Y; Y min= <a>X;", NULL));
  g_assert_nonnull(rf_formula_parse(load("* CCS\nA = in.a-1?.'b#.0;", NULL), "<in><<a-1?>>['b#]ff",
                                    NULL, NULL, NULL));
}

/* The yardstick: terms, and their transitions by the rules of CCS. An action is a letter, in
 * capitals for an output; 't' is τ. Equal terms are equal pointers. */
typedef struct Term {
  gsize kind;    /* one of 0 . + | \ [ or the letter of a constant */
  gsize actions; /* a prefix's or restriction's, or a byte for what each of a, b and c becomes */
  const struct Term *left;
  const struct Term *right;
} Term;

typedef struct {
  char action;
  const Term *target;
} Move;

typedef struct {
  RfStore *store;
  GRand *random;
  const Term *constants[2];
} World;

static const Term *term(const World *world, gsize kind, gsize actions, const Term *left,
                        const Term *right) {
  return rf_store_intern(world->store, &(Term){kind, actions, left, right}, sizeof(Term));
}

static gsize one_of(const World *world, const char *choices) {
  return (gsize)choices[g_rand_int_range(world->random, 0, (gint32)strlen(choices))];
}

static const Term *random_term(const World *world, guint depth, const char *kinds) {
  const gsize kind = one_of(world, depth > 0 ? kinds : "00XY");
  const char *inner = kind == '+' || strchr(kinds, '|') == NULL ? "..+\\[" : "...+||\\[[";
  if (strchr("0XY", (int)kind) != NULL)
    return term(world, kind, 0, NULL, NULL);
  gsize actions = kind == '.' ? one_of(world, "abcABCt") : kind == '\\' ? one_of(world, "abc") : 0;
  for (int i = 0; kind == '[' && i < 3; i++)
    actions = actions << 8 | one_of(world, "aabbct");
  const Term *left = random_term(world, depth - 1, kind == '.' ? "...+||\\[[" : inner);
  return term(world, kind, actions, left,
              kind == '+' || kind == '|' ? random_term(world, depth - 1, inner) : NULL);
}

static const char *action_text(gsize action) {
  return action == 't' ? "tau"
                       : keep(g_strdup_printf("%s%c", g_ascii_isupper(action) ? "'" : "",
                                              g_ascii_tolower((char)action)));
}

static const char *text_of(const Term *t) {
  if (t->left == NULL)
    return keep(g_strdup_printf("%c", (char)t->kind));
  if (t->kind == '.')
    return keep(g_strdup_printf("(%s.%s)", action_text(t->actions), text_of(t->left)));
  if (t->kind == '\\')
    return keep(g_strdup_printf("%s\\{%c}", text_of(t->left), (char)t->actions));
  if (t->kind == '[')
    return keep(g_strdup_printf("%s[%s/a, %s/b, %s/c]", text_of(t->left),
                                action_text(t->actions & 0xff), action_text(t->actions >> 8 & 0xff),
                                action_text(t->actions >> 16)));
  return keep(g_strdup_printf("(%s %c %s)", text_of(t->left), (char)t->kind, text_of(t->right)));
}

static char relabelled(const Term *t, char action) {
  const char image =
      (char)(action == 't' ? 't' : t->actions >> 8 * (g_ascii_tolower(action) - 'a') & 0xff);
  return (char)(image != 't' && g_ascii_isupper(action) ? g_ascii_toupper(image) : image);
}

static void add(GArray *moves, char action, const Term *target) {
  g_array_append_vals(moves, &(Move){action, target}, 1);
}

static GArray *moves_of(const World *world, const Term *t) {
  if (t->kind == 'X' || t->kind == 'Y')
    return moves_of(world, world->constants[t->kind - 'X']);
  GArray *moves = g_array_new(FALSE, FALSE, sizeof(Move));
  if (t->kind == '.')
    add(moves, (char)t->actions, t->left);
  g_autoptr(GArray) left = t->kind != '.' && t->left != NULL ? moves_of(world, t->left) : NULL;
  g_autoptr(GArray) right = t->right != NULL ? moves_of(world, t->right) : NULL;
  for (guint i = 0; left != NULL && i < left->len; i++) {
    const Move move = g_array_index(left, Move, i);
    if (t->kind != '\\' || g_ascii_tolower(move.action) != (char)t->actions)
      add(moves, (char)(t->kind == '[' ? relabelled(t, move.action) : move.action),
          t->kind == '+' ? move.target : term(world, t->kind, t->actions, move.target, t->right));
    for (guint k = 0; t->kind == '|' && k < right->len; k++)
      if ((g_array_index(right, Move, k).action ^ move.action) == ('a' ^ 'A'))
        add(moves, 't', term(world, '|', 0, move.target, g_array_index(right, Move, k).target));
  }
  for (guint i = 0; right != NULL && i < right->len; i++) {
    const Move move = g_array_index(right, Move, i);
    add(moves, move.action,
        t->kind == '+' ? move.target : term(world, '|', 0, t->left, move.target));
  }
  return moves;
}

/* Appends the transition system of @start as the constants S0, S1, ... FALSE if it is large. */
static gboolean spell_out(const World *world, const Term *start, GString *text) {
  g_autoptr(GPtrArray) states = g_ptr_array_new();
  g_ptr_array_add(states, (gpointer)start);
  for (guint i = 0; i < states->len && states->len < 300; i++) {
    g_autoptr(GArray) moves = moves_of(world, states->pdata[i]);
    g_string_append_printf(text, "S%u = 0", i);
    for (guint k = 0, target = 0; k < moves->len; k++) {
      const Move move = g_array_index(moves, Move, k);
      if (!g_ptr_array_find(states, move.target, &target)) {
        target = states->len;
        g_ptr_array_add(states, (gpointer)move.target);
      }
      g_string_append_printf(text, " + %s.S%u", action_text((gsize)move.action), target);
    }
    g_string_append(text, ";\n");
  }
  return states->len < 300;
}

static void random_terms_follow_the_rules(void) {
  guint insulated = 0;
  for (guint32 seed = 0; seed < (g_test_thorough() ? 10000 : 500); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    World world = {rf_store_new(), random};
    g_test_queue_destroy((GDestroyNotify)rf_store_free, world.store);
    for (int i = 0; i < 2; i++)
      world.constants[i] =
          term(&world, '.', one_of(&world, "abcABC"), random_term(&world, 0, ""), NULL);
    const Term *system = random_term(&world, 3 + seed % 2, seed % 3 == 0 ? "[" : "|");
    const Term *start = term(
        &world, '[', one_of(&world, "ab") << 16 | one_of(&world, "abt") << 8 | 'a', system, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "* seed %u\nX = %s;\nY = %s;\nP = %s;\n", seed,
                    text_of(world.constants[0]), text_of(world.constants[1]), text_of(start));
    if (!spell_out(&world, start, text))
      continue;
    g_autoptr(GPtrArray) errors = rf_error_list_new();
    const char *converted =
        keep(rf_convert(source_of("m.ccs", text->str), NULL, NULL, NULL, errors));
    if (!alike(text->str, "P", "S0") || !alike(converted, "P", "S0"))
      g_error("misread:\n%s\nas\n%s", text->str, converted);
    insulated += strstr(converted, "\\\\") != NULL;
  }
  g_assert_cmpuint(insulated, >, 25);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("ccs", operators_have_their_meaning);
  ADD_TEST("ccs", other_dialects_are_refused_by_name);
  ADD_TEST("ccs", commands_are_skipped_with_a_note);
  ADD_TEST("ccs", conversion_keeps_comments_and_gives_a_graph);
  ADD_TEST("ccs", formulas_of_caal);
  ADD_TEST("ccs", random_terms_follow_the_rules);
  return g_test_run();
}
