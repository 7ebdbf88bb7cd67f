/* Each format, opened in its own tool. */
#include "tests/support/support.h"

#include <cairo.h>
#include <unistd.h>

/* Its letters are all in the fonts that Ramify installs: tools differ in how they show others. */
static const char AWKWARD[] =
    "Été_1' = 'ça_va(1).(Straße, *); Straße = отправь.α(x).(if x < 1 and x % 2 != 0 then * else "
    "0);\n"
    "Main = graph { é_1: Été_1'; n[End]: ça_va(x).(ąb.(a.* | 'a.*) \\ {a}, *); é_1 -- n[End]; };";
static const char *const FIGURES[] = {"state", "step", "strip", "lineage", "sequence"};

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

/* The green of an image's pixels, which tells every colour of a figure from its white paper. */
typedef struct {
  int width;
  int height;
  guint8 *greens;
} Image;

static Image read_png(const char *path) {
  cairo_surface_t *surface = cairo_image_surface_create_from_png(path);
  g_assert_cmpint(cairo_surface_status(surface), ==, CAIRO_STATUS_SUCCESS);
  const guint32 *pixels = (gconstpointer)cairo_image_surface_get_data(surface);
  Image image = {cairo_image_surface_get_width(surface), cairo_image_surface_get_height(surface)};
  image.greens = g_new0(guint8, (gsize)image.width * (gsize)image.height);
  g_test_queue_free(image.greens);
  for (int i = 0; i < image.width * image.height; i++)
    image.greens[i] = (guint8)(pixels[i] >> 8);
  cairo_surface_destroy(surface);
  return image;
}

static Image show_svg(const char *text) {
  const char *shown = scratch_file("shown.png", NULL);
  succeeds(run_program("rsvg-convert", "--dpi-x=144", "--dpi-y=144", "-o", shown,
                       scratch_file("shown.svg", text)));
  return read_png(shown);
}

static Image show_pdf(const char *path, const char *dpi) {
  succeeds(
      run_program("pdftoppm", "-png", "-singlefile", "-r", dpi, path, scratch_file("shown", NULL)));
  return read_png(scratch_file("shown.png", NULL));
}

/* @text less every match of @pattern. */
static const char *without(const char *text, const char *pattern) {
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
  return keep(g_regex_replace_literal(regex, text, -1, 0, "", 0, NULL));
}

/* Each format starts the dashes of a box at another corner. These are just those boxes, drawn
 * solid. */
static Image dashed_boxes(const char *svg) {
  return show_svg(without(svg, "^  <(?!rect .*stroke-dasharray).*\n| stroke-dasharray=\"[^\"]*\""));
}

/* Tools smooth edges differently, so a shade may lie anywhere between those of the pixels round it.
 */
static gboolean has_shade_near(Image image, int x, int y, int shade) {
  enum { SLACK = 64 };
  int least = 255;
  int most = 0;
  for (int row = MAX(y - 1, 0); row < MIN(y + 2, image.height); row++) {
    for (int column = MAX(x - 1, 0); column < MIN(x + 2, image.width); column++) {
      least = MIN(least, image.greens[row * image.width + column]);
      most = MAX(most, image.greens[row * image.width + column]);
    }
  }
  return shade >= least - SLACK && shade <= most + SLACK;
}

/* Of the pixels that either image inks and @ignored does not, the share that the other has nothing
 * like. */
static double difference(Image a, Image b, Image ignored) {
  enum { PALEST_INK = 180 };
  int inked = 0;
  int differing = 0;
  g_assert_true(a.width == ignored.width && a.height == ignored.height);
  /* A page may be rounded up to a whole pixel. */
  g_assert_true(b.width >= a.width && b.width <= a.width + 1);
  g_assert_true(b.height >= a.height && b.height <= a.height + 1);
  for (int y = 0; y < a.height; y++) {
    for (int x = 0; x < a.width; x++) {
      const int first = a.greens[y * a.width + x];
      const int second = b.greens[y * b.width + x];
      if (MIN(first, second) > PALEST_INK || ignored.greens[y * a.width + x] < 255)
        continue;
      inked++;
      differing += !has_shade_near(b, x, y, first) || !has_shade_near(a, x, y, second);
    }
  }
  g_assert_cmpint(inked, >, 1000);
  return (double)differing / inked;
}

static const double MOST_DIFFERENCE = 0.005;

static void a_picture_that_lacks_a_part_is_told_apart(void) {
  static const char *const parts[] = {"<path [^>]*/>", "<text .*?</text>",
                                      "<path class=\"head\"[^>]*/>",
                                      " stroke-dasharray=\"[^\"]*\""};
  if (!have_program("rsvg-convert"))
    return;
  const char *svg = read_text(export("a.svg", "step", NULL));
  const Image painted = read_png(export("a.png", "step", NULL));
  const Image ignored = dashed_boxes(svg);
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    g_assert_cmpfloat(difference(show_svg(without(svg, parts[i])), painted, ignored), >,
                      2 * MOST_DIFFERENCE);
}

