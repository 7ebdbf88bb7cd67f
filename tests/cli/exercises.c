/* Tasks, and the marking of students' files. */
#include "tests/support/support.h"
#include "ui/document/tasks.h"

#include <glib/gstdio.h>

static const char SOLUTIONS[] =
    "answer 1: \"bob-stamp ; bob-pen\";\nanswer 2: \"ann-pen ; bob-stamp\";\n"
    "answer 4: \"[coin]<'tea>tt\";\nanswer 5: \"right 1:coin?:1 ; left 1:coffee!\";\n";

static const char *changed(const char *text, const char *old, const char *new) {
  GString *copy = g_string_new(text);
  g_assert_cmpuint(g_string_replace(copy, old, new, 1), ==, 1);
  return keep(g_string_free(copy, FALSE));
}

static void hand_in(const char *name, const char *text) {
  g_mkdir(scratch_file("class", NULL), 0700);
  scratch_file(keep(g_build_filename("class", name, NULL)), text);
}

static const char *marks(const char *lecturer) {
  const Outcome outcome = run_cli("mark", lecturer, scratch_file("class", NULL), "--seconds", "2");
  g_assert_cmpint(outcome.status, ==, 0);
  return outcome.out;
}

static void the_shipped_exercises_can_be_solved(void) {
  const char *text = changed(example_text("exercises"), "Buffer = 0;",
                             "Buffer = put.One; One = put.'get.One + 'get.Buffer;");
  hand_in("able.vccts",
          keep(g_strconcat(text, SOLUTIONS,
                           "answer 6: \"left 1:coin? ; left 1:tau:2 ; right 1:tea!\";", NULL)));
  hand_in("idle.vccts", example_text("exercises"));
  const char *csv = marks(example_path("exercises"));
  assert_contains(csv, "file,passed,of,task 1,task 2,task 3,task 4,task 5,task 6,reasons\n"
                       "\"able.vccts\",6,6,pass,pass,pass,pass,pass,pass,\"\"\n"
                       "\"idle.vccts\",0,6,fail,fail,fail,fail,fail,fail,");
}

static const char TASKS[] = "Spec = a.b.Spec; Other = a.Other; Main = tau.Goal; Goal = *;\n"
                            "task \"Write\": Mine like Spec by weak;\n"
                            "task \"Reach\": reach count(Goal) = 1;\n"
                            "task \"Tell\": tell Spec from Other;\n";

static void only_the_lecturers_copy_counts(void) {
  hand_in("spec.vccts", "Spec = 0; Mine = 0; Main = Goal; Goal = *; answer 2: \"\";");
  hand_in("call.vccts", "Spec = a.b.Spec; Via = Spec; Mine = Via;");
  hand_in("name.vccts", "Mine = a.tau.b.Mine; answer 3: \"holds(count(Spec) = 1)\";");
  const char *csv = marks(scratch_file("tasks.vccts", TASKS));
  assert_contains(csv, "\"spec.vccts\",0,3,");
  assert_contains(csv, "\"call.vccts\",0,3,fail,fail,fail,\"task 1: Mine may not call Spec");
  assert_contains(csv, "\"name.vccts\",1,3,pass,fail,fail,");
  assert_contains(csv, "not of their locations");
}

static void a_bad_file_gets_its_reason_and_stops_nothing(void) {
  hand_in("1 broken.vccts", "Mine =\n(;");
  hand_in("2 endless.vccts", "C(n) = a.b.C(n + 1); Mine = C(0); answer 2: \"1:tau\";");
  hand_in("3 binary.pdf", "%PDF\xff\xfe");
  hand_in("=\"4\",.vccts", "Mine = a.b.Mine; answer 2: \"1:tau ; 9-9\"; answer 3: \"<a><b>tt\";");
  const char *csv = marks(scratch_file("tasks.vccts", TASKS));
  assert_contains(csv, "\"1 broken.vccts\",0,3,fail,fail,fail,\"line 2: ");
  assert_contains(csv, "\"2 endless.vccts\",1,3,undecided,pass,fail,");
  assert_contains(csv, "\"3 binary.pdf\",0,3,");
  assert_contains(csv, "\"'=\"\"4\"\",.vccts\",2,3,pass,fail,pass,");
}

static void a_fault_in_one_answer_spoils_no_other(void) {
  hand_in("typo.vccts", "Spec = (;\nMine = a.Gone\nanswer 2: \"1:tau\";\nanswer 3: \"<a><b>tt\";");
  hand_in("else.vccts", "Other = graph { 1: ;\nMine = a.b.Mine;");
  g_mkdir(scratch_file("class/inner", NULL), 0700);
  hand_in("inner/own.vccts", "Mine = a.b.Mine;");
  const char *csv = marks(scratch_file("tasks.vccts", TASKS));
  assert_contains(csv, "\"typo.vccts\",2,3,fail,pass,pass,\"line 1: ");
  assert_contains(csv, "task 1: line 2: ");
  assert_contains(csv, "\"else.vccts\",1,3,pass,");
  assert_contains(csv, "\"inner/own.vccts\",1,3,pass,");
}

