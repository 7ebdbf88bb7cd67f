#include "core/logic/formula.h"

#include <glib/gi18n-lib.h>

/* A longer formula says more in its own signs than in words. */
enum { LONGEST_QUOTED = 60, MOST_TOLD = 8 };

const RfRecipe RF_RECIPES[] = {
    {"deadlock-free", N_("No deadlock"), "[-*] (idle or <-> true)"},
    {"livelock-free", N_("No livelock"), "[-*] min X. [tau] X"},
    {"never-stuck", N_("Never stuck"), "[[tau]] not stuck"},
    {"can-finish", N_("Can finish"), "<<tau>> idle"},
    {"can-always-finish", N_("Can always still finish"), "[[tau]] <<tau>> idle"},
    {"terminates", N_("Every run ends"), "min X. [tau] X"},
    {"can-offer", N_("Can come to offer…"), "<<tau>> %s"},
    {"eventually-offers", N_("Eventually offers…"), "min X. %s or (<tau> true and [tau] X)"},
    {NULL},
};

const RfFormula *rf_formula_new(RfStore *store, RfFormula formula) {
  /* Its bytes are compared, so those after its last field must be zero. */
  const gsize used = G_STRUCT_OFFSET(RfFormula, complemented) + sizeof formula.complemented;
  RfFormula padded;
  memcpy(memset(&padded, 0, sizeof padded), &formula, used);
  return rf_store_intern(store, &padded, sizeof padded);
}

const RfFormula *rf_formula_not(RfStore *store, const RfFormula *formula) {
  return formula->kind == RF_FORMULA_NOT
             ? formula->left
             : rf_formula_new(store, (RfFormula){RF_FORMULA_NOT, .left = formula});
}

const RfFormula *rf_formula_and(RfStore *store, const RfFormula *left, const RfFormula *right) {
  return left == NULL || left == right
             ? right
             : rf_formula_new(store, (RfFormula){RF_FORMULA_AND, .left = left, .right = right});
}

static const RfPattern *pattern_of(RfStore *store, const RfAction *actions, guint n_actions) {
  g_autofree RfAction *clean = g_new0(RfAction, n_actions + 1);
  RfPattern pattern;
  for (guint i = 0; i < n_actions; i++) {
    clean[i].symbol = actions[i].symbol;
    clean[i].output = actions[i].output;
    clean[i].value = actions[i].value;
  }
  memset(&pattern, 0, sizeof pattern);
  pattern.n_actions = n_actions;
  pattern.actions = rf_store_intern(store, clean, (n_actions + 1) * sizeof(RfAction));
  return rf_store_intern(store, &pattern, sizeof pattern);
}

const RfFormula *rf_formula_can(RfStore *store, const RfLabelInfo *label, gboolean weak,
                                const RfFormula *then) {
  then = then != NULL ? then : rf_formula_new(store, (RfFormula){RF_FORMULA_TRUE});
  return rf_formula_new(store,
                        (RfFormula){RF_FORMULA_DIAMOND, weak, 1,
                                    pattern_of(store, label->actions, label->n_actions), then});
}

const RfFormula *rf_formula_until(RfStore *store, const RfFormula *along, const RfLabelInfo *label,
                                  const RfFormula *then) {
  const char *name = rf_store_string(store, "X");
  const RfFormula *variable = rf_formula_new(store, (RfFormula){RF_FORMULA_VARIABLE, .name = name});
  const RfFormula *now = rf_formula_can(store, label, FALSE, then);
  const RfFormula *later = rf_formula_can(store, &(RfLabelInfo){0}, FALSE, variable);
  const RfFormula *either =
      rf_formula_new(store, (RfFormula){RF_FORMULA_OR, .left = now, .right = later});
  return rf_formula_new(
      store,
      (RfFormula){RF_FORMULA_MIN, .left = rf_formula_and(store, along, either), .name = name});
}

