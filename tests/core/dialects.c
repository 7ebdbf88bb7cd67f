/* Other tools' files: a sample of each form, and what each dialect means by its own signs. */
#include "core/formats/convert.h"
#include "core/formats/logics/mu.h"
#include "tests/support/asking.h"

static RfSource *source_of(const char *name, const char *text) {
  RfSource *source = rf_source_from_text(name, text, NULL);
  g_test_queue_destroy((GDestroyNotify)rf_source_unref, source);
  return source;
}

static RfModel *load(RfSource *source) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  RfModel *model = rf_model_load(source, NULL, errors);
  if (model == NULL)
    g_error("%s\nin\n%s", rf_error_format(errors->pdata[0]), source->text);
  g_test_queue_destroy((GDestroyNotify)rf_model_unref, model);
  return model;
}

static const char *refusal(const char *name, const char *text) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_assert_null(rf_model_load(source_of(name, text), NULL, errors));
  return keep(rf_error_format(errors->pdata[0]));
}

static const char *notes_of(const char *text) {
  const GPtrArray *notes = load(source_of("m.ccs", text))->notes;
  GString *all = g_string_new(NULL);
  for (guint i = 0; i < notes->len; i++)
    g_string_append_printf(all, "%s\n", ((const GError *)notes->pdata[i])->message);
  return keep(g_string_free(all, FALSE));
}

static gboolean alike(RfSource *first, RfSource *second) {
  g_autoptr(GPtrArray) errors = rf_error_list_new();
  g_autoptr(GPtrArray) guesses = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(RfModel) model = rf_model_load_two((RfSource *const[]){first, second},
                                               (const char *const[]){NULL, NULL}, guesses, errors);
  if (model == NULL)
    g_error("%s\nin\n%s\nor\n%s", rf_error_format(errors->pdata[0]), first->text, second->text);
  g_autoptr(RfVerdict) verdict =
      rf_compare(model, &(RfQuestion){&RF_BY_STRONG, .depth = RF_NONE}, NULL);
  g_assert_cmpint(verdict->answer, !=, RF_UNDECIDED);
  return verdict->answer == RF_YES;
}

/* Each row is a text of @dialect, and what it means in Ramify's language. */
static void check_meanings(const char *dialect, const char *const rows[][2], gsize n_rows) {
  for (gsize i = 0; i < n_rows; i++) {
    RfSource *source = source_of("m.ccs", rows[i][0]);
    RfSource *meaning = source_of("m.vccts", keep(g_strconcat("Main = ", rows[i][1], ";", NULL)));
    g_autoptr(GPtrArray) errors = rf_error_list_new();
    g_assert_cmpstr(load(source)->dialect->name, ==, dialect);
    if (!alike(source, meaning))
      g_error("%s\nis not %s", rows[i][0], rows[i][1]);
    if (!alike(source_of("m.vccts", keep(rf_convert(source, NULL, NULL, NULL, errors))), meaning))
      g_error("%s\nis converted wrongly", rows[i][0]);
  }
}

static const char *sample(const char *name) {
  return g_test_get_filename(G_TEST_DIST, "tests", "data", "dialects", name, NULL);
}

static const char *classes_in(const char *path) {
  return query(run_cli("explore", path, "--moves", "actions", "--minimise", "strong", "--json").out,
               "$.states");
}

static void each_sample_has_its_classes_and_converts(void) {
  g_auto(GStrv) words = g_strsplit_set(read_text(sample("classes.tsv")), "\t\n", -1);
  g_assert_cmpuint(g_strv_length(words), >=, 24);
  for (char **row = words + 2; row[0] != NULL && row[1] != NULL; row += 2) {
    const char *expected = keep(g_strdup_printf("[%s]", row[1]));
    g_assert_cmpstr(classes_in(sample(row[0])), ==, expected);
    g_assert_cmpstr(
        classes_in(scratch_file("converted.vccts", run_cli("convert", sample(row[0])).out)), ==,
        expected);
  }
}

