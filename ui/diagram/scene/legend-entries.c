/* What a legend lists. */
#include "ui/diagram/scene/legend.h"

#include "core/base/error.h"

/* A legend of more looks than MOST_LOOKS would outgrow its picture. */
enum { CAPTION_CHARS = 48, MOST_LOOKS = 24, MOST_VALUES = 8 };

const char *rf_legend_caption(RfLegendKey key) {
  static const char *const captions[RF_N_KEYS] = {
      [RF_KEY_LIVE] = N_("can react"),
      [RF_KEY_RING] = N_("can take a step by itself"),
      [RF_KEY_BROADCAST] = N_("can broadcast"),
      [RF_KEY_FIRED] = N_("has just fired"),
      [RF_KEY_BUNDLE] = N_("a band joins every card of one frame to every card of the other"),
      [RF_KEY_FRAME] = N_("one family; says nothing of edges"),
      [RF_KEY_ALL_MEET] = N_("members all meet"),
      [RF_KEY_INSIDE] = N_("inside one child"),
      [RF_KEY_PARTNERS] = N_("between the partners’ children"),
      [RF_KEY_INHERITED] = N_("inherited from a parent"),
      [RF_KEY_RESIDUAL] = N_("from child to parent"),
      [RF_KEY_CHILDREN] = N_("a parent’s children"),
  };
  return _(captions[key]);
}

static void entry_clear(gpointer entry) {
  g_free(((RfLegendEntry *)entry)->caption);
}

RfLegend *rf_legend_new(void) {
  GArray *legend = g_array_new(FALSE, FALSE, sizeof(RfLegendEntry));
  g_array_set_clear_func(legend, entry_clear);
  return legend;
}

static int compare_entries(const RfLegendEntry *a, const RfLegendEntry *b) {
  if (a->key != b->key || a->rank != b->rank)
    return a->key != b->key ? (int)a->key - (int)b->key : a->rank < b->rank ? -1 : 1;
  return strcmp(a->caption, b->caption);
}

/* Takes the caption of @entry. */
static void enter(RfLegend *legend, RfLegendEntry entry) {
  guint at = 0;
  while (at < legend->len && compare_entries(&g_array_index(legend, RfLegendEntry, at), &entry) < 0)
    at++;
  if ((at < legend->len &&
       compare_entries(&g_array_index(legend, RfLegendEntry, at), &entry) == 0) ||
      (entry.key == RF_KEY_LOOK && legend->len >= MOST_LOOKS))
    g_free(entry.caption);
  else
    g_array_insert_val(legend, at, entry);
}

void rf_legend_drop(RfLegend *legend, RfLegendKey key) {
  for (guint i = legend->len; i-- > 0;)
    if (g_array_index(legend, RfLegendEntry, i).key == key)
      g_array_remove_index(legend, i);
}

/* As the model has it, on one line. */
static char *quote(RfSpan span) {
  GString *text = g_string_new(NULL);
  for (guint at = span.start; at < span.end; at++)
    if (!g_ascii_isspace(span.source->text[at]))
      g_string_append_c(text, span.source->text[at]);
    else if (at + 1 < span.end && !g_ascii_isspace(span.source->text[at + 1]))
      g_string_append_c(text, ' ');
  g_autofree char *whole = g_string_free(text, FALSE);
  return rf_shorten(whole, CAPTION_CHARS);
}

/* Arguments that only bind names tell a reader nothing. */
static char *head_of(const RfViewRule *rule) {
  if (rule->pattern == NULL && rule->guard == NULL)
    return g_strdup(_("spent"));
  const RfLocationPattern *first = rule->pattern != NULL ? rule->pattern->locations : NULL;
  gboolean is_plain = rule->guard == NULL && rule->pattern->length == 1;
  for (guint i = 0; is_plain && first->arguments != NULL && i < first->definition->n_params; i++)
    is_plain = first->arguments[i].equals == NULL;
  return is_plain ? g_strdup(first->definition->name.text) : quote(rule->head);
}

/* A label that is made of words explains itself. */
static void note_rule(RfLegend *legend, const RfViewRule *rule) {
  g_autofree char *label = rule->label != NULL ? quote(rule->label->span) : NULL;
  if (label != NULL && strchr(label, '"') == NULL && rule->label->kind != RF_EXPR_VALUE)
    enter(legend, (RfLegendEntry){RF_KEY_LABEL, .is_disc = rule->disc,
                                  .caption = g_strdup_printf(_("the value of %s"), label)});
}

