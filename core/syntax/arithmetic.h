/* The operators on integers. They are inline, as the explorer applies them for every move. */
#pragma once

#include "core/syntax/ast.h"

static inline gboolean rf_op_compares(guint op) {
  return op >= RF_OP_EQ && op <= RF_OP_GE;
}

static inline gboolean rf_op_is_numeric(guint op) {
  return (op >= RF_OP_EQ && op <= RF_OP_NEG) || op == RF_OP_REM;
}

/* Division rounds down. */
static inline gboolean rf_divide(guint op, gint64 a, gint64 b, gint64 *result) {
  if (a >= 0 && a < b) {
    *result = op == RF_OP_DIV ? 0 : a;
    return TRUE;
  }
  if (b == 0 || b == -1) {
    *result = 0;
    return b != 0 && (op != RF_OP_DIV || !__builtin_sub_overflow((gint64)0, a, result));
  }
  const gboolean inexact_below_zero = a % b != 0 && (a < 0) != (b < 0);
  if (op == RF_OP_DIV)
    *result = a / b - inexact_below_zero;
  else
    *result = a % b + (inexact_below_zero && op == RF_OP_MOD ? b : 0);
  return TRUE;
}

/* Of a numeric @op. A comparison gives 0 or 1. FALSE on overflow, or division by zero. */
static inline gboolean rf_calculate(guint op, gint64 a, gint64 b, gint64 *result) {
  switch (op) {
  case RF_OP_ADD:
    return !__builtin_add_overflow(a, b, result);
  case RF_OP_SUB:
    return !__builtin_sub_overflow(a, b, result);
  case RF_OP_MUL:
    return !__builtin_mul_overflow(a, b, result);
  case RF_OP_NEG:
    return !__builtin_sub_overflow((gint64)0, a, result);
  case RF_OP_EQ:
  case RF_OP_NE:
    *result = (a == b) == (op == RF_OP_EQ);
    return TRUE;
  case RF_OP_LT:
  case RF_OP_GE:
    *result = (a < b) == (op == RF_OP_LT);
    return TRUE;
  case RF_OP_GT:
  case RF_OP_LE:
    *result = (a > b) == (op == RF_OP_GT);
    return TRUE;
  default:
    return rf_divide(op, a, b, result);
  }
}