const RfFormula *rf_formula_weak_barb(RfStore *store, const RfModel *model, const GArray *codes) {
  g_autofree RfAction *members = g_new0(RfAction, codes->len + 1);
  for (guint i = 0; i < codes->len; i++)
    members[i] = (RfAction){model->symbols->pdata[g_array_index(codes, guint, i) / 2],
                            g_array_index(codes, guint, i) % 2 == 1};
  return rf_formula_can(store, &(RfLabelInfo){0}, TRUE,
                        rf_formula_new(store, (RfFormula){RF_FORMULA_BARB, FALSE, 1,
                                                          pattern_of(store, members, codes->len)}));
}

static void append_pattern(GString *out, const RfPattern *pattern, gboolean is_barb) {
  g_string_append(out, pattern->n_actions == 0 && !is_barb ? "tau" : "");
  for (const RfAction *action = pattern->actions; action < pattern->actions + pattern->n_actions;
       action++) {
    g_string_append(out, action == pattern->actions ? "" : is_barb ? ", " : "|");
    const char *name = action->symbol->name.text;
    const char *quote = *name != '"' && strpbrk(name, "!?") != NULL ? "\"" : "";
    g_string_append_printf(out, "%s%s%s%s%s", is_barb && action->output ? "'" : "", quote, name,
                           quote,
                           is_barb          ? ""
                           : action->output ? "!"
                                            : "?");
    if (action->value != NULL)
      rf_value_append(action->value, out);
  }
}

static void append_formula(GString *out, const RfFormula *formula, gboolean alone) {
  if (formula->kind == RF_FORMULA_AND) {
    append_formula(g_string_append(out, alone ? "" : "("), formula->left, TRUE);
    append_formula(g_string_append(out, " and "), formula->right, TRUE);
    g_string_append(out, alone ? "" : ")");
  } else if (formula->kind == RF_FORMULA_OR) {
    append_formula(g_string_append_c(out, '('), formula->left, TRUE);
    append_formula(g_string_append(out, " or "), formula->right, TRUE);
    g_string_append_c(out, ')');
  } else if (formula->kind == RF_FORMULA_MIN) {
    g_string_append_printf(out, "(min %s. ", formula->name);
    append_formula(out, formula->left, TRUE);
    g_string_append_c(out, ')');
  } else if (formula->kind == RF_FORMULA_VARIABLE) {
    g_string_append(out, formula->name);
  } else if (formula->kind == RF_FORMULA_NOT) {
    append_formula(g_string_append(out, "not "), formula->left, FALSE);
  } else if (formula->kind == RF_FORMULA_DIAMOND) {
    append_pattern(g_string_append(out, formula->weak ? "<<" : "<"), formula->patterns, FALSE);
    append_formula(g_string_append(out, formula->weak ? ">> " : "> "), formula->left, FALSE);
  } else if (formula->kind == RF_FORMULA_BARB) {
    append_pattern(g_string_append_c(out, '{'), formula->patterns, TRUE);
    g_string_append_c(out, '}');
  } else {
    g_string_append(out, "true");
  }
}

char *rf_formula_to_string(const RfFormula *formula) {
  GString *out = g_string_new(NULL);
  append_formula(out, formula, TRUE);
  return g_string_free(out, FALSE);
}

char *rf_label_in_words(const RfAction *actions, guint n_actions) {
  g_autoptr(GString) list = g_string_new(NULL);
  RfPrinter printer = rf_printer_for_string(NULL, list);
  for (guint i = 0; i < n_actions; i++) {
    g_string_append(list, i == 0 ? "" : i + 1 < n_actions ? ", " : _(" and "));
    rf_print_token(&printer, actions[i].output ? RF_ROLE_COSYMBOL : RF_ROLE_SYMBOL,
                   actions[i].symbol->name.text);
    if (actions[i].value != NULL)
      rf_print_arguments(&printer, actions[i].value);
  }
  return n_actions > 1 ? g_strdup_printf(_("%s at once"), list->str)
                       : g_strdup(n_actions == 1 ? list->str : "τ");
}

static gboolean is_weak_barb(const RfFormula *formula) {
  return formula->kind == RF_FORMULA_DIAMOND && formula->left->kind == RF_FORMULA_BARB;
}

/* What a process can do, by @formula, a diamond: "do a, then b". */
static char *ability(const RfFormula *formula, guint told);

