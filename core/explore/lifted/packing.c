#include "core/explore/lifted/packing.h"

/* The width is stored less one. */
enum { WIDTH_SHIFT = 1, WIDTH_BITS = 5, FIRST_FIELD = WIDTH_SHIFT + WIDTH_BITS };

static inline gsize bytes_of_fields(guint n_fields, guint width) {
  return (FIRST_FIELD + (gsize)n_fields * width + CHAR_BIT - 1) / CHAR_BIT;
}

/* Fields follow each other without gaps, and so may lie across two words. Returns their hash. */
static inline guint64 pack_fields(const guint *members, guint n, guint width, guint64 word,
                                  guint64 *to) {
  guint64 hash = 0;
  guint used = FIRST_FIELD;
  for (guint p = 0; p < n; p++) {
    const guint64 number = members[p] & RF_INLINE ? 0 : members[p];
    word |= number << used;
    used += width;
    if (G_UNLIKELY(used >= RF_WORD_BITS)) {
      *to++ = GUINT64_TO_LE(word);
      hash = rf_scramble(hash ^ word);
      used -= RF_WORD_BITS;
      word = number >> (width - used);
    }
  }
  *to = GUINT64_TO_LE(word);
  return hash ^ word;
}

/* The bytes from @length on go after the fields, which start at the word @start of @out. */
static inline gsize write_inline(const RfLocalState *local, RfWords *out, gsize start,
                                 gsize length) {
  rf_vector_reserve(out, start + (length + rf_local_state_room(local)) / sizeof(guint64) + 1);
  guint8 *bytes = (guint8 *)(out->at + start);
  guint8 *end = rf_local_state_write(bytes + length, local);
  memset(end, 0, sizeof(guint64));
  return (gsize)(end - bytes);
}

guint64 rf_pack_locals(const RfLocalView *view, const guint *members, guint n_members,
                       gboolean dropped_nil, RfWords *out) {
  guint numbers = 1;
  guint all = 0;
  for (guint p = 0; p < n_members; p++) {
    numbers |= members[p] & RF_INLINE ? 0 : members[p];
    all |= members[p];
  }
  const guint width = g_bit_storage(numbers);
  const gsize start = out->length;
  gsize length = bytes_of_fields(n_members, width);
  rf_vector_reserve(out, start + length / sizeof(guint64) + 1);
  guint64 hash = pack_fields(members, n_members, width,
                             (dropped_nil ? RF_DROPPED_NIL_BIT : 0) | (width - 1) << WIDTH_SHIFT,
                             out->at + start);
  for (guint p = 0; p < n_members && all & RF_INLINE; p++) {
    if (!(members[p] & RF_INLINE))
      continue;
    const RfLocalState *local = rf_local_state(view, members[p]);
    length = write_inline(local, out, start, length);
    hash = hash * RF_GOLDEN_RATIO + local->hash;
  }
  out->length = start + (length + sizeof(guint64) - 1) / sizeof(guint64);
  return hash;
}

gboolean rf_unpack_locals(RfLocalView *view, const guint64 *words, guint *members,
                          guint n_members) {
  const guint64 first = GUINT64_FROM_LE(*words);
  const guint width = (first >> WIDTH_SHIFT & ((1U << WIDTH_BITS) - 1)) + 1;
  const guint8 *bytes = (const guint8 *)words + bytes_of_fields(n_members, width);
  rf_local_view_reset(view);
  for (guint p = 0, bit = FIRST_FIELD; p < n_members; p++, bit += width) {
    const guint shift = bit % RF_WORD_BITS;
    guint64 number = GUINT64_FROM_LE(words[rf_bit_word(bit)]) >> shift;
    if (G_UNLIKELY(shift + width > RF_WORD_BITS))
      number |= GUINT64_FROM_LE(words[rf_bit_word(bit) + 1]) << (RF_WORD_BITS - shift);
    number &= rf_bit_mask(width) - 1;
    members[p] = number != 0 ? (guint)number : rf_local_view_read(view, &bytes);
  }
  return (first & RF_DROPPED_NIL_BIT) != 0;
}
