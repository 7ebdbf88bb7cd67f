/* A question that a file stores along with its model. */
#pragma once

#include "core/relations/table.h"

typedef enum { RF_PROPERTY_RELATION, RF_PROPERTY_FORMULA, RF_PROPERTY_OTHER } RfPropertyKind;

typedef struct {
  RfPropertyKind kind;
  char *class_name;   /* its own tool's word for it */
  char *name;         /* that a `property` item gives it, or NULL */
  char *title;        /* one line */
  char *processes[3]; /* NULL-terminated; a formula may name none, and is then of the main one */
  const RfRelation *relation;
  gboolean preorder;
  char *formula;      /* in Ramify's syntax */
  char *formula_file; /* the file that is just that text, or NULL */
  guint item;         /* of such an item: which, from 1 */
  GError *error;      /* why it cannot be read */
  guint outdated_at;  /* where it stands in the text, if a name is defined anew after it; else 0 */
  RfTaskKind task;    /* only of a task */
} RfProperty;

/* An empty array of them. */
GPtrArray *rf_properties_new(void);
/* Adds one of RF_PROPERTY_OTHER, and returns it, borrowed. */
RfProperty *rf_properties_add(GPtrArray *properties, const char *class_name);
/* Adds the `property` items of @model. */
void rf_properties_add_stated(GPtrArray *properties, const RfModel *model);
/* Its `task` items, as such an array. */
GPtrArray *rf_model_list_tasks(const RfModel *model);