static void pseuco_has_its_own_precedence_and_actions(void) {
  static const char *const rows[][2] = {
      {"a!.0 | b!.0 + c!.0", "'a.0 | ('b.0 + 'c.0)"},
      {"X := a!.b!.0 \\ {a}\nX", "0"},
      {"X := (p.0 | p.0) \\ {p}\nX + p.i.τ", "p.tau.tau.0"},
      {"(a!1.b! | a?.c!) \\ {a}", "0"},
      {"(a!(1+1) | a?(2).b! | a?(3).c!) \\ {a}", "tau.'b.0"},
      {"(a(1)!5 | a(1)?x.b!x | a(2)?x.c!x) \\ {a}", "tau.'b(5).0"},
      {"(a! | b! | c!) \\ {*, b}", "'b.0"},
      {"(* one (* in another *) *) # and\na! // more", "'a.0"},
      {"X := b!\nX + Missing + X[1]", "'b.0"},
  };
  check_meanings("pseuco", rows, G_N_ELEMENTS(rows));
}

static void pseuco_keeps_its_values(void) {
  static const char *const rows[][2] = {
      {"a!(-7/2).a!(-7%2).a!(1+2*3)", "'a(-4).'a(-1).'a(7).0"},
      {"X[s] := when (s^1 == \"a1\") b!(s^\"\\\"\") + when (1) c!\nX[\"a\"]", "'b(\"a\\\"\").0"},
      {"X[n] := when (n == \"3\") b!\nX[3]", "'b.0"},
      {"range R := 1..2\n(a!3 + a!2 | a?x:R.b!x) \\ {a}", "tau.'b(2).0"},
      {"X[n:0..1] := a!n.X[n+1]\nX[0]", "'a(0).'a(1).0"},
      {"(a!\"abc\" + a!\"x\" | a?s:$..$$.b!s) \\ {a}", "tau.'b(\"x\").0"},
      {"P[c] := (c!.0) \\ {a}\nP[a] + P[b]", "'b.0"},
      {"Q[d] := d?\nP[c, n] := c!n.Q[c]\nR := i.0\nP[a, 1] \\ {a} + R", "tau.0"},
  };
  check_meanings("pseuco", rows, G_N_ELEMENTS(rows));
  const RfState *state = state_of(read_text(sample("pseuco-values.ccs")), NULL);
  g_assert_cmpstr(describe(state), ==, "1:Store(0) 2:Feed(0) | 1-2");
}

static void pseuco_terminates_and_sequences(void) {
  static const char *const rows[][2] = {
      {"a!.1", "'a.e.0"},
      {"a! ; b! ; c!", "'a.tau.'b.tau.'c.0"},
      {"a!.1 | b!.0", "'a.0 | 'b.0"},
      {"(a! | b!) ; c!", "'a.'b.tau.'c.0 + 'b.'a.tau.'c.0"},
      {"X := a!\nY := X ; b!\nX", "'a.e.0"},
      {"X[x] := (a?x:0..0.1) ; b!x\nX[7]", "a(x : 0..0).tau.'b(7).0"},
      {"(a!2 | a?x.b!x) \\ {a} ; c!", "tau.'b(2).tau.'c.0"},
      {"H[n] := when (n > 0) (H[n-1] ; (m!n) ; H[n-1]) + when (n == 0) 1\nH[2]",
       "tau.'m(1).tau.tau.'m(2).tau.tau.'m(1).tau.e.0"},
      {"T[n] := when (n > 0) (T[n-1] | T[n-1]) + when (n == 0) a!.1\nT[1]", "'a.'a.e.0"},
  };
  check_meanings("pseuco", rows, G_N_ELEMENTS(rows));
  assert_contains(notes_of("(a! | b!) ; c!"), "simultaneous steps are lost");
  const char *chain = "C[n] := when (n > 0) (a! | C[n-1]) + when (n == 0) b!\nC[3]";
  g_assert_cmpstr(notes_of(chain), ==, "");
  g_assert_cmpuint(state_of(chain, NULL)->n_locations, ==, 4);
}

static const char *random_pseuco(GRand *random, guint depth, gboolean has_x) {
  static const char *const leaves[] = {"0", "1", "1"};
  static const char *const prefixes[] = {"a!",    "a?",    "p",        "i",   "v!1",  "v?(0)",
                                         "w(1)!", "w(0)?", "v?x:0..1", "v!x", "w(x)?"};
  const gint32 kind = depth > 0 ? g_rand_int_range(random, 0, 8) : 0;
  const gint32 prefix = g_rand_int_range(random, 0, has_x ? 11 : 9);
  if (kind == 0)
    return leaves[prefix % 3];
  const char *left = random_pseuco(random, depth - 1, has_x || (kind > 4 && prefix == 8));
  if (kind > 3)
    return keep(kind > 4 ? g_strdup_printf("%s.%s", prefixes[prefix], left)
                         : g_strdup_printf("(%s \\ {a, v})", left));
  return keep(g_strdup_printf("(%s %c %s)", left, "+|;"[kind - 1],
                              random_pseuco(random, depth - 1, has_x)));
}