static void what_is_given_cannot_be_changed(void) {
  static const char tasks[] =
      "Want = 'item.Want; Maker = go.'item.Maker; Boss = 0;\n"
      "Works = (Maker | Boss) \\ {go}; task \"Fill\": Works like Want by weak;\n"
      "Wrong = 'item.Done; Done = 0; task \"Mend\": Wrong like Want by weak;";
  hand_in("fair.vccts", changed(changed(tasks, "Boss = 0", "Boss = 'go.Again; Again = Boss"),
                                "'item.Done", "'item.Wrong"));
  hand_in("maker.vccts", changed(tasks, "go.'item", "'item"));
  hand_in("works.vccts", changed(tasks, "(Maker | Boss)", "('item.Works)"));
  const char *csv = marks(scratch_file("tasks.vccts", tasks));
  assert_contains(csv, "\"fair.vccts\",2,2,");
  assert_contains(csv, "\"maker.vccts\",0,2,");
  assert_contains(csv, "\"works.vccts\",0,2,");
}

static void the_defender_wins_when_a_position_comes_again(void) {
  const char *tasks = "U = a.U; V = a.a.V; task \"Hold\": defend U below V by simulation;\n"
                      "A = a.0 + b.(c.0 + d.0); B = A + b.c.0 + b.0; Main = A;\n"
                      "task \"Choose\": defend A below B by simulation;";
  hand_in("once.vccts", "answer 1: \"right 1:a?\"; answer 2: \"right 1:a?\";");
  hand_in("twice.vccts", "answer 1: \"right 1:a? ; right 1:a?\";");
  const char *csv = marks(scratch_file("tasks.vccts", tasks));
  assert_contains(
      csv,
      "\"once.vccts\",0,2,fail,fail,\"task 1: The game is not over. | task 2: The game has no");
  assert_contains(csv, "\"twice.vccts\",1,2,");
}

static void a_preorder_goes_one_way(void) {
  const char *tasks = "Spec = a.0 + b.0; Main = 0; task \"Refine\": Mine below Spec by traces;";
  hand_in("less.ccs", "Mine = a.0;");
  hand_in("more.ccs", "Mine = a.0 + b.c.0;");
  const char *csv = marks(scratch_file("tasks.vccts", tasks));
  assert_contains(csv, "\"less.ccs\",1,1,");
  assert_contains(csv, "\"more.ccs\",0,1,fail,\"task 1: Mine has the trace b, c");
}

static void a_faulty_task_is_the_lecturers(void) {
  static const char *const cases[][2] = {
      {"task \"T\": reach count(Nobody) = 1;", "Nobody"},
      {"task \"T\": Mine like Gone by weak;", "Gone"},
      {"task \"T\": Mine like Main by magic;", "magic"},
      {"task \"T\": tell Main;", "from"},
      {"task \"T\": attack Main like a.0 by traces;", "has no game"},
      {"task \"T\": defend Main like a.0 by weak;", "cannot be won"},
      {"", "sets no task"}};
  hand_in("any.vccts", "Mine = 0;");
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const char *path = scratch_file("t.vccts", keep(g_strconcat("Main = 0;\n", cases[i][0], NULL)));
    const Outcome outcome = run_cli("mark", path, scratch_file("class", NULL));
    g_assert_cmpint(outcome.status, ==, 2);
    assert_contains(outcome.err, cases[i][1]);
  }
}

static void any_answer_is_kept_as_it_was_given(void) {
  static const char letters[] = "a\"\\;# <>$";
  g_autoptr(GRand) random = g_rand_new_with_seed(23);
  const char *text = TASKS;
  for (guint round = 0; round < 60; round++) {
    char answer[8] = {0};
    const guint number = 1 + round % 3;
    for (gsize i = 0; i + 1 < sizeof answer; i++)
      answer[i] = letters[g_rand_int_range(random, 0, sizeof letters - 1)];
    text = keep(rf_text_with_answer(exploration_of(text, NULL)->model, number, answer));
    const RfModel *model = exploration_of(text, NULL)->model;
    g_assert_cmpstr(keep(rf_submission_answer(rf_model_source(model), number)), ==, answer);
    g_assert_cmpuint(model->answers->len, ==, MIN(round + 1, 3));
    g_assert_cmpstr(keep(rf_text_with_answer(model, 0, NULL)), ==, TASKS);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  ADD_TEST("exercises", the_shipped_exercises_can_be_solved);
  ADD_TEST("exercises", only_the_lecturers_copy_counts);
  ADD_TEST("exercises", a_bad_file_gets_its_reason_and_stops_nothing);
  ADD_TEST("exercises", a_fault_in_one_answer_spoils_no_other);
  ADD_TEST("exercises", what_is_given_cannot_be_changed);
  ADD_TEST("exercises", the_defender_wins_when_a_position_comes_again);
  ADD_TEST("exercises", a_preorder_goes_one_way);
  ADD_TEST("exercises", a_faulty_task_is_the_lecturers);
  ADD_TEST("exercises", any_answer_is_kept_as_it_was_given);
  return g_test_run();
}