/* Labels that give the value need no list of them. */
static gboolean labels_its_colours(const RfViewRule *rule) {
  g_autofree char *label = rule->label != NULL ? quote(rule->label->span) : NULL;
  g_autofree char *by = quote(rule->colour_by->span);
  return g_strcmp0(label, by) == 0;
}

static void note_colour(RfLegend *legend, const RfLooks *looks, guint p, gboolean lists_values) {
  const RfViewed *viewed = &looks->viewing.locations[p];
  const RfViewRule *rule = viewed->coloured != NULL ? viewed->coloured : viewed->rule;
  g_autofree char *head = head_of(rule);
  RfLegendEntry entry = {RF_KEY_LOOK, rule->head.start, {looks->of[p].hue}, rule->disc};
  if (viewed->colour_value == NULL) {
    entry.caption = g_steal_pointer(&head);
  } else {
    g_autofree char *by = quote(rule->colour_by->span);
    g_autofree char *value = rf_watched_value_text(viewed->colour_value);
    entry.is_varied = !lists_values || labels_its_colours(rule);
    for (guint i = 0; i < G_N_ELEMENTS(entry.hues) && entry.is_varied; i++)
      entry.hues[i] = rf_hue_of_number(looks->state->model, i);
    entry.caption = entry.is_varied ? g_strdup_printf(_("%s, in a colour for each %s"), head, by)
                                    : g_strdup_printf("%s, %s = %s", head, by, value);
  }
  enter(legend, entry);
}

static void note_view(RfLegend *legend, const RfLooks *looks) {
  g_autoptr(GHashTable) rules = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) values = g_hash_table_new(NULL, NULL);
  const RfViewed *viewed = looks->viewing.locations;
  for (guint p = 0; p < looks->state->n_locations; p++)
    if (viewed[p].colour_value != NULL)
      g_hash_table_add(values, (gpointer)viewed[p].colour_value);
  const gboolean lists_values = g_hash_table_size(values) <= MOST_VALUES;
  g_autoptr(GHashTable) coloured = g_hash_table_new(NULL, NULL);
  for (guint p = 0; p < looks->state->n_locations; p++) {
    const RfViewRule *rule = viewed[p].rule;
    if (looks->of[p].hidden)
      continue;
    if (rule != NULL && g_hash_table_add(rules, (gpointer)rule))
      note_rule(legend, rule);
    const RfViewRule *giver = viewed[p].coloured != NULL ? viewed[p].coloured : rule;
    if (looks->colouring == RF_COLOURING_AUTO && giver != NULL &&
        (g_hash_table_add(coloured, (gpointer)giver) ||
         (lists_values && viewed[p].colour_value != NULL && !labels_its_colours(giver))))
      note_colour(legend, looks, p, lists_values);
  }
}

/* Of several states, it gives the count of the last that hides any. */
static void note_hidden(RfLegend *legend, guint count) {
  rf_legend_drop(legend, RF_KEY_HIDDEN);
  enter(legend,
        (RfLegendEntry){RF_KEY_HIDDEN, .caption = g_strdup_printf(
                                           g_dngettext(GETTEXT_PACKAGE, "%u location is hidden",
                                                       "%u locations are hidden", count),
                                           count)});
}

void rf_legend_note_looks(RfLegend *legend, const RfLooks *looks) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  if (looks->viewing.locations != NULL)
    note_view(legend, looks);
  if (looks->n_hidden > 0)
    note_hidden(legend, looks->n_hidden);
  for (guint p = 0; p < looks->state->n_locations && looks->colouring == RF_COLOURING_STATE; p++) {
    const RfLook *look = &looks->of[p];
    if (look->colour != NULL && !look->hidden && g_hash_table_add(seen, (gpointer)look->colour))
      enter(legend,
            (RfLegendEntry){RF_KEY_LOOK,
                            look->hue.number,
                            {look->hue},
                            look->disc,
                            .caption = rf_shorten(strchr(look->colour, ':') + 1, CAPTION_CHARS)});
  }
}