/* The two sides take different ways through the translation: as a graph, and by expansion. */
static void pseuco_obeys_its_laws(void) {
  static const char *const laws[][2] = {{"P | Q", "(Q | P) + 0"},
                                        {"(P ; Q) ; R", "P ; (Q ; R)"},
                                        {"(P + Q) ; R", "(P ; R) + (Q ; R)"},
                                        {"(P | Q | R) \\ {a}", "(P | (Q | R)) \\ {a} + 0"}};
  g_autoptr(GRand) random = g_rand_new_with_seed(14);
  guint n_different = 0;
  for (guint round = 0; round < 60; round++) {
    const char *text =
        keep(g_strdup_printf("P := %s\nQ := %s\nR := %s\nP", random_pseuco(random, 3, FALSE),
                             random_pseuco(random, 3, FALSE), random_pseuco(random, 2, FALSE)));
    for (gsize i = 0; i < G_N_ELEMENTS(laws); i++)
      if (compare(text, laws[i][0], laws[i][1], &RF_BY_STRONG)->answer != RF_YES)
        g_error("%s is not %s in\n%s", laws[i][0], laws[i][1], text);
    n_different += compare(text, "P | Q", "P ; Q", &RF_BY_STRONG)->answer == RF_NO ? 1 : 0;
  }
  g_assert_cmpuint(n_different, >, 30);
}

static void cwb_nc_has_its_own_precedence_and_names(void) {
  static const char *const rows[][2] = {
      {"proc x = A.t.'b.nil\n", "a.tau.'b.0"},
      {"set L = {a}\nproc X = a.b.nil\\L + c.@", "c.0"},
      {"proc X = a.Y[c/b] proc Y = b.nil proc Z = X", "a.c.0"},
      {"proc X = a.Y where Y = b.Z and Z = nil end", "a.b.0"},
      {"proc X = Aut(start = 0, 0: a {1} 'b {1} 1: t {2} 2:)", "a.tau.0 + 'b.tau.0"},
  };
  check_meanings("cwb-nc", rows + 1, G_N_ELEMENTS(rows) - 1);
  g_assert_cmpint(verify(rows[0][0], NULL, "<A><t><'b>[-]ff"), ==, RF_YES);
}

static void cwb_nc_formulas_have_ctl(void) {
  static const struct {
    const char *formula;
    RfAnswer answer;
  } rows[] = {{"AG <->tt", RF_NO},
              {"EG <->tt", RF_YES},
              {"EF [-]ff", RF_YES},
              {"AF [-]ff", RF_NO},
              {"E(<a>tt U <c>tt)", RF_YES},
              {"A(<a>tt U <c>tt)", RF_NO},
              {"A(<a>tt W <c>tt)", RF_YES},
              {"[-a, t]ff /\\ not <<c>>ff", RF_YES},
              {"<c>tt \\/ ff /\\ ff \\/ <<c>>tt", RF_YES},
              {"max X = <a>X", RF_YES},
              {"min X = <a>X", RF_NO},
              {"prop stuck = [-]ff * no move\nprop can = min Y = stuck \\/ <->Y", RF_YES}};
  for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
    if (verify("proc X = a.X + t.c.nil", NULL, rows[i].formula) != rows[i].answer)
      g_error("%s", rows[i].formula);
  g_assert_null(rf_formula_from_cwb_nc("prop p = <a>p"));
}

static void course_files_need_no_semicolons(void) {
  static const char *const plain[][2] = {
      {"A = a.B\n  + c.0\nB = 'b.0\nA \\ c \\ d", "a.'b.0"},
      {"a.0 + (b.0 | 'b.0) \\ b", "a.0 + tau.0"},
      {"A = a.0 | 'a.0; B = A + c.0; B", "a.'a.0 + 'a.a.0 + tau.0 + c.0"},
  };
  static const char *const primed[][2] = {{"(a'.b.0 | a.0) \\ a", "tau.b.0"}};
  check_meanings("ccs", plain, G_N_ELEMENTS(plain));
  check_meanings("course", primed, G_N_ELEMENTS(primed));
  g_assert_cmpstr(load(source_of("m.ccs", "A = a'.'b.0;"))->dialect->name, ==, "ccs");
}

