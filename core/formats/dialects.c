#include "core/formats/dialects.h"

#include "core/formats/aut/aut.h"
#include "core/formats/ccs/read.h"
#include "core/formats/logics/mu.h"
#include "core/formats/pseuco/read.h"
#include "core/formats/timbuk/timbuk.h"

#define ENDINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Of the dialects that a text points to equally, the earlier is tried first. */
const RfDialect RF_DIALECTS[] = {
    {"vccts", N_("Ramify’s own language"), ENDINGS("vccts"), "vccts", .is_native = TRUE,
     .read = rf_read_vccts},
    {"course", N_("CCS with a' as an output"), ENDINGS("ccs"), "ccs", .comment = "*",
     .is_ccs = TRUE, .recognise = rf_recognise_course, .read = rf_read_course},
    {"ccs", N_("CCS of CAAL and the Workbench"), ENDINGS("ccs", "cwb", "caal"), "ccs",
     .comment = "*", .is_ccs = TRUE, .recognise = rf_recognise_ccs, .read = rf_read_ccs},
    {"pseuco", N_("pseuCo’s CCS"), ENDINGS("ccs"), "pseuco", .comment = "//", .is_ccs = TRUE,
     .silent = "i", .recognise = rf_recognise_pseuco, .read = rf_read_pseuco},
    {"cwb-nc", N_("CCS of CWB-NC"), ENDINGS("ccs"), "cwb-nc", .comment = "*", .is_ccs = TRUE,
     .silent = "t", .recognise = rf_recognise_cwb_nc, .read = rf_read_cwb_nc,
     .translate_formula = rf_formula_from_cwb_nc},
    {"timbuk", N_("Timbuk’s tree automata"), ENDINGS("timbuk"), "timbuk", .has_bare_trees = TRUE,
     .recognise = rf_recognise_timbuk, .read = rf_read_timbuk, .finish = rf_finish_timbuk},
    {"aut", N_("Aldebaran’s transition systems"), ENDINGS("aut"), "aut", .is_ccs = TRUE,
     .is_flat = TRUE, .recognise = rf_recognise_aut, .read = rf_read_aut},
    {NULL},
};

const RfDialect *rf_dialect_find(const char *name) {
  for (const RfDialect *dialect = RF_DIALECTS; dialect->name != NULL; dialect++)
    if (g_strcmp0(dialect->name, name) == 0)
      return dialect;
  return NULL;
}

GStrv rf_dialect_names(void) {
  GStrv names = g_new0(char *, G_N_ELEMENTS(RF_DIALECTS));
  for (gsize i = 0; RF_DIALECTS[i].name != NULL; i++)
    names[i] = g_strdup(RF_DIALECTS[i].name);
  return names;
}

const RfDialect *rf_dialect_for_ending(const char *ending) {
  const RfDialect *dialect = rf_dialect_find(ending);
  if (dialect != NULL && g_strv_contains(dialect->endings, ending))
    return dialect;
  for (dialect = RF_DIALECTS; dialect->name != NULL; dialect++)
    if (g_strv_contains(dialect->endings, ending))
      return dialect;
  return NULL;
}

const RfDialect *rf_dialect_if_flat(const RfSource *source) {
  for (const RfDialect *dialect = RF_DIALECTS; dialect->name != NULL; dialect++)
    if (dialect->is_flat && dialect->recognise(source) == RF_EVIDENCE_CERTAIN)
      return dialect;
  return NULL;
}
