/* Everything that can be asked of a session, with the fields of RfIntent that each reads. One that
 * does not apply, or whose numbers are out of range, does nothing. */
#pragma once

#include "ui/session/session.h"

/* loading.c */
extern const RfIntentType
    RF_OPEN,   /* source, which may be NULL; saved, which holds its runs, or NULL; setup */
    RF_EDIT,   /* source. With text, that location of the first state is put at centre. */
    RF_CHOOSE, /* the process and semantics of setup */
    RF_STOP,   /* all work that is not done yet */
    RF_FINISH; /* job */

/* stepping.c */
extern const RfIntentType RF_FIRE, /* the moves picked, else the current one */
    RF_FIRE_MOVE,                  /* move */
    RF_FIRE_RANDOM,
    RF_RUN, /* steps, from the first state; it shows the state after n_taken of them */
    RF_BACK, RF_FORWARD, RF_ONWARD, /* forward, or where no step lies ahead, by the first move */
    RF_GO,                          /* history_node */
    RF_RESTART, RF_GO_TO_END, RF_BRANCH; /* to the next alternative at the nearest fork behind */

/* arranging.c */
extern const RfIntentType RF_TIDY, /* the engine of setup */
    RF_PIN,                        /* frame_or_card, centre */
    RF_FOLD,                       /* frame_or_card, folded */
    RF_SET_EDGES,                  /* the edges of setup */
    RF_RESTYLE,                    /* the styling of setup */
    RF_TOGGLE_FRAMES;              /* gives frames to a picture that has none, or takes them away */

/* selecting.c */
extern const RfIntentType RF_SELECT_MOVE, /* move */
    RF_CYCLE_MOVES,                       /* offset: 1 or -1 */
    RF_PREVIEW,                           /* numbers, of moves; with none it ends the preview */
    RF_SET_VALUE,                         /* move, an input; text */
    RF_TOGGLE_PICK,                       /* move */
    RF_PICK_CURRENT,                      /* toggles it */
    RF_PICK_REACTIONS,  /* until no more can join; actions, if there is no reaction */
    RF_PICK_ALL,        /* actions too */
    RF_SELECT_LOCATION, /* location */
    RF_CYCLE_LOCATIONS, /* offset */
    RF_RING,            /* numbers, of locations: in place of the selected one */
    RF_DESELECT;

/* pointing.c */
extern const RfIntentType RF_POINT, /* hit */
    RF_CLICK,                       /* hit, picking */
    RF_TAKE,                        /* move: fires or picks it, as the last click would have */
    RF_FOLD_HERE; /* folded, traces: the frame pointed at, or round the selected location */
