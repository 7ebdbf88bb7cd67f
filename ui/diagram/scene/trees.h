/* A tree and what an automaton has made of it so far, drawn as two trees. */
#pragma once

#include "core/automata/recognition.h"
#include "core/semantics/history.h"
#include "ui/diagram/scene/scene.h"

/* Past this many nodes, no label could be read. */
enum { RF_LIMIT_DRAWN_TREE_NODES = 2000 };

/* At the current node of @history, whose first state is the pair of @recognition. The nodes of the
 * last step are lit as far as @lit, from 0 to 1. */
RfScene *rf_scene_trees(const RfRecognition *recognition, const RfHistory *history, double lit,
                        RfTheme theme);
