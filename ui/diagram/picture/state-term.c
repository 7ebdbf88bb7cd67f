/* A whole state as one term. A graph that falls apart is its components under ⊕, and one whose
 * complement does is those under |, so every state of CCS reads as CCS. Any other graph is written
 * as its terms and its edges. */
#include "core/base/words.h"
#include "ui/diagram/picture/notation.h"

/* No more could be read. */
enum { MOST_WRITTEN = 64 };

typedef struct {
  RfTypesetter *typesetter;
  const RfState *state;
  RfTermStyle style;
  guint locations[MOST_WRITTEN];
  guint64 neighbours[MOST_WRITTEN]; /* a bit for each of those */
} Writer;

static guint64 bit(guint index) {
  return G_GUINT64_CONSTANT(1) << index;
}

/* What the first member of @set reaches within it, by edges or, with @complement, by their lack. */
static guint64 first_component(const Writer *writer, guint64 set, gboolean complement) {
  guint64 reached = set & (~set + 1);
  for (guint64 before = 0; before != reached;) {
    before = reached;
    for (guint i = 0; i < MOST_WRITTEN; i++)
      if (reached & bit(i))
        reached |= set & (complement ? ~writer->neighbours[i] : writer->neighbours[i]);
  }
  return reached;
}

static void write_location(const Writer *writer, guint index, gboolean nested) {
  RfTypesetter *typesetter = writer->typesetter;
  const RfLocation *location = &writer->state->locations[writer->locations[index]];
  const gboolean bracketed = nested && location->term->definition == NULL &&
                             location->sum->n_offers + (location->sum->has_idle ? 1 : 0) > 1;
  rf_typesetter_add(typesetter, writer->style.named ? "[" : bracketed ? "(" : "", 0);
  const guint spare = rf_typesetter_narrow(typesetter, writer->style.most_chars);
  (writer->style.unfolded ? rf_set_sum : rf_set_term)(
      typesetter, writer->state, writer->locations[index], writer->style.ambiguous);
  rf_typesetter_widen(typesetter, spare);
  rf_typesetter_add(typesetter, writer->style.named ? "]" : bracketed ? ")" : "", 0);
  rf_typesetter_add(typesetter, writer->style.named ? location->name : "", RF_STYLE_SUBSCRIPT);
}

static void add_edge(const Writer *writer, GString *edges, guint a, guint b, const guint *numbers) {
  const RfLocation *locations = writer->state->locations;
  g_string_append(edges, edges->len > 0 ? ", " : "; ");
  if (writer->style.named)
    g_string_append_printf(edges, "%s–%s", locations[writer->locations[a]].name,
                           locations[writer->locations[b]].name);
  else
    g_string_append_printf(edges, "%u–%u", numbers[a], numbers[b]);
}

static void write_graph(const Writer *writer, guint64 set) {
  g_autoptr(GString) edges = g_string_new(NULL);
  guint numbers[MOST_WRITTEN] = {0};
  guint count = 0;
  for (guint i = 0; i < MOST_WRITTEN; i++) {
    if (!(set & bit(i)))
      continue;
    numbers[i] = ++count;
    rf_typesetter_add(writer->typesetter, count == 1 ? "⟨" : ", ", 0);
    write_location(writer, i, FALSE);
    for (guint k = 0; k < i; k++)
      if (set & writer->neighbours[i] & bit(k))
        add_edge(writer, edges, k, i, numbers);
  }
  rf_typesetter_add(writer->typesetter, edges->str, 0);
  rf_typesetter_add(writer->typesetter, "⟩", 0);
}

static void write_set(const Writer *writer, guint64 set, gboolean nested) {
  const gboolean joined = first_component(writer, set, FALSE) == set;
  if (rf_has_one_bit_at_most(set)) {
    write_location(writer, (guint)__builtin_ctzll(set), nested);
    return;
  }
  if (joined && first_component(writer, set, TRUE) == set) {
    write_graph(writer, set);
    return;
  }
  rf_typesetter_add(writer->typesetter, nested ? "(" : "", 0);
  for (guint64 rest = set; rest != 0;) {
    const guint64 part = first_component(writer, rest, joined);
    rf_typesetter_add(writer->typesetter, rest == set ? "" : joined ? " | " : " ⊕ ", 0);
    write_set(writer, part, TRUE);
    rest &= ~part;
  }
  rf_typesetter_add(writer->typesetter, nested ? ")" : "", 0);
}

void rf_set_locations(RfTypesetter *typesetter, const RfState *state, const GArray *locations,
                      RfTermStyle style) {
  Writer writer = {typesetter, state, style};
  const guint count = MIN(locations->len, MOST_WRITTEN);
  for (guint i = 0; i < count; i++) {
    writer.locations[i] = g_array_index(locations, guint, i);
    for (guint k = 0; k < i; k++) {
      if (rf_state_find_edge(state, writer.locations[k], writer.locations[i]) == RF_NONE)
        continue;
      writer.neighbours[k] |= bit(i);
      writer.neighbours[i] |= bit(k);
    }
  }
  if (count == 0)
    rf_print_token(&typesetter->printer, RF_ROLE_SPENT, "*");
  else
    write_set(&writer, G_MAXUINT64 >> (MOST_WRITTEN - count), FALSE);
  rf_typesetter_add(typesetter, count < locations->len ? " …" : "", 0);
}

void rf_set_state(RfTypesetter *typesetter, const RfState *state) {
  g_autoptr(GHashTable) ambiguous = rf_ambiguous_symbols(state);
  g_autoptr(GArray) locations = g_array_new(FALSE, FALSE, sizeof(guint));
  gboolean has_nil = FALSE;
  for (guint i = 0; i < state->n_locations; i++) {
    const RfSum *sum = state->locations[i].sum;
    if (sum->n_offers == 0 && (sum->has_idle || has_nil))
      continue;
    has_nil |= sum->n_offers == 0;
    g_array_append_val(locations, i);
  }
  rf_set_locations(typesetter, state, locations, (RfTermStyle){ambiguous, .most_chars = G_MAXUINT});
}
