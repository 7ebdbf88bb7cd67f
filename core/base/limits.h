/* Every limit of the core, with its reason. docs/formats.md lists them for users. */
#pragma once

enum {
  /* The syntax tree takes some fifty times the memory of its text. */
  RF_LIMIT_FILE_BYTES = 8 * 1024 * 1024,
  /* A list of transitions takes only some six times. */
  RF_LIMIT_AUT_BYTES = 128 * 1024 * 1024,
  /* More errors than this mean that the file is not a model at all. */
  RF_LIMIT_ERRORS = 100,
  /* Terms, expressions and values are walked recursively, on an ordinary stack. */
  RF_LIMIT_NESTING = 2000,
  /* A function that recurses does so on the same stack. */
  RF_LIMIT_EVALUATION_DEPTH = 8000,
  /* Contexts that use contexts can double in size with each definition. */
  RF_LIMIT_CONTEXT_NODES = 1000000,
  /* A value that doubles is cheap to store but not to print. */
  RF_LIMIT_VALUE_PARTS = 10000,
  /* Values and terms are kept for as long as their model is. */
  RF_LIMIT_STORE_MIB = 640,
  /* Recursion without a prefix on growing data never repeats, so only its depth can stop it. */
  RF_LIMIT_CALL_DEPTH = 50000,
  /* Operators, calls and loop rounds in one unfolding: about a second's work. */
  RF_LIMIT_WORK = 20000000,
  /* A state lists its locations, edges and moves in full. */
  RF_LIMIT_LOCATIONS = 100000,
  RF_LIMIT_EDGES = 2000000,
  RF_LIMIT_MOVES = 1000000,
  /* Each value of an input's range is a move of its own. */
  RF_LIMIT_RANGE = 100000,
};
