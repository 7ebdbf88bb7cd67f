/* Words of 64 bits as pairs of numbers, rows of bits and hashes. */
#pragma once

#include <glib.h>
#include <string.h>

enum {
  RF_WORD_BITS = 64,
  RF_HALF_BITS = RF_WORD_BITS / 2,
  /* In bytes. This much padding keeps threads off each other's cache lines. */
  RF_CACHE_LINE = 64,
  RF_MIB = 1024 * 1024,
};

/* 2^64 over the golden ratio, for Knuth's multiplicative hashing: use the product's high bits. */
#define RF_GOLDEN_RATIO G_GUINT64_CONSTANT(0x9e3779b97f4a7c15)

/* Such words sort by @high, and then by @low. */
static inline guint64 rf_join_halves(guint high, guint low) {
  return (guint64)high << RF_HALF_BITS | low;
}

static inline guint rf_high_half(guint64 word) {
  return (guint)(word >> RF_HALF_BITS);
}

static inline guint rf_low_half(guint64 word) {
  return (guint)word;
}

/* A hash in which every bit depends on every bit of @x. */
static inline guint64 rf_scramble(guint64 x) {
  x = (x ^ x >> RF_HALF_BITS) * G_GUINT64_CONSTANT(0xd6e8feb86659fd93);
  x = (x ^ x >> RF_HALF_BITS) * G_GUINT64_CONSTANT(0xd6e8feb86659fd93);
  return x ^ x >> RF_HALF_BITS;
}

/* In a row of bits: the word that holds bit @index, and its mask there. */
static inline guint rf_bit_word(guint index) {
  return index / RF_WORD_BITS;
}

static inline guint64 rf_bit_mask(guint index) {
  return G_GUINT64_CONSTANT(1) << index % RF_WORD_BITS;
}

static inline gboolean rf_has_one_bit_at_most(guint64 word) {
  return (word & (word - 1)) == 0;
}

/* The place of its highest one, from 1; 0 for 0. */
static inline guint rf_bit_length(guint64 word) {
  return word != 0 ? RF_WORD_BITS - (guint)__builtin_clzll(word) : 0;
}

/* In UTF-8. */
static inline gboolean rf_continues_character(char byte) {
  return ((guchar)byte & 0xc0) == 0x80;
}

/* Sets each number to RF_NONE, which has all bits set. */
static inline void rf_fill_none(guint *numbers, gsize length) {
  memset(numbers, 0xff, length * sizeof(guint));
}