static void note_pointers(RfLegend *legend, const RfPicture *picture) {
  g_autoptr(GHashTable) rules = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < picture->pointers->len; i++) {
    const RfViewRule *rule =
        picture->looks->viewing.locations[g_array_index(picture->pointers, RfPointer, i).ends.a]
            .rule;
    const guint n_arrows = g_hash_table_add(rules, (gpointer)rule) ? rule->n_arrows : 0;
    for (guint k = 0; k < n_arrows; k++) {
      const RfVertex *target = rule->arrows[k];
      g_autofree char *text =
          quote(target->n_indices == 1 && target->indices[0]->kind == RF_EXPR_VARIABLE
                    ? target->indices[0]->span
                    : target->span);
      enter(legend,
            (RfLegendEntry){RF_KEY_POINTER, .caption = g_strdup_printf(_("points to %s"), text)});
    }
  }
}

static guint keys_of_frames(const RfFraming *framing, gboolean traces) {
  guint keys = 0;
  for (const RfFrame *frame = framing->frames; frame < framing->frames + framing->n_frames;
       frame++) {
    keys |= frame->reactions.count > 0 ? 1U << RF_KEY_LIVE : 0;
    if (frame->folded)
      continue;
    keys |= !frame->all_meet && !frame->is_trace && (frame->fired == RF_NONE || !traces)
                ? 1U << RF_KEY_FRAME
                : 0;
    keys |= frame->all_meet ? 1U << RF_KEY_ALL_MEET : 0;
    keys |= traces && frame->is_new ? 1U << RF_KEY_INSIDE : 0;
    keys |= traces && frame->fired != RF_NONE ? 1U << RF_KEY_CHILDREN : 0;
  }
  return keys;
}

/* A disc has a ring where a card has a badge, whose τ needs no key. */
static void note_own_moves(RfLegend *legend, const RfPicture *picture) {
  gboolean is_noted[2][2] = {{TRUE}};
  for (guint p = 0, first = 0; p < picture->state->n_locations; p++) {
    if (!picture->cards[p].has_tau || rf_state_reactions_between(picture->state, p, p, &first) == 0)
      continue;
    const gboolean is_disc = picture->cards[p].is_disc;
    const gboolean broadcasts = rf_move_is_broadcast(&picture->state->reactions[first]);
    if (!is_noted[is_disc][broadcasts])
      enter(legend, (RfLegendEntry){is_disc ? RF_KEY_RING : RF_KEY_BROADCAST,
                                    .caption = g_strdup(rf_legend_caption(
                                        broadcasts ? RF_KEY_BROADCAST : RF_KEY_RING))});
    is_noted[is_disc][broadcasts] = TRUE;
  }
}

/* The keys whose meaning is fixed, as a bit for each. */
static guint fixed_keys(const RfPicture *picture, const RfView *view) {
  const RfFraming *framing = picture->framing;
  guint keys = keys_of_frames(framing, view->traces);
  for (const RfLine *line = framing->lines; line < framing->lines + framing->n_lines; line++) {
    const gboolean shown = view->traces || line->kind != RF_LINE_TRACE || line->reactions.count > 0;
    keys |= line->reactions.count > 0 ? 1U << RF_KEY_LIVE : 0;
    keys |= shown && rf_line_is_bundle(framing, line) ? 1U << RF_KEY_BUNDLE : 0;
    keys |= view->traces && line->is_new ? 1U << (RF_KEY_INSIDE + line->reason) : 0;
  }
  const RfStep *step =
      view->traces && view->fanned > 0 && !picture->is_quiet ? picture->step : NULL;
  for (guint e = 0; step != NULL && e < step->after->n_edges; e++)
    keys |= rf_step_edge_is_new(step, e) ? 1U << (RF_KEY_INSIDE + step->reasons[e]) : 0;
  return keys | (view->traces && picture->is_quiet ? 1U << RF_KEY_FIRED : 0) |
         (view->traces && !view->ghostless && picture->ghosts->len > 0 ? 1U << RF_KEY_RESIDUAL : 0);
}

void rf_legend_note(RfLegend *legend, const RfPicture *picture, const RfView *view) {
  const guint keys = fixed_keys(picture, view);
  rf_legend_note_looks(legend, picture->looks);
  note_pointers(legend, picture);
  note_own_moves(legend, picture);
  for (RfLegendKey key = RF_KEY_LIVE; key < RF_N_KEYS; key++)
    if (keys >> key & 1)
      enter(legend, (RfLegendEntry){key, .caption = g_strdup(rf_legend_caption(key))});
}
