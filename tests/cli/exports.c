/* Each format, opened in its own tool. */
#include "tests/support/support.h"

#include <cairo.h>
#include <unistd.h>

static const char AWKWARD[] =
    "Été_1' = 'ça_va(1).(Straße, *); Straße = 发送.α(x).(if x < 1 and x % 2 != 0 then * else 0);\n"
    "Main = graph { é_1: Été_1'; n[End]: ça_va(x).(ąb.(a.* | 'a.*) \\ {a}, *); é_1 -- n[End]; };";
static const char *const FIGURES[] = {"state", "step", "strip", "lineage"};

static const char *export(const char *name, const char *figure, const char *option) {
  const char *path = scratch_file(name, NULL);
  const Outcome outcome =
      run_cli("export", scratch_file("m.vccts", AWKWARD), "-p", "Main # <&\"\\>", "--random", "1",
              "-o", path, "--figure", figure, option);
  g_assert_cmpstr(outcome.err, ==, "");
  return path;
}

static void succeeds(Outcome outcome) {
  if (outcome.status != 0)
    g_error("%s\n%s", outcome.out, outcome.err);
}

/* The share of pixels that differ clearly; 1 if the sizes do. */
static double difference(const char *first, const char *second) {
  cairo_surface_t *a = cairo_image_surface_create_from_png(first);
  cairo_surface_t *b = cairo_image_surface_create_from_png(second);
  const int width = cairo_image_surface_get_width(a);
  const int n_pixels = width * cairo_image_surface_get_height(a);
  const gboolean comparable = width == cairo_image_surface_get_width(b) &&
                              n_pixels == width * cairo_image_surface_get_height(b);
  int differing = comparable ? 0 : n_pixels;
  g_assert_cmpint(n_pixels, >, 0);
  for (int i = 0; i < n_pixels && comparable; i++)
    differing += ABS(cairo_image_surface_get_data(a)[4 * i + 1] -
                     cairo_image_surface_get_data(b)[4 * i + 1]) > 96;
  cairo_surface_destroy(a);
  cairo_surface_destroy(b);
  return (double)differing / n_pixels;
}

static void svg_is_the_picture_with_real_text(void) {
  const char *shown = scratch_file("shown.png", NULL);
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(FIGURES) && have_program("rsvg-convert"); i++) {
    const char *svg = export("a.svg", FIGURES[i / 2], i % 2 ? "--outlines" : NULL);
    succeeds(run_program("xmllint", "--noout", svg));
    succeeds(run_program("rsvg-convert", "--dpi-x=144", "--dpi-y=144", "-o", shown, svg));
    g_assert_cmpfloat(difference(shown, export("a.png", FIGURES[i / 2], NULL)), <, 0.012);
    g_assert_cmpint(strstr(read_text(svg), "<text") == NULL, ==, i % 2);
  }
  const char *text = read_text(export("a.svg", "state", NULL));
  assert_contains(text, "<g id=\"location-n_End\"");
  assert_contains(text, "<g id=\"edge-é_1-n_End\"");
  assert_contains(text, ">Straße</tspan>");
}

static void pdf_keeps_its_text(void) {
  if (have_program("pdftotext"))
    assert_contains(
        run_program("pdftotext", "-enc", "UTF-8", export("a.pdf", "step", "--legend"), "-").out,
        "Straße");
}

static void dot_is_read_by_graphviz(void) {
  for (gsize i = 0; i < 3 && have_program("dot"); i++) {
    const Outcome outcome = run_program("dot", "-Tsvg", export("a.dot", FIGURES[i], NULL));
    succeeds(outcome);
    assert_contains(outcome.out, "\\ {a}");
  }
}

static void tikz_compiles(void) {
  const char *folder = keep(g_strconcat("-output-directory=", scratch_file("", NULL), NULL));
  if (!have_program("pdflatex"))
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(FIGURES); i++) {
    succeeds(run_program("pdflatex", "-halt-on-error", "-interaction=nonstopmode", folder,
                         export("a.tex", FIGURES[i], "--legend")));
    assert_contains(run_program("pdfinfo", scratch_file("a.pdf", NULL)).out, " 1\n");
    assert_contains(run_program("pdftotext", "-enc", "UTF-8", scratch_file("a.pdf", NULL), "-").out,
                    "Straße");
  }
  const char *paper =
      keep(g_strdup_printf("\\documentclass[12pt]{article}\\usepackage{tikz}\\begin{document}"
                           "\\input{%1$s}\n\n\\input{%1$s}\\end{document}",
                           export("part.tex", "state", "--fragment")));
  succeeds(run_program("pdflatex", "-halt-on-error", "-interaction=nonstopmode", folder,
                       scratch_file("paper.tex", paper)));
}

