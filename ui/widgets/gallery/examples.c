#include "ui/widgets/gallery/examples.h"

#include "ui/widgets/base/common.h"

const RfExample RF_EXAMPLES[] = {
    {"inheritance.vccts", N_("Three kinds of edge"),
     N_("Start here: one reaction makes edges of all three kinds, (a), (b) and (c)."), NULL, 1},
    {"two-reactions.vccts", N_("Two reactions"),
     N_("A binary reaction turns one edge into a mesh. Try firing both at once.")},
    {"local-connections.vccts", N_("Local connections"),
     N_("Only neighbours communicate, so one receiver never hears anything.")},
    {"division.vccts", N_("Cell division"),
     N_("Cells on a ring divide in pairs, and every reaction reshapes the graph."), "Ring(6, 3)",
     4},
    {"crystal.vccts", N_("Growing crystal"),
     N_("Each reaction doubles a seed; the hues show which parent a location is from."), NULL, 2},
    {"server.vccts", N_("Forking server"),
     N_("A server splits off a worker for each client, with a private symbol of its own."), NULL,
     1},
    {"barbs.vccts", N_("Barbs"),
     N_("Two locations offer a pair of outputs that one location alone cannot.")},
    {"expansion-law.vccts", N_("Expansion law"),
     N_("Milner’s law fails here: only one of two processes can do both outputs at once.")},
    {"simultaneous.vccts", N_("Simultaneous steps"),
     N_("Two processes that are not bisimilar, though no context can tell them apart.")},
    {"tree-counterexample.vccts", N_("Tree counterexample"),
     N_("Extra edges let a tree through that the automaton does not recognise."), NULL, 1},
    {"alternating-bit.vccts", N_("Alternating bit"),
     N_("A list is sent item by item, past an eavesdropper that no edge reaches.")},
    {"buffer.vccts", N_("Buffer chain"),
     N_("Put values in as the environment, and watch one-place cells pass them on.")},
    {"philosophers.vccts", N_("Dining philosophers"),
     N_("Four philosophers share four forks. Play at random until they are stuck.")},
    {"noisy-channel.vccts", N_("Noisy channel"),
     N_("The alternating bit protocol on a wire that corrupts. Compare it with a reliable one.")},
    {"scheduler.vccts", N_("Milner’s scheduler"),
     N_("Start tasks as the environment: they start in turn, and finish in any order.")},
    {"peterson.vccts", N_("Mutual exclusion"),
     N_("Peterson’s lock admits one worker at a time. Compare it with a careless one.")},
    {"hidden-terminal.vccts", N_("Hidden terminal"),
     N_("Two radios cannot hear each other. Find the run in which their frames collide.")},
    {"divide-and-conquer.vccts", N_("Divide and conquer"),
     N_("A binary symbol splits a sum into halves. Play it until the answer appears."), NULL, 1},
    {"post-office.ccs", N_("Plain CCS"),
     N_("A file of CAAL’s, opened as it is. Compare the queue with its specification."), NULL},
    {"true-formulas.timbuk", N_("Tree automaton"),
     N_("A Timbuk file: watch the automaton read a formula, and find that it is true."),
     "True | and(not(no), yes)", 1},
    {NULL},
};

GBytes *rf_example_text(const RfExample *example) {
  g_autofree char *path = g_strconcat(RF_RESOURCE("examples/"), example->file, NULL);
  return g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}
