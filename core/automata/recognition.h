/* An automaton beside a tree: whether it accepts the tree, and whether the pair can become idle. */
#pragma once

#include "core/automata/automaton.h"
#include "core/logic/verify.h"

/* Each step of a run builds a graph with an edge from every state to every subtree. */
enum { RF_LIMIT_RECOGNITION_STEPS = 600 };

/* It borrows its model. */
typedef struct {
  RfAutomaton *automaton;
  GArray *tree; /* RfTreeNode */
  gboolean recognised;
} RfRecognition;

/* @first must be `state | tree`, or a constant that is. */
RfRecognition *rf_recognition_new(const RfState *first, GError **error);
void rf_recognition_free(RfRecognition *recognition);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RfRecognition, rf_recognition_free)

/* Whether @first reduces to an idle process, with a run unless that is past the limit. */
gboolean rf_recognition_reduce(const RfRecognition *recognition, RfState *first,
                               const RfBudget *budget, RfFinding *finding, GError **error);