/* The page sets the animation's clock, and reports which cards show then, and where. */
static const char PROBE[] =
    "<meta charset=utf-8>%s<pre id=out></pre><script>onload = async () => { const svg = "
    "document.querySelector('svg'); svg.pauseAnimations();"
    "for (const t of [0.5, 2.2, 4.5]) { svg.setCurrentTime(t); await new Promise(go => "
    "setTimeout(go, 500));"
    "const cards = [...svg.querySelectorAll('.location > .frame')].map(c => "
    "c.getBoundingClientRect()).filter(r => r.width > 0);"
    "out.textContent += `[${cards.length} ${Math.round(cards[0].y)}]`; } }</script>";

static void the_animation_plays_in_a_browser(void) {
  if (!have_program("chromium"))
    return;
  const char *page = scratch_file(
      "page.html",
      keep(g_strdup_printf(PROBE,
                           strstr(read_text(export("a.svg", "animation", "--legend")), "<svg"))));
  const Outcome outcome = run_program(
      "chromium", "--headless", "--disable-gpu", "--no-first-run",
      "--disable-background-networking", "--disable-component-update",
      keep(g_strconcat("--user-data-dir=", scratch_file("profile", NULL), NULL)),
      "--virtual-time-budget=5000", "--dump-dom", page, geteuid() == 0 ? "--no-sandbox" : NULL);
  g_autoptr(GRegex) report =
      g_regex_new("\\[2 \\d+\\]\\[4 (\\d+)\\]\\[4 (?!\\1)\\d+\\]", 0, 0, NULL);
  g_assert_true(g_regex_match(report, outcome.out, 0, NULL));
}

static void equal_input_gives_equal_bytes(void) {
  static const char *const names[] = {"a.svg", "a.pdf",  "a.png",   "a.tex",
                                      "a.dot", "a.json", "a.ramify"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    const char *first = export(names[i], "state", "--theme=grey");
    g_setenv("TZ", "Asia/Tokyo", TRUE);
    succeeds(
        run_program("cmp", first,
                    export(keep(g_strconcat("other-", names[i], NULL)), "state", "--theme=grey")));
    g_unsetenv("TZ");
  }
}

static Outcome export_ring(const char *format, const char *option, const char *other) {
  return run_cli("export", example_path("division"), "-p", "Ring(5, 2)", "--random", "4", "-o", "-",
                 "--format", format, option, other);
}

static void frames_are_asked_for_and_reach_every_format(void) {
  const Outcome plain = export_ring("svg", NULL, NULL);
  assert_contains(plain.err, "--edges auto");
  g_assert_null(strstr(plain.out, "class=\"bundle\""));
  const Outcome framed = export_ring("svg", "--edges=auto", NULL);
  g_assert_cmpstr(framed.err, ==, "");
  assert_contains(framed.out, "class=\"bundle\">\n  <path");
  assert_contains(framed.out, "class=\"frame\">");
  g_assert_cmpstr(query(export_ring("json", "--edges=auto", NULL).out, "$.frames[0].id"), ==,
                  "[`@1`]");
  g_assert_cmpstr(query(export_ring("json", NULL, NULL).out, "$.frames"), ==, "[[]]");
  assert_contains(export_ring("tex", "--edges=auto", NULL).out, "ramify bundle");
  const char *dot = scratch_file("a.dot", export_ring("dot", "--edges=auto", NULL).out);
  if (have_program("dot"))
    assert_contains(run_program("dot", "-Tsvg", dot).out, "class=\"cluster");
}

static double width_of(const char *svg) {
  return g_ascii_strtod(strstr(svg, " width=\"") + strlen(" width=\""), NULL);
}

static void a_width_holds_in_any_unit(void) {
  static const char *const widths[] = {"--width=240pt", "--width=8.5cm", "--width=85mm",
                                       "--width=3.35in"};
  for (gsize i = 0; i < G_N_ELEMENTS(widths); i++) {
    const Outcome outcome = export_ring("svg", "--edges=auto", widths[i]);
    g_assert_cmpstr(outcome.err, ==, "");
    g_assert_cmpfloat_with_epsilon(width_of(outcome.out), 200, 41.3);
  }
  const Outcome narrow = export_ring("svg", "--edges=auto", "--width=2cm");
  assert_contains(narrow.err, "the smallest type is");
  g_assert_true(narrow.status == 0 && width_of(narrow.out) <= 2 * 72 / 2.54);
  g_assert_cmpint(export_ring("svg", "--width=8.5", NULL).status, ==, 2);
  g_assert_cmpfloat(width_of(run_cli("explore", example_path("inheritance"), "-o", "-",
                                     "--format=svg", "--width=100pt")
                                 .out),
                    <=, 100);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("exports", svg_is_the_picture_with_real_text);
  ADD_TEST("exports", pdf_keeps_its_text);
  ADD_TEST("exports", dot_is_read_by_graphviz);
  ADD_TEST("exports", tikz_compiles);
  ADD_TEST("exports", the_animation_plays_in_a_browser);
  ADD_TEST("exports", frames_are_asked_for_and_reach_every_format);
  ADD_TEST("exports", a_width_holds_in_any_unit);
  ADD_TEST("exports", equal_input_gives_equal_bytes);
  return g_test_run();
}
