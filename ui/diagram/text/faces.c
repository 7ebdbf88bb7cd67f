/* cairo keeps ten font files open. To open one more it closes another, without that one's lock
 * (as of 1.16), so a thread that sets text can free the face that another is drawing with. It never
 * closes a face that it was handed ready-made, and opens none for it. So the diagram opens its own,
 * and leaves cairo's ten to the toolkit's one thread. */
#include "ui/diagram/text/faces.h"

#include <pango/pangofc-font.h>
/* It needs the header of Fontconfig, which that one includes. */
#include <fontconfig/fcfreetype.h>

/* They stay open, since cairo's caches may hold them to the end. NULL if it cannot be opened. */
static FT_Face face_for(const char *file, int index) {
  static GMutex mutex;
  static FT_Library library;
  static GHashTable *faces;
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&mutex);
  if (faces == NULL && FT_Init_FreeType(&library) != 0)
    return NULL;
  if (faces == NULL)
    faces = g_hash_table_new(g_str_hash, g_str_equal);
  g_autofree char *key = g_strdup_printf("%d %s", index, file);
  FT_Face face = g_hash_table_lookup(faces, key);
  if (face == NULL && FT_New_Face(library, file, index, &face) == 0)
    g_hash_table_insert(faces, g_steal_pointer(&key), face);
  return face;
}

void rf_font_supply_face(PangoFont *font) {
  FcPattern *pattern =
      PANGO_IS_FC_FONT(font) ? pango_fc_font_get_pattern(PANGO_FC_FONT(font)) : NULL;
  FT_Face face = NULL;
  FcChar8 *file = NULL;
  int index = 0;
  if (pattern == NULL || FcPatternGetFTFace(pattern, FC_FT_FACE, 0, &face) == FcResultMatch ||
      FcPatternGetString(pattern, FC_FILE, 0, &file) != FcResultMatch)
    return;
  FcPatternGetInteger(pattern, FC_INDEX, 0, &index);
  face = face_for((const char *)file, index);
  if (face != NULL)
    FcPatternAddFTFace(pattern, FC_FT_FACE, face);
}
