#include "tests/support/growing.h"

static const char SHAPES[] =
    "Cell(n) = if n = 0 then * else ('bud.(Cell(n - 1), *) + bud.(Cell(n - 1), Cell(n - 1)));\n"
    "Row(n) = graph { for i in 1..n { c[i]: Cell(3); if i < n { c[i] -- c[i + 1]; } } } \\ {bud};\n"
    "Grid = graph { for x in 1..3 { for y in 1..2 { c[x, y]: Cell(2);\n"
    "  if x < 3 { c[x, y] -- c[x + 1, y]; } if y < 2 { c[x, y] -- c[x, y + 1]; } } } } \\ {bud};\n"
    "Tree = graph { for i in 1..7 { c[i]: Cell(2); if i > 1 { c[i] -- c[i / 2]; } } } \\ {bud};\n"
    "Soup = (Cell(2) | Cell(2) | Cell(2) | Cell(2)) \\ {bud};\n";

static const char SHOP[] =
    "Desk = order(x).(Desk, Cook(x) | Waiter) + *;\n"
    "Cook(x) = 'dish(x).*;\n"
    "Waiter = dish(x).'serve(x).*;\n"
    "Guest(x) = 'order(x).(serve(y).*, *);\n"
    "Main = graph { desk: Desk; for i in 1..4 { guest[i]: Guest(i); guest[i] -- desk; } }\n"
    "  \\ {order, dish, serve};\n";

static const char FORKS[] = "Job(n) = if n = 0 then 'done.0 else go.(Job(n - 1) | Job(n - 1));\n"
                            "Boss = 'go.Boss + done.Boss;\n"
                            "Main = (Boss | Job(4)) \\ {go, done};\n";

static const char SIEVE[] = "Count(n) = 'next(n).(Count(n + 1), *);\n"
                            "Stage(k) = next(x).((Keep(x) | Stage(k + 1)), *);\n"
                            "Keep(x) = 'seen(x).*;\n"
                            "Main = (Count(2) | Stage(1)) \\ {next};\n";

/* Each reaction happens inside the last one's children, so the families nest ever deeper. */
static const char ONION[] =
    "Layer(n) = ('peel.(Layer(n + 1), *) | peel.('skin(n).*, *)) \\ {peel};\n"
    "Main = Layer(1);\n";

static const char RELAY[] =
    "Main = 'a.'b.0 | a.'c.0 | b.'d.0 | c.'e.0 | d.'f.0 | e.'g.0 | f.'h.0 | g.'i.0 | h.'j.0\n"
    "  | i.'k.0 | j.'l.0 | k.l.0;\n";

static const char STAR[] =
    "Hub = ask(x).(Hub, 'ack(x).*);\n"
    "Leaf(i) = 'ask(i).(Leaf(i + 10), ack(y).*);\n"
    "Main = graph { hub: Hub; for i in 1..6 { l[i]: Leaf(i); hub -- l[i]; } };\n"
    "Wheel = graph { hub: Hub; for i in 1..6 { l[i]: Leaf(i); hub -- l[i] -- l[i % 6 + 1]; } };\n";

const GrowingModel GROWING_MODELS[] = {
    {"division, Ring(5, 2)", "division", NULL, "Ring(5, 2)", NULL, 3},
    {"division, Ring(5, 2)", "division", NULL, "Ring(5, 2)", NULL, 6},
    {"division, Ring(6, 3)", "division", NULL, "Ring(6, 3)", NULL, 12},
    {"crystal, Crystal(4)", "crystal", NULL, "Crystal(4)", NULL, 10},
    {"divide-and-conquer, Up(1, 8)", "divide-and-conquer", NULL, "Up(1, 8)", NULL, 7},
    {"server", "server", NULL, NULL, NULL, 4},
    {"scheduler of twelve, in CCS", NULL, NULL, NULL, NULL, 0},
    {"relay of twelve", NULL, RELAY, NULL, NULL, 5},
    {"budding row", NULL, SHAPES, "Row(5)", NULL, 10},
    {"budding grid", NULL, SHAPES, "Grid", NULL, 8},
    {"budding tree", NULL, SHAPES, "Tree", NULL, 8},
    {"budding clique", NULL, SHAPES, "Soup", NULL, 6},
    {"shop with four guests", NULL, SHOP, NULL, NULL, 7},
    {"forking jobs", NULL, FORKS, NULL, NULL, 12},
    {"lengthening pipeline", NULL, SIEVE, NULL, NULL, 7},
    {"ever deeper nesting", NULL, ONION, NULL, NULL, 6},
    {"star of six", NULL, STAR, NULL, NULL, 12},
    {"division, Ring(5, 2), ccts", "division", NULL, "Ring(5, 2)", "ccts", 6},
    {"budding row, ccts", NULL, SHAPES, "Row(5)", "ccts", 8},
    {"star of six, ccts", NULL, STAR, NULL, "ccts", 12, TRUE},
    {"wheel of six, ccts", NULL, STAR, "Wheel", "ccts", 12, TRUE},
    {NULL},
};

const char *scheduler_text(void) {
  g_autoptr(GString) text = g_string_new("* Twelve cyclers\n");
  g_autoptr(GString) others = g_string_new(NULL);
  g_autoptr(GString) hidden = g_string_new("c1");
  for (int i = 1; i <= 12; i++) {
    g_string_append_printf(text, "A%d = a%d.('c%d.b%d.C%d + b%d.'c%d.C%d);\nC%d = c%d.A%d;\n", i, i,
                           i % 12 + 1, i, i, i, i % 12 + 1, i, i, i, i);
    if (i > 1) {
      g_string_append_printf(others, " | C%d", i);
      g_string_append_printf(hidden, ", c%d", i);
    }
  }
  g_string_append_printf(text, "Sched = (A1%s) \\ {%s};\n", others->str, hidden->str);
  return keep(g_strdup(text->str));
}

RfExploration *growing_exploration(const GrowingModel *model) {
  const char *text = model->example != NULL ? example_text(model->example)
                     : model->text != NULL  ? model->text
                                            : scheduler_text();
  if (model->semantics != NULL)
    text = keep(g_strdup_printf("semantics %s;\n%s", model->semantics, text));
  RfExploration *exploration = exploration_of(text, model->process);
  exploration->setup.edges = RF_EDGES_AUTO;
  return exploration;
}
