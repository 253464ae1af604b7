#include "export/lines.h"

#include "fine/recording.h"

struct label_writer {
    struct recording recording; /* with no room, so that all but the text is dropped */
    struct drawable drawable;
    FILE *file;
};

static void write_label(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    (void)place;
    FILE *file = ((struct label_writer *)canvas)->file;
    if (!text[0])
        return;
    for (uint32_t character; (character = next_printable(&text)) != 0;) {
        char bytes[UTF8_LONGEST];
        fwrite(bytes, 1, utf8_encode(character, bytes), file);
    }
    fputc('\n', file);
}

static void draw_labels(void *writer, struct canvas *canvas)
{
    const struct drawable drawable = ((struct label_writer *)writer)->drawable;
    canvas->text = canvas->caption = write_label;
    canvas->is_text_only = true;
    drawable.draw(drawable.context, canvas);
}

bool export_labels(FILE *file, const struct fine_picture *picture)
{
    struct label_writer writer = {{.is_scalable = true}, picture->drawable, file};
    recording_add(&writer.recording, &(struct fine_picture){{draw_labels, &writer}, .size = picture->size});
    return !ferror(file);
}
