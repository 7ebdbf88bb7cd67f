/* The session, with no display. Jobs run when a test says so, which makes every order of events one
 * that can be tried. */
#include "ui/session/intents.h"

#include "tests/support/support.h"

typedef struct {
  RfSession *session;
  GPtrArray *jobs;   /* that have been started, stale ones too */
  RfEffects effects; /* of the last intent */
} Holder;

static void holder_clear(Holder *holder) {
  rf_session_unref(holder->session);
  g_ptr_array_unref(holder->jobs);
  rf_effects_clear(&holder->effects);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Holder, holder_clear)

static void apply(Holder *holder, const RfIntent *intent) {
  g_autoptr(RfSession) old = holder->session;
  rf_effects_clear(&holder->effects);
  holder->effects = (RfEffects){0};
  holder->session = rf_session_apply(old, intent, &holder->effects);
  if (holder->effects.job != NULL)
    g_ptr_array_add(holder->jobs, g_steal_pointer(&holder->effects.job));
}

#define SEND(holder, ...) apply(holder, &(RfIntent){&__VA_ARGS__})

static void finish(Holder *holder, guint index) {
  RfJob *job = g_ptr_array_steal_index(holder->jobs, index);
  rf_job_run(job, NULL);
  SEND(holder, RF_FINISH, .job = job);
  rf_job_free(job);
}

static void settle(Holder *holder) {
  while (holder->jobs->len > 0)
    finish(holder, 0);
}

#define DO(holder, ...) (SEND(holder, __VA_ARGS__), settle(holder))

static RfSource *source_of(const char *text) {
  RfSource *source = rf_source_from_text("m.vccts", text, NULL);
  g_test_queue_destroy((GDestroyNotify)rf_source_unref, source);
  return source;
}

static Holder opened(const char *text) {
  Holder holder = {rf_session_new(1), g_ptr_array_new_with_free_func((GDestroyNotify)rf_job_free)};
  DO(&holder, RF_OPEN, .source = source_of(text), .setup.edges = RF_EDGES_AUTO);
  return holder;
}

static const char *shown(const Holder *holder) {
  return describe(holder->session->selection.state);
}

static guint depth_of(const Holder *holder) {
  return rf_exploration_now(holder->session->exploration)->depth;
}

static const char PAIRS[] = "Main = graph { p: 'a.'c.* + 'b.*; q: a.c.* + b.*; r: 'd.*; s: d.*; p "
                            "-- q; r -- s; } \\ {a, b, c, d};";

static void a_click_fires_picks_or_asks(void) {
  g_auto(Holder) holder = opened(PAIRS);
  DO(&holder, RF_POINT, .hit = {RF_HIT_LINE, 0});
  g_assert_cmpuint(rf_selection_focus(&holder.session->selection).n_moves, ==, 2);
  DO(&holder, RF_CLICK, .hit = {RF_HIT_LINE, 0}, .picking = TRUE);
  g_assert_cmpuint(holder.effects.choices->len, ==, 2);
  DO(&holder, RF_TAKE, .move = 0);
  DO(&holder, RF_TAKE, .move = 1);
  assert_contains(holder.effects.refusal->message, "two moves of one step");
  DO(&holder, RF_CLICK, .hit = {RF_HIT_LINE, 1}, .picking = TRUE);
  g_assert_cmpuint(rf_selection_count_picked(&holder.session->selection), ==, 2);
  DO(&holder, RF_CLICK, .hit = {RF_HIT_CARD, 1});
  DO(&holder, RF_FIRE);
  g_assert_cmpstr(shown(&holder), ==, "p:'c.* q:c.* r:* s:* | p-q r-s");
  g_assert_true(holder.effects.is_shown && holder.effects.change == RF_CHANGE_FORWARD);
  g_assert_true(holder.session->selection.picks == NULL && holder.session->selection.location == 1);
  g_assert_cmpint(holder.session->pointed.kind, ==, RF_HIT_NOTHING);
  DO(&holder, RF_CLICK, .hit = {RF_HIT_LINE, 0});
  g_assert_cmpuint(depth_of(&holder), ==, 2);
}

static void the_history_is_walked(void) {
  g_auto(Holder) holder = opened(PAIRS);
  DO(&holder, RF_RUN, .steps = (const char *const[]){"p-q:a", "p-q", "r-s", NULL}, .n_taken = 2);
  g_assert_true(depth_of(&holder) == 2 && holder.effects.change == RF_CHANGE_JUMP);
  DO(&holder, RF_BACK);
  g_assert_true(depth_of(&holder) == 1 && holder.effects.change == RF_CHANGE_BACK);
  DO(&holder, RF_GO_TO_END);
  g_assert_cmpuint(depth_of(&holder), ==, 3);
  DO(&holder, RF_FORWARD);
  g_assert_false(holder.effects.is_shown);
  DO(&holder, RF_RESTART);
  DO(&holder, RF_CYCLE_MOVES, .offset = -1);
  DO(&holder, RF_FIRE);
  g_assert_cmpstr(term_at(holder.session->selection.state, "r"), ==, "*");
  DO(&holder, RF_BRANCH);
  g_assert_cmpstr(shown(&holder), ==, "p:'c.* q:c.* r:'d.* s:d.* | p-q r-s");
}

