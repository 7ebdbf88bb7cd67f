/* PDF and PNG, which cairo writes. */
#include "core/base/error.h"
#include "ui/diagram/render/paint.h"
#include "ui/diagram/render/render.h"

#include <cairo-pdf.h>

/* PDF viewers refuse a larger page. */
#define LARGEST_PDF_SIDE 14400.0

static cairo_status_t gather(void *out, const unsigned char *data, unsigned int length) {
  g_byte_array_append(out, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t paint_page(cairo_surface_t *surface, const RfScene *scene, const RfPage *page,
                                 double scale) {
  cairo_t *cr = cairo_create(surface);
  if (page->opaque) {
    rf_paint_color(cr, scene->palette.paper);
    cairo_paint(cr);
  }
  cairo_scale(cr, scale, scale);
  cairo_translate(cr, -rf_box_corner(page->box).x, -rf_box_corner(page->box).y);
  rf_paint_scene(cr, scene);
  const cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  return status;
}

static GBytes *finish(cairo_surface_t *surface, cairo_status_t status, GByteArray *out,
                      GError **error) {
  cairo_surface_finish(surface);
  status = status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes(out);
  g_byte_array_unref(out);
  return rf_fail(error,
                 rf_error_new(RF_ERROR_LIMIT, RF_NOWHERE, _("the figure could not be painted: %s"),
                              cairo_status_to_string(status)));
}

GBytes *rf_render_pdf_pages(const RfScene *const *scenes, guint count, const RfPage *page,
                            GError **error) {
  GByteArray *out = g_byte_array_new();
  const double scale = fmin(1, LARGEST_PDF_SIDE / fmax(page->box.width, page->box.height));
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
      gather, out, page->box.width * scale, page->box.height * scale);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Ramify");
  /* Today's date would make each export differ. */
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "2000-01-01T00:00:00Z");
  cairo_status_t status = CAIRO_STATUS_SUCCESS;
  for (guint i = 0; i < count && status == CAIRO_STATUS_SUCCESS; i++) {
    status = paint_page(surface, scenes[i], page, scale);
    cairo_surface_show_page(surface);
  }
  return finish(surface, status, out, error);
}

GBytes *rf_render_pdf(const RfScene *scene, const RfPage *page, GError **error) {
  return rf_render_pdf_pages(&scene, 1, page, error);
}

static guint32 png_checksum(const guint8 *data, gsize size) {
  guint32 crc = G_MAXUINT32;
  for (gsize i = 0; i < 8 * size; i++)
    crc = (crc >> 1) ^ (((crc ^ data[i / 8] >> i % 8) & 1) != 0 ? 0xedb88320 : 0);
  return ~crc;
}

/* cairo cannot write the chunk that gives a PNG its size on paper. It goes after the header. */
static void add_resolution(GByteArray *png, double pixels_a_point) {
  enum { HEADER_SIZE = 33 };
  const guint32 per_metre = GUINT32_TO_BE((guint32)ceil(pixels_a_point * 72 / 0.0254));
  guint8 chunk[] = {0, 0, 0, 9, 'p', 'H', 'Y', 's', [16] = 1, [20] = 0};
  memcpy(chunk + 8, &per_metre, 4);
  memcpy(chunk + 12, &per_metre, 4);
  const guint32 checksum = GUINT32_TO_BE(png_checksum(chunk + 4, 13));
  memcpy(chunk + 17, &checksum, 4);
  const guint rest = png->len - HEADER_SIZE;
  g_byte_array_set_size(png, png->len + sizeof chunk);
  memmove(png->data + HEADER_SIZE + sizeof chunk, png->data + HEADER_SIZE, rest);
  memcpy(png->data + HEADER_SIZE, chunk, sizeof chunk);
}

/* Each side is rounded up, so it is given a pixel less than it may have. */
double rf_png_scale(double width, double height, double wanted) {
  const double most_pixels = RF_LIMIT_PNG_MEGAPIXELS * 1e6;
  if (ceil(fmax(width, height) * wanted) <= RF_LIMIT_PNG_SIDE &&
      ceil(width * wanted) * ceil(height * wanted) <= most_pixels)
    return wanted;
  return fmin((RF_LIMIT_PNG_SIDE - 1) / fmax(width, height),
              sqrt((most_pixels - 2 * RF_LIMIT_PNG_SIDE) / (width * height)));
}

GBytes *rf_render_png(const RfScene *scene, const RfPage *page, GError **error) {
  const double scale = rf_png_scale(page->box.width, page->box.height, page->scale);
  const double width = ceil(page->box.width * scale);
  const double height = ceil(page->box.height * scale);
  GByteArray *out = g_byte_array_new();
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)width, (int)height);
  cairo_status_t status = paint_page(surface, scene, page, scale);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_write_to_png_stream(surface, gather, out);
  if (status == CAIRO_STATUS_SUCCESS && page->true_size)
    add_resolution(out, width / page->box.width);
  return finish(surface, status, out, error);
}
