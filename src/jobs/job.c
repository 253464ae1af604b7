#include "jobs/job.h"

#include "screen/screen.h"

#include <string.h>

const struct key_binding *key_binding_find(const struct key_table *const *tables, struct key key)
{
    for (; *tables; tables++) {
        for (size_t i = 0; i < (*tables)->count; i++) {
            const struct key_binding *binding = &(*tables)->bindings[i];
            if (binding->code == key.code &&
                (key.code != PC_CHARACTER || (uint8_t)binding->character == key.character))
                return binding;
        }
    }
    return NULL;
}

void job_view(struct job *job, const struct image *image, const struct viewport *viewport,
              struct scene *scene)
{
    memset(scene, 0, offsetof(struct scene, text));
    scene->image = image;
    scene->viewport = viewport;
    if (job->type->console)
        job->type->console->view(job, &scene->text, &scene->pen);
    else
        text_view_clear(&scene->text, STANDARD_SCREEN);
}

static void draw_job_vectors(void *context, struct canvas *canvas)
{
    struct job *job = context;
    job->type->draw_vectors(job, canvas);
}

struct fine_picture job_fine_picture(struct job *job, const struct options *options)
{
    const bool is_white = options->is_monochrome && options->phosphor == PHOSPHOR_AUTO;
    return (struct fine_picture){
        .drawable = {draw_job_vectors, job},
        .style = {options->theme == CHOSE_LIGHT ? THEME_LIGHT : THEME_DARK,
                  is_white ? PHOSPHOR_WHITE : options->phosphor, job->type->is_crt},
    };
}