static void two_readings_are_never_settled_in_silence(void) {
  assert_contains(notes_of("a.0 + b.0 | c.0"), "it would mean something else");
  assert_contains(notes_of("i.a.0"), "it would mean something else");
  assert_contains(notes_of("A = a'.0 | a.0;"), "it would mean something else");
  g_assert_cmpstr(notes_of("a.(b.0 + c.0)"), ==, "");
}

static void what_stays_unread_is_named_rightly(void) {
  static const char *const rows[][3] = {
      {"m.ccs", "A = a.Nil;", "is written “0”"},
      {"m.vccts", "Main = if 1 == 1 then *;", "one “=” compares"},
      {"m.vccts", "Main = if true && true then *;", "write “and”"},
      {"m.vccts", "// note\nMain = *;", "starts with “#”"},
      {"m.ccs", "X := a!y\nX", "1:8: error: the variable “y” has no value"},
      {"m.ccs", "X := a?c.c!\nX", "“c” is not a channel"},
      {"m.ccs", "X := i!\nX", "“i” is the internal action"},
      {"m.ccs", "X := a!.(X | X) + 1\nX", "limit of"},
      {"m.aut", "des (0, 2, 2)\n(0, a, 1)\n", "promises 2 transitions"},
      {"m.aut", "des (0, 1, 2)\n(0, a, 2)\n", "2:8: error: the first line allows only 2 states"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
    assert_contains(refusal(rows[i][0], rows[i][1]), rows[i][2]);
  g_assert_null(strstr(refusal("m.ccs", "const N := 2;\nX := a!.X;\nX"), "pseuCo"));
  g_assert_null(strstr(refusal("m.ccs", "X := a!.Y;\nY[n] := b?.X;\nX"), "pseuCo"));
}

static void a_strange_byte_in_a_comment_does_no_harm(void) {
  static const char *const files[][2] = {{"m.ccs", "* \x81\x8d caf\xe9\nA = a.0;"},
                                         {"m.ccs", "// é \x90\nA := a!\nA"},
                                         {"m.vccts", "# \x9d\nMain = a.*;"}};
  for (gsize i = 0; i < G_N_ELEMENTS(files); i++)
    g_assert_cmpint(run_cli("check", scratch_file(files[i][0], files[i][1])).status, ==, 0);
  assert_contains(run_cli("check", scratch_file("m.ccs", "A = a\x81.0;")).err,
                  "1:6: error: the bytes here");
}

static void timbuk_has_other_sections(void) {
  const char *path = sample("sections.timbuk");
  g_assert_cmpstr(run_cli("smallest", path, "-").out, ==, "pair(leaf, leaf)\n");
  g_assert_cmpint(run_cli("recognise", path, "[p_1|r_1]", "pair(pair(leaf, leaf), leaf)").status,
                  ==, 1);
  const char *two = scratch_file(
      "two.timbuk", "Ops\nAutomaton A\nStates p q\nFinal States q\nTransitions\na -> p\np -> q\n"
                    "Automaton B\nStates p q\nFinal States q\nTransitions\nb -> q\n");
  g_assert_cmpstr(run_cli("smallest", two, "-").out, ==, "a\n");
  g_assert_cmpint(run_cli("recognise", two, "-", "b").status, ==, 1);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("dialects", each_sample_has_its_classes_and_converts);
  ADD_TEST("dialects", pseuco_has_its_own_precedence_and_actions);
  ADD_TEST("dialects", pseuco_keeps_its_values);
  ADD_TEST("dialects", pseuco_terminates_and_sequences);
  ADD_TEST("dialects", pseuco_obeys_its_laws);
  ADD_TEST("dialects", cwb_nc_has_its_own_precedence_and_names);
  ADD_TEST("dialects", cwb_nc_formulas_have_ctl);
  ADD_TEST("dialects", course_files_need_no_semicolons);
  ADD_TEST("dialects", two_readings_are_never_settled_in_silence);
  ADD_TEST("dialects", what_stays_unread_is_named_rightly);
  ADD_TEST("dialects", a_strange_byte_in_a_comment_does_no_harm);
  ADD_TEST("dialects", timbuk_has_other_sections);
  return g_test_run();
}