static void svg_is_the_picture_with_real_text(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(FIGURES) && have_program("rsvg-convert"); i++) {
    const Image painted = read_png(export("a.png", FIGURES[i], NULL));
    const Image ignored = dashed_boxes(read_text(export("a.svg", FIGURES[i], NULL)));
    for (int outlines = FALSE; outlines <= TRUE; outlines++) {
      const char *svg = export("a.svg", FIGURES[i], outlines ? "--outlines" : NULL);
      succeeds(run_program("xmllint", "--noout", svg));
      g_assert_cmpfloat(difference(show_svg(read_text(svg)), painted, ignored), <, MOST_DIFFERENCE);
      g_assert_cmpint(strstr(read_text(svg), "<text") == NULL, ==, outlines);
    }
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

static void pdf_is_the_picture(void) {
  if (!have_program("pdftoppm") || !have_program("rsvg-convert"))
    return;
  const char *svg = read_text(export("a.svg", "step", NULL));
  const Image printed = show_pdf(export("a.pdf", "step", NULL), "144");
  g_assert_cmpfloat(difference(show_svg(svg), printed, dashed_boxes(svg)), <, MOST_DIFFERENCE);
}

static void dot_is_read_by_graphviz(void) {
  for (gsize i = 0; i < 3 && have_program("dot"); i++) {
    const Outcome outcome = run_program("dot", "-Tsvg", export("a.dot", FIGURES[i], NULL));
    succeeds(outcome);
    assert_contains(outcome.out, "\\ {a}");
  }
}

/* Each edge as "p-q", or with ">" or "<" for the way that its arrow points. */
static const char *dot_edges(const char *dot) {
  g_autoptr(GRegex) edge = g_regex_new("\"(.*)\" -- \"(.*?)\" \\[(.*)", 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  GString *edges = g_string_new(NULL);
  for (g_regex_match(edge, dot, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    const char *options = keep(g_match_info_fetch(match, 3));
    g_string_append_printf(edges, "%s%s%s%s", edges->len > 0 ? " " : "",
                           keep(g_match_info_fetch(match, 1)),
                           strstr(options, "dir=forward") != NULL ? ">"
                           : strstr(options, "dir=back") != NULL  ? "<"
                           : strstr(options, "dir=both") != NULL  ? "<>"
                                                                  : "-",
                           keep(g_match_info_fetch(match, 2)));
  }
  return keep(g_string_free(edges, FALSE));
}

static void dot_has_every_edge_and_its_direction(void) {
  const char *path = scratch_file("path.vccts", "Main = graph { 1: 'a.*; 2: a.*; 3: 'a.* + b.*; 4: "
                                                "a.* + 'b.*; 5: *; 1 -- 2 -- 3 -- 4 -- 5; };");
  g_assert_cmpstr(dot_edges(run_cli("export", path, "-o", "-", "--format=dot").out), ==,
                  "1>2 2<3 3<>4 4-5");
  g_assert_cmpstr(dot_edges(run_cli("export", example_path("inheritance"), "--step=p-q",
                                    "--figure=step", "-o", "-", "--format=dot")
                                .out),
                  ==,
                  "0/p>0/q 0/q-0/r "
                  "1/p>1/1 1/p-1/q 1/p-1/3 1/1-1/q 1/1-1/3 1/2-1/q 1/2-1/3 1/q>1/r 1/3-1/r "
                  "0/p<1/p 0/p<1/1 0/p<1/2 0/q<1/q 0/q<1/3");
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

/* TeX has its own fonts, so both lose their text. Its points are 72.27 to the inch. */
static void tikz_draws_the_shapes_of_the_svg(void) {
  if (!have_program("pdflatex") || !have_program("pdftoppm") || !have_program("rsvg-convert"))
    return;
  const char *tex = without(read_text(export("a.tex", "step", NULL)), "  \\\\node.*\n");
  const char *svg = without(read_text(export("a.svg", "step", NULL)), "  <g class=.*\n");
  succeeds(run_program("pdflatex", "-halt-on-error", "-interaction=nonstopmode",
                       "-output-directory", scratch_file("", NULL),
                       scratch_file("shapes.tex", tex)));
  const Image printed = show_pdf(scratch_file("shapes.pdf", NULL), "144.54");
  g_assert_cmpfloat(difference(show_svg(svg), printed, dashed_boxes(svg)), <, MOST_DIFFERENCE);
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

/* Graphviz looks for its plugins in $GVBINDIR. */
static void a_missing_plugin_is_named(void) {
  g_setenv("GVBINDIR", keep(g_path_get_dirname(scratch_file("none", ""))), TRUE);
  const Outcome outcome = run_cli("export", example_path("routing"), "-o", "-");
  g_unsetenv("GVBINDIR");
  succeeds(outcome);
  assert_contains(outcome.err, "lacks the engine “neato”, which is in its plugin gvplugin_neato");
}

static void equal_input_gives_equal_bytes(void) {
  static const char *const names[] = {"a.svg", "a.pdf",  "a.png",    "a.tex",
                                      "a.dot", "a.json", "a.ramify", "a.html"};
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
  ADD_TEST("exports", a_picture_that_lacks_a_part_is_told_apart);
  ADD_TEST("exports", pdf_keeps_its_text);
  ADD_TEST("exports", pdf_is_the_picture);
  ADD_TEST("exports", dot_is_read_by_graphviz);
  ADD_TEST("exports", dot_has_every_edge_and_its_direction);
  ADD_TEST("exports", tikz_compiles);
  ADD_TEST("exports", tikz_draws_the_shapes_of_the_svg);
  ADD_TEST("exports", the_animation_plays_in_a_browser);
  ADD_TEST("exports", frames_are_asked_for_and_reach_every_format);
  ADD_TEST("exports", a_width_holds_in_any_unit);
  ADD_TEST("exports", a_missing_plugin_is_named);
  ADD_TEST("exports", equal_input_gives_equal_bytes);
  return g_test_run();
}
