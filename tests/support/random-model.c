/* Random models, from a seed. */
#include "tests/support/support.h"

static int roll(Generator *generator, int sides) {
  return g_rand_int_range(generator->random, 0, sides);
}

static void add_process(Generator *generator, GString *out, guint depth, gboolean bound);

static void add_value(Generator *generator, GString *out, gboolean bound) {
  static const char *const values[] = {"0", "1", "x", "1 - x", "not x"};
  g_string_append(out, values[roll(generator, bound ? 5 : 2)]);
}

static void add_prefixed(Generator *generator, GString *out, guint depth, gboolean bound) {
  static const char *const prefixes[] = {"a",   "'a",   "b",   "'b", "a", "'a",
                                         "tau", "f(x)", "'f(", "g",  "'g"};
  const char *prefix = prefixes[roll(generator, generator->graphs ? 11 : 9)];
  g_string_append(out, prefix);
  if (g_str_equal(prefix, "'f(")) {
    add_value(generator, out, bound);
    g_string_append_c(out, ')');
  }
  g_string_append(out, ".(");
  add_process(generator, out, depth - 1, bound || *prefix == 'f');
  if (strchr(prefix, 'g') != NULL)
    add_process(generator, g_string_append(out, ", "), depth - 1, bound);
  g_string_append_c(out, ')');
}

static void add_sum(Generator *generator, GString *out, guint depth, gboolean bound) {
  add_prefixed(generator, out, depth, bound);
  if (roll(generator, 2) == 0)
    add_prefixed(generator, g_string_append(out, " + "), depth, bound);
  if (roll(generator, 8) == 0)
    g_string_append(out, " + *");
}

static void add_ending(Generator *generator, GString *out, gboolean bound) {
  static const char *const endings[] = {"*", "*", "0", "X", "Y", "Z(0)", "Z(x)"};
  g_string_append(out, endings[roll(generator, !generator->recursive ? 3 : bound ? 7 : 6)]);
}

static void add_process(Generator *generator, GString *out, guint depth, gboolean bound) {
  static const char *const forms[] = {"(@) | (@)",
                                      "(@) (+) (@)",
                                      "((@) | (@)) \\ {a}",
                                      "(@) \\ {f, b}",
                                      "graph { u: @; v: @; w: @; u -- v -- w; }",
                                      "((@) | (@)) \\\\ {f, a}",
                                      "if x = 1 then (@) else (@)"};
  const int choice = roll(generator, 14);
  if (depth == 0 || choice == 13) {
    add_ending(generator, out, bound);
  } else if (choice < 6 ? generator->graphs : choice == 6 && bound) {
    for (const char *at = forms[choice]; *at != '\0'; at++)
      if (*at == '@')
        add_process(generator, out, depth - (depth > 1 || roll(generator, 3) == 0), bound);
      else
        g_string_append_c(out, *at);
  } else {
    add_sum(generator, out, depth, bound);
  }
}

char *random_process(Generator *generator, guint depth) {
  GString *out = g_string_new(NULL);
  add_process(generator, out, depth, FALSE);
  return g_string_free(out, FALSE);
}

char *random_prelude(Generator *generator) {
  Generator sequential = {generator->random, TRUE, FALSE};
  GString *out = g_string_new("symbol a/1, b/1, f/1 : 0..1, g/2;\nX = ");
  add_sum(&sequential, out, 2, FALSE);
  add_sum(&sequential, g_string_append(out, ";\nY = "), 1, FALSE);
  add_sum(&sequential, g_string_append(out, ";\nZ(x) = "), 1, TRUE);
  return g_string_free(g_string_append(out, ";\n"), FALSE);
}

char *random_model(guint32 seed, gboolean recursive) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  Generator generator = {random, recursive, TRUE};
  g_autofree char *prelude = random_prelude(&generator);
  GString *out = g_string_append(g_string_new(prelude), "Main = (");
  for (int parts = 2 + roll(&generator, 3); parts > 0; parts--) {
    add_sum(&generator, g_string_append_c(out, '('), 2, FALSE);
    g_string_append(out, parts == 1 ? "))" : roll(&generator, 5) > 0 ? ") | " : ") (+) ");
  }
  return g_string_free(g_string_append(out, roll(&generator, 3) == 0 ? " \\ {a, g};\n" : ";\n"),
                       FALSE);
}