static char *ending(const char *start, const RfFormula *rest, guint told) {
  const gboolean refuses = rest->kind == RF_FORMULA_NOT && rest->left->kind == RF_FORMULA_DIAMOND &&
                           (rest->left->left->kind == RF_FORMULA_TRUE || is_weak_barb(rest->left));
  g_autofree char *more = refuses ? ability(rest->left, told)
                          : rest->kind == RF_FORMULA_DIAMOND && told < MOST_TOLD
                              ? ability(rest, told + 1)
                              : NULL;
  if (more != NULL)
    return g_strdup_printf(refuses ? _("%s and then be unable to %s") : _("%s, then %s"), start,
                           more);
  g_autofree char *text = rf_formula_to_string(rest);
  if (g_utf8_strlen(text, -1) <= LONGEST_QUOTED)
    return g_strdup_printf(_("%s and reach a state where “%s” holds"), start, text);
  return g_strdup_printf(_("%s and reach a state where the rest of the formula holds"), start);
}

static char *ability(const RfFormula *formula, guint told) {
  const RfPattern *pattern = (is_weak_barb(formula) ? formula->left : formula)->patterns;
  g_autofree char *words = rf_label_in_words(pattern->actions, pattern->n_actions);
  if (is_weak_barb(formula))
    return g_strdup_printf(_("come to offer %s"), words);
  g_autofree char *start =
      pattern->n_actions > 0 ? g_strdup_printf(_("do %s"), words)
                             : g_strdup(formula->weak ? _("move silently") : _("take a reaction"));
  return formula->left->kind == RF_FORMULA_TRUE ? g_steal_pointer(&start)
                                                : ending(start, formula->left, told);
}

char *rf_formula_to_sentence(const RfFormula *formula, const char *holder, const char *other) {
  if (formula->kind == RF_FORMULA_NOT)
    return rf_formula_to_sentence(formula->left, other, holder);
  if (formula->kind != RF_FORMULA_DIAMOND)
    return g_strdup_printf(_("%s satisfies the formula; %s does not"), holder, other);
  g_autofree char *what = ability(formula, 1);
  return g_strdup_printf(_("%s can %s; %s cannot"), holder, what, other);
}

RfMoves rf_formula_moves(const RfFormula *formula) {
  const RfMoves left = formula->left != NULL ? rf_formula_moves(formula->left) : RF_MOVES_REACTIONS;
  const RfMoves right =
      formula->right != NULL ? rf_formula_moves(formula->right) : RF_MOVES_REACTIONS;
  RfMoves moves =
      MAX(MAX(left, right), formula->complemented ? RF_MOVES_ACTIONS : RF_MOVES_REACTIONS);
  for (gsize i = 0; i < formula->n_patterns && formula->kind != RF_FORMULA_BARB; i++) {
    const guint n = formula->patterns[i].n_actions;
    moves = MAX(moves, n == 0                   ? RF_MOVES_REACTIONS
                       : n == 1 || n == RF_NONE ? RF_MOVES_ACTIONS
                                                : RF_MOVES_STEPS);
  }
  return moves;
}

static gboolean pattern_matches(const RfPattern *pattern, const RfLabelInfo *label) {
  if (pattern->n_actions != label->n_actions)
    return pattern->n_actions == RF_NONE && label->n_actions <= 1;
  for (const RfAction *done = label->actions; done < label->actions + label->n_actions; done++) {
    gboolean named = FALSE;
    for (const RfAction *action = pattern->actions; action < pattern->actions + pattern->n_actions;
         action++)
      named |= action->symbol == done->symbol && action->output == done->output &&
               (action->value == NULL || action->value == done->value ||
                (done->value == NULL && !done->output));
    if (!named)
      return FALSE;
  }
  return TRUE;
}

gboolean rf_modality_matches(const RfFormula *modality, const RfLabelInfo *label) {
  gboolean named = FALSE;
  for (gsize i = 0; i < modality->n_patterns; i++)
    named |= pattern_matches(&modality->patterns[i], label);
  return modality->complemented ? !named && label->n_actions <= 1 : named;
}
