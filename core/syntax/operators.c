/* The operators of expressions, which the parser, the evaluator and the printer share. */
#include "core/syntax/ast.h"

const RfOpInfo RF_OPS[RF_N_OPS] = {
    [RF_OP_OR] = {"or", RF_BINDS_OR, 2},
    [RF_OP_AND] = {"and", RF_BINDS_AND, 2},
    [RF_OP_NOT] = {"not", RF_BINDS_NOT, 1},
    [RF_OP_EQ] = {"=", RF_BINDS_COMPARISON, 2},
    [RF_OP_NE] = {"!=", RF_BINDS_COMPARISON, 2},
    [RF_OP_LT] = {"<", RF_BINDS_COMPARISON, 2},
    [RF_OP_LE] = {"<=", RF_BINDS_COMPARISON, 2},
    [RF_OP_GT] = {">", RF_BINDS_COMPARISON, 2},
    [RF_OP_GE] = {">=", RF_BINDS_COMPARISON, 2},
    [RF_OP_ADD] = {"+", RF_BINDS_SUM, 2},
    [RF_OP_SUB] = {"-", RF_BINDS_SUM, 2},
    [RF_OP_MUL] = {"*", RF_BINDS_PRODUCT, 2},
    [RF_OP_DIV] = {"/", RF_BINDS_PRODUCT, 2},
    [RF_OP_MOD] = {"%", RF_BINDS_PRODUCT, 2},
    [RF_OP_NEG] = {"-", RF_BINDS_NEGATION, 1},
    [RF_OP_FST] = {"fst", RF_BINDS_FUNCTION, 1},
    [RF_OP_SND] = {"snd", RF_BINDS_FUNCTION, 1},
    [RF_OP_HEAD] = {"head", RF_BINDS_FUNCTION, 1},
    [RF_OP_TAIL] = {"tail", RF_BINDS_FUNCTION, 1},
    [RF_OP_NULL] = {"null", RF_BINDS_FUNCTION, 1},
    [RF_OP_LENGTH] = {"length", RF_BINDS_FUNCTION, 1},
    [RF_OP_APPEND] = {"append", RF_BINDS_FUNCTION, 2},
    [RF_OP_REM] = {"rem", RF_BINDS_FUNCTION, 2},
    [RF_OP_CONCAT] = {"concat", RF_BINDS_FUNCTION, 2},
};
