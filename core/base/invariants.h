/* Invariants that are cheap to check are plain assertions. The others have a check_ function,
 * called under `if (RF_CHECK_INVARIANTS)`, so that every build compiles it and the sanitized one
 * runs it. Compile with -DRF_CHECK_INVARIANTS=1 to run them elsewhere. */
#pragma once

#ifndef RF_CHECK_INVARIANTS
#ifdef __SANITIZE_ADDRESS__
#define RF_CHECK_INVARIANTS 1
#else
#define RF_CHECK_INVARIANTS 0
#endif
#endif
