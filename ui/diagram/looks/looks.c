#include "ui/diagram/looks/looks.h"

#include "core/base/error.h"
#include "core/base/words.h"

/* So many numbers take the hues that differ most. Other values are scattered beyond them. */
enum { PLAIN_NUMBERS = 1 << 10, LABEL_CHARS = 200, WATCHED_CHARS = 40 };

static gboolean shows_view(const RfModel *model, const RfStyling *styling) {
  return model->view->len > 0 && !rf_styling_get(styling).ignores_view;
}

static gboolean shares_a_definition(const RfModel *model) {
  const RfTerm *term = rf_term_for_model(model, NULL);
  const RfFragment *first = term != NULL ? rf_term_unfold(model, term, NULL) : NULL;
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint i = 0; first != NULL && i < first->n_leaves; i++)
    if (first->leaves[i].identity != NULL &&
        !g_hash_table_add(seen, (gpointer)first->leaves[i].identity->constant->definition))
      return TRUE;
  return FALSE;
}

RfColouring rf_colouring_for(const RfModel *model, const RfStyling *styling) {
  if (rf_styling_get(styling).colouring != RF_COLOURING_AUTO)
    return styling->colouring;
  if (shows_view(model, styling))
    return RF_COLOURING_AUTO;
  return !rf_model_may_split(model) && shares_a_definition(model) ? RF_COLOURING_STATE
                                                                  : RF_COLOURING_FAMILY;
}

/* Takes @text. */
static const char *keep(const RfLooks *looks, char *text) {
  const char *kept = g_string_chunk_insert_const(looks->strings, text);
  g_free(text);
  return kept;
}

static guint colour_named_by(const RfValue *value) {
  g_autofree char *text = value->kind == RF_VALUE_ATOM ? rf_value_text(value) : NULL;
  for (guint colour = 0; text != NULL && colour < RF_N_COLOURS; colour++)
    if (g_ascii_strcasecmp(text, RF_COLOUR_NAMES[colour]) == 0)
      return colour;
  return RF_NONE;
}

RfHue rf_hue_of_number(const RfModel *model, guint number) {
  /* Blue, yellow, green, red, purple, teal, brown, pink: those that differ most come first. */
  static const guint order[] = {5, 2, 3, 0, 6, 4, 8, 7};
  guint taken = 0;
  for (guint i = 0; i < model->view->len; i++) {
    const guint colour = ((const RfViewRule *)model->view->pdata[i])->colour;
    taken |= colour != RF_NONE ? 1U << colour : 0;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(order); i++)
    if ((taken >> order[i] & 1) == 0 && number-- == 0)
      return (RfHue){RF_HUE_NAMED, order[i]};
  return (RfHue){RF_HUE_NUMBERED, RF_N_LISTED_HUES + number};
}

/* An atom that the model spells out is numbered among those, unless it names a colour. */
static RfHue hue_of_atom(const RfModel *model, const RfValue *atom) {
  if (colour_named_by(atom) != RF_NONE)
    return (RfHue){RF_HUE_NAMED, colour_named_by(atom)};
  guint number = 0;
  gboolean names_colours = FALSE;
  GHashTableIter iter;
  g_hash_table_iter_init(&iter, model->literals);
  for (gpointer other = NULL; g_hash_table_iter_next(&iter, &other, NULL);) {
    number += ((const RfValue *)other)->kind == RF_VALUE_ATOM && rf_value_compare(other, atom) < 0;
    names_colours |= colour_named_by(other) != RF_NONE;
  }
  return rf_hue_of_number(model, number + (names_colours ? RF_N_COLOURS : 0));
}

/* It depends on the value alone, so that it is the same in every state. */
static RfHue hue_of_value(const RfModel *model, const RfValue *value) {
  if (value->kind <= RF_VALUE_BOOLEAN && value->number >= 0 && value->number < PLAIN_NUMBERS)
    return rf_hue_of_number(model, (guint)value->number);
  if (value->kind == RF_VALUE_ATOM && g_hash_table_contains(model->literals, value))
    return hue_of_atom(model, value);
  g_autofree char *text = rf_value_text(value);
  return (RfHue){RF_HUE_NUMBERED, (guint)rf_scramble(g_str_hash(text)) | PLAIN_NUMBERS};
}

