#include "tests/support/runaway.h"

const char *repeated(const char *before, const char *text, guint count, const char *after) {
  GString *out = g_string_new(before);
  for (guint i = 0; i < count; i++) {
    for (const char *at = text; *at != '\0'; at++) {
      if (*at == '#' || *at == '@')
        g_string_append_printf(out, "%u", i + (*at == '@'));
      else
        g_string_append_c(out, *at);
    }
  }
  return keep(g_string_free(g_string_append(out, after), FALSE));
}

static void add(GArray *all, const char *name, const char *text, const char *command) {
  const char *path = scratch_file(keep(g_strdup_printf("%u.txt", all->len)), text);
  GStrv argv = g_strsplit(keep(g_strconcat("cli ", command, NULL)), " ", -1);
  for (gsize i = 0; argv[i] != NULL; i++) {
    const char *meant = i == 0 ? g_test_get_filename(G_TEST_BUILT, "app", "ramify-cli", NULL)
                        : g_str_equal(argv[i], "FILE") ? path
                                                       : argv[i];
    G_GNUC_UNUSED g_autofree char *written = argv[i];
    argv[i] = g_strdup(meant);
  }
  g_test_queue_destroy((GDestroyNotify)g_strfreev, argv);
  g_array_append_vals(all, &(Runaway){name, (const char *const *)argv}, 1);
}

const GArray *runaways(void) {
  GArray *all = g_array_new(FALSE, FALSE, sizeof(Runaway));
  const char *timbuk = "Ops\nAutomaton A\nStates\nFinal States q40\nTransitions\na -> q0\n";
  g_test_queue_destroy((GDestroyNotify)g_array_unref, all);
  add(all, "file size", repeated("", "A# = a.b.c.d.e.*;\n", 500000, ""), "show FILE");
  add(all, "nested brackets", repeated("Main = ", "(", 100000, ""), "show FILE");
  add(all, "nested prefixes", repeated("Main = ", "a.", 100000, "*;"), "show FILE");
  add(all, "nested values", repeated("Main = 'a(", "1 + ", 100000, "1).*;"), "show FILE");
  add(all, "nested CCS", repeated("* CCS\nA = 0", "[a/b]", 100000, ";"), "show FILE");
  add(all, "nested formula", "Main = *;", repeated("verify FILE ", "<a>", 10000, "tt"));
  add(all, "recursion on growing data", "A(n) = A(n + 1); Main = A(0);", "show FILE");
  add(all, "a graph that doubles",
      "A(n) = if n = 0 then a.* else (A(n - 1) (+) A(n - 1)); Main = A(60);", "show FILE");
  add(all, "edges that square",
      "A(n) = if n = 0 then a.* else (A(n - 1) | A(n - 1)); Main = A(16);", "show FILE");
  add(all, "a graph that doubles as it runs", "A = tau.(A | A); Main = A;", "explore FILE");
  add(all, "contexts that double",
      repeated("C0[Y] = a.Y;", "C@[Y] = C#[C#[Y]];", 60, "Main = C60[*];"), "show FILE");
  add(all, "a huge loop", "Main = graph { v: *; for i in 0..4000000000000 { v -- v; } };",
      "show FILE");
  add(all, "a value that doubles", "A(x) = tau.A((x, x)); Main = A(0);", "run FILE --random 100");
  add(all, "a huge input range", "symbol f/1 : 0..4000000000000; Main = f(x).*;",
      "explore FILE --moves actions");
  add(all, "simultaneous steps", repeated("Main = *", " | 'a#.*", 60, ";"),
      "explore FILE --moves steps");
  add(all, "relabellings that multiply",
      "* CCS\nA = a.b.c.d.e.f.g.h.i.j.k.(A[a/b, b/a] + A[b/a, c/b, d/c, e/d, f/e, g/f, h/g, i/h, "
      "j/i, k/j, a/k]);",
      "show FILE");
  add(all, "nested pseuCo", repeated("X := a!", "(", 100000, "\nX"), "show FILE");
  add(all, "a long sequence", repeated("X := a!", " ; a!", 100000, "\nX"), "show FILE");
  add(all, "an expansion of many parts", repeated("X := a!.1", " | a#!.b#?.1", 40, "\nX"),
      "show FILE");
  add(all, "an expansion without end", "X := a!.(X | X) + 1\nX", "show FILE");
  add(all, "summands that double", repeated("* CCS\nA0 = a.0;", "A@ = (A# | A#) + b.0;", 60, ""),
      "show FILE");
  add(all, "nested CWB-NC", repeated("proc X = ", "a.(", 100000, ""), "show FILE");
  add(all, "props that double",
      repeated("agent A = 0; prop P0 = T;", "prop P@ = P# & P#;", 60, "cp(A, P60);"),
      "properties FILE");
  add(all, "a smallest tree that doubles", repeated(timbuk, "f(q#, q#) -> q@\n", 40, ""),
      "smallest FILE -");
  add(all, "a tree that doubles", repeated("Q = *; T0 = *;", "T@ = 'f.(T#, T#);", 60, ""),
      "recognise FILE Q T60");
  return all;
}