static void a_move_of_an_earlier_state_is_dropped(void) {
  g_auto(Holder) holder = opened(PAIRS);
  SEND(&holder, RF_FIRE_MOVE, .move = 2);
  DO(&holder, RF_FIRE_MOVE, .move = 0);
  g_assert_cmpuint(depth_of(&holder), ==, 1);
  /* A key that overtakes the picture does count. */
  SEND(&holder, RF_FIRE);
  DO(&holder, RF_FIRE);
  g_assert_cmpuint(depth_of(&holder), ==, 3);
}

static void only_the_last_edit_shows(void) {
  g_auto(Holder) holder = opened("Main = 'a.'b.* | a.b.*;");
  DO(&holder, RF_RUN, .steps = (const char *const[]){"1-2", "1-2", NULL}, .n_taken = RF_NONE);
  SEND(&holder, RF_EDIT, .source = source_of("Main = 0;"));
  SEND(&holder, RF_EDIT, .source = source_of("Main = 'a.'x.* | a.b.*;"));
  finish(&holder, 1);
  g_assert_cmpstr(holder.effects.notice, ==, "The run no longer applies from step 2 on");
  finish(&holder, 0);
  g_assert_cmpstr(shown(&holder), ==, "1:'x.* 2:b.* | 1-2");
  DO(&holder, RF_EDIT, .source = source_of("Main = ("));
  g_assert_true(holder.session->errors->len > 0 && depth_of(&holder) == 1);
  DO(&holder, RF_EDIT, .source = source_of("Main = 'a.'b.c.* | a.b.*;"));
  g_assert_true(holder.session->errors->len == 0 && depth_of(&holder) == 2);
  SEND(&holder, RF_BACK);
  SEND(&holder, RF_EDIT, .source = source_of("Main = 0;"));
  DO(&holder, RF_STOP);
  g_assert_true(holder.session->errors->len == 1 && depth_of(&holder) == 2);
}

static void an_input_takes_the_value_typed(void) {
  g_auto(Holder) holder = opened("A = f(x).'g(x).A; Main = A;");
  DO(&holder, RF_SET_VALUE, .move = 0, .text = "(");
  DO(&holder, RF_ONWARD);
  g_assert_nonnull(holder.effects.refusal);
  DO(&holder, RF_SET_VALUE, .move = 0, .text = "6 * 7");
  for (int i = 0; i < 3; i++)
    DO(&holder, RF_ONWARD);
  g_assert_cmpstr(shown(&holder), ==, "1:'g(42).A |");
  DO(&holder, RF_CHOOSE, .setup.process = "B");
  g_assert_true(holder.effects.failure != NULL && depth_of(&holder) == 3);
}

static void frames_are_folded_where_one_points(void) {
  g_auto(Holder) holder = opened(example_text("division"));
  DO(&holder, RF_SET_EDGES, .setup.edges = RF_EDGES_BUNDLED);
  DO(&holder, RF_FIRE);
  DO(&holder, RF_FOLD_HERE, .folded = TRUE, .traces = TRUE);
  assert_contains(holder.effects.notice, "Point at a frame first");
  DO(&holder, RF_CYCLE_LOCATIONS, .offset = 1);
  DO(&holder, RF_FOLD_HERE, .folded = TRUE, .traces = TRUE);
  g_assert_false(rf_picture_has_card(holder.session->exploration->picture, 0));
  const guint frame = rf_framing_shown_as(holder.session->exploration->picture->framing, 0);
  DO(&holder, RF_CLICK, .hit = {RF_HIT_FOLD, frame});
  g_assert_true(rf_picture_has_card(holder.session->exploration->picture, 0));
  DO(&holder, RF_TOGGLE_FRAMES);
  DO(&holder, RF_PIN, .frame_or_card = 1, .centre = {900.4, -70});
  g_assert_false(rf_picture_is_framed(holder.session->exploration->picture));
  g_assert_cmpfloat(holder.session->exploration->picture->boxes[1].centre.x, ==, 900);
}

