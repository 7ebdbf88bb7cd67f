/* ramify: the window. */
#include "ui/widgets/window/application.h"

int main(int argc, char **argv) {
  rf_application_prepare(argv[0]);
  g_autoptr(AdwApplication) application = rf_application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
