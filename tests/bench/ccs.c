/* Two CCS files on which CAAL has been measured. CAAL is not run here: its figures are those that
 * docs/performance.md quotes. */
#include "tests/bench/measure.h"
#include "tests/support/growing.h"

static void scheduler(void) {
  const Cost cost =
      measure_cli("explore", scratch_file("s.ccs", scheduler_text()), "--moves", "actions");
  report("Scheduler of 12", cost);
  g_print("  %.0f states; %.0f times the speed of CAAL's 11.9 s\n", figure(cost, "states"),
          11.9 / cost.seconds);
}

static void buffer(void) {
  g_autoptr(GString) text =
      g_string_new("* Ten cells\nCell = in.'out.Cell;\nSpec0 = in.Spec1;\nSpec10 = 'out.Spec9;\n");
  g_autoptr(GString) cells = g_string_new("Cell[m1/out]");
  for (int i = 1; i < 10; i++) {
    g_string_append_printf(text, "Spec%d = in.Spec%d + 'out.Spec%d;\n", i, i + 1, i - 1);
    g_string_append_printf(cells, i < 9 ? " | Cell[m%d/in, m%d/out]" : " | Cell[m%d/in]", i, i + 1);
  }
  g_string_append_printf(text, "Chain = (%s) \\ {m1, m2, m3, m4, m5, m6, m7, m8, m9};\n",
                         cells->str);
  const Cost cost =
      measure_cli("compare", scratch_file("b.ccs", text->str), "Chain", "Spec0", "--by", "weak");
  report("Buffer of 10, by weak", cost);
  g_print("  %.0f times the speed of CAAL's 4.7 s\n", 4.7 / cost.seconds);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("ccs", scheduler);
  ADD_TEST("ccs", buffer);
  return g_test_run();
}