static void send_any(Holder *holder, GRand *random) {
  static const RfIntentType *const types[] = {&RF_EDIT,
                                              &RF_CHOOSE,
                                              &RF_STOP,
                                              &RF_FIRE,
                                              &RF_FIRE_MOVE,
                                              &RF_FIRE_RANDOM,
                                              &RF_RUN,
                                              &RF_BACK,
                                              &RF_FORWARD,
                                              &RF_ONWARD,
                                              &RF_GO,
                                              &RF_RESTART,
                                              &RF_GO_TO_END,
                                              &RF_BRANCH,
                                              &RF_TIDY,
                                              &RF_PIN,
                                              &RF_FOLD,
                                              &RF_SET_EDGES,
                                              &RF_TOGGLE_FRAMES,
                                              &RF_SELECT_MOVE,
                                              &RF_CYCLE_MOVES,
                                              &RF_PREVIEW,
                                              &RF_SET_VALUE,
                                              &RF_TOGGLE_PICK,
                                              &RF_PICK_CURRENT,
                                              &RF_PICK_REACTIONS,
                                              &RF_PICK_ALL,
                                              &RF_SELECT_LOCATION,
                                              &RF_CYCLE_LOCATIONS,
                                              &RF_RING,
                                              &RF_DESELECT,
                                              &RF_POINT,
                                              &RF_CLICK,
                                              &RF_TAKE,
                                              &RF_FOLD_HERE,
                                              &RF_OPEN};
  const RfIntentType *type = types[g_rand_int_range(random, 0, G_N_ELEMENTS(types))];
  const guint number = g_rand_int(random) % 9 - 1;
  const gboolean flag = g_rand_boolean(random);
  const gboolean has_text = type == &RF_EDIT || (type == &RF_OPEN && number != 0);
  apply(holder,
        &(RfIntent){
            type, number, number, number, number, number, .offset = flag ? 1 : -1,
            .centre = {number * 40.0 * (number != RF_NONE), 0},
            .hit = {g_rand_int(random) % (RF_HIT_FOLD + 1), number},
            .setup = {number == 3 ? "X | Y" : NULL, flag ? "ccts" : NULL, .edges = number % 3},
            .folded = flag, .picking = flag, .traces = TRUE, .text = flag ? "1" : "(",
            .steps = (const char *const[]){"1-2", flag ? "1:tau" : NULL, NULL}, .numbers = &number,
            .n_numbers = 1,
            .source = !has_text ? NULL
                                : source_of(number == 2 ? "Main = ("
                                                        : keep(random_model(g_rand_int(random) % 4,
                                                                            TRUE)))});
}

static void check_whole(const RfSession *session) {
  const RfSelection *selection = &session->selection;
  const guint n_moves = rf_selection_count_moves(selection);
  g_assert_true(session->running != NULL || session->waiting->len == 0);
  g_assert_true(n_moves > 0 ? selection->current < n_moves : selection->current == RF_NONE);
  if (session->exploration == NULL) {
    g_assert_null(selection->state);
    return;
  }
  g_assert_true(selection->state == rf_exploration_now(session->exploration)->state &&
                selection->state == session->exploration->picture->state);
  g_assert_true(session->running != NULL || session->errors->len > 0 ||
                rf_model_source(session->exploration->model) == session->source);
  RfView view = {.traces = TRUE, .focus = rf_selection_focus(selection)};
  view.focus.pointed = session->pointed;
  g_autoptr(RfScene) scene = rf_scene_still(session->exploration->picture, &view);
  g_assert_cmpuint(scene->groups->len, >, 0);
}

static void any_intents_in_any_order_leave_it_whole(void) {
  guint n_steps = 0;
  for (guint32 seed = 0; seed < (g_test_thorough() ? 300U : 12U); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_auto(Holder) holder = opened(keep(random_model(seed % 4, TRUE)));
    for (int round = 0; round < 300; round++) {
      g_autoptr(RfSession) old = rf_session_ref(holder.session);
      const RfSession was = *old;
      const guint current = old->exploration != NULL ? old->exploration->history->current : 0;
      if (holder.jobs->len > 0 && g_rand_int_range(random, 0, 3) > 0)
        finish(&holder, g_rand_int(random) % holder.jobs->len);
      else
        send_any(&holder, random);
      n_steps += holder.effects.is_shown && holder.effects.change == RF_CHANGE_FORWARD;
      check_whole(holder.session);
      g_assert_true(old->exploration == was.exploration && old->running == was.running &&
                    old->selection.focused == was.selection.focused);
      g_assert_true(old->exploration == NULL || old->exploration->history->current == current);
    }
    settle(&holder);
    g_assert_false(rf_session_is_busy(holder.session));
  }
  g_assert_cmpuint(n_steps, >, 100);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("session", a_click_fires_picks_or_asks);
  ADD_TEST("session", the_history_is_walked);
  ADD_TEST("session", a_move_of_an_earlier_state_is_dropped);
  ADD_TEST("session", only_the_last_edit_shows);
  ADD_TEST("session", an_input_takes_the_value_typed);
  ADD_TEST("session", frames_are_folded_where_one_points);
  ADD_TEST("session", any_intents_in_any_order_leave_it_whole);
  return g_test_run();
}