static void colour_by_view(const RfLooks *looks, const RfViewed *viewed, RfLook *look) {
  if (viewed->colour_value != NULL) {
    g_autofree char *text = rf_value_to_string(viewed->colour_value);
    look->hue = hue_of_value(looks->state->model, viewed->colour_value);
    look->colour = keep(looks, g_strconcat("value:", text, NULL));
  } else if (viewed->coloured != NULL) {
    look->hue = (RfHue){RF_HUE_NAMED, viewed->coloured->colour};
    look->colour = RF_COLOUR_NAMES[viewed->coloured->colour];
  }
}

static void colour_by_state(const RfLooks *looks, const RfLocation *location, RfLook *look) {
  if (location->latest == NULL)
    return;
  const RfDefinition *definition = location->latest->constant->definition;
  look->hue = (RfHue){RF_HUE_NUMBERED, definition->index};
  look->colour = keep(looks, g_strconcat("state:", definition->name.text, NULL));
}

static void follow_view(const RfLooks *looks, const RfViewed *viewed, RfLook *look) {
  if (viewed->error != NULL)
    look->problem = g_string_chunk_insert_const(looks->strings, viewed->error->message);
  if (viewed->label != NULL) {
    g_autofree char *text = rf_value_text(viewed->label);
    look->label = keep(looks, rf_shorten(text, LABEL_CHARS));
  }
  look->disc = viewed->rule != NULL && viewed->rule->disc;
  look->hidden |= viewed->rule != NULL && viewed->rule->hidden;
  if (looks->colouring == RF_COLOURING_AUTO)
    colour_by_view(looks, viewed, look);
}

static RfLook look_of(const RfLooks *looks, guint index, const RfStyling *styling) {
  const RfLocation *location = &looks->state->locations[index];
  RfLook look = {.mark = rf_styling_mark(styling, location->name)};
  look.hidden =
      look.mark.omitted || (rf_styling_get(styling).omits_spent && location->sum->n_offers == 0);
  if (looks->viewing.locations != NULL)
    follow_view(looks, &looks->viewing.locations[index], &look);
  if (looks->colouring == RF_COLOURING_STATE)
    colour_by_state(looks, location, &look);
  /* Descendants inherit the hue of a starting location, so that λ shows in a still picture. */
  if (looks->colouring == RF_COLOURING_FAMILY) {
    look.hue = (RfHue){RF_HUE_FAMILY, location->origin};
    look.colour = keep(looks, g_strdup_printf("family:%u", location->origin + 1));
  }
  return look;
}

RfLooks *rf_looks_new(RfState *state, const RfStyling *styling) {
  RfLooks *looks = g_atomic_rc_box_new(RfLooks);
  *looks = (RfLooks){rf_state_ref(state), rf_colouring_for(state->model, styling),
                     shows_view(state->model, styling) ? rf_viewing_new(state) : (RfViewing){0},
                     g_new(RfLook, state->n_locations), .strings = g_string_chunk_new(256)};
  for (guint p = 0; p < state->n_locations; p++) {
    const RfLook look = looks->of[p] = look_of(looks, p, styling);
    looks->n_hidden += look.hidden ? 1 : 0;
    looks->has_highlights |= look.mark.highlighted && !look.hidden;
  }
  return looks;
}

RfLooks *rf_looks_ref(RfLooks *looks) {
  return g_atomic_rc_box_acquire(looks);
}

static void looks_clear(gpointer data) {
  RfLooks *looks = data;
  rf_viewing_clear(&looks->viewing);
  g_string_chunk_free(looks->strings);
  g_free(looks->of);
  rf_state_unref(looks->state);
}

void rf_looks_unref(RfLooks *looks) {
  g_atomic_rc_box_release_full(looks, looks_clear);
}

char *rf_watched_value_text(const RfValue *value) {
  g_autofree char *text = value != NULL ? rf_value_text(value) : g_strdup("?");
  return rf_shorten(text, WATCHED_CHARS);
}
