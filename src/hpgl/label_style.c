/* The instructions for the size, direction, origin and character set of labels. */
#include "hpgl/charset.h"
#include "hpgl/state.h"

static const double size_limit = 128; /* of SI, SR, SL and ES */

/* Size, direction and place. */

/* Stores the first two numbers, or the defaults. */
static enum hpgl_error set_pair(struct canvas_point *pair, const struct parameter_list *given,
                                struct canvas_point fallback)
{
    const struct canvas_point value = {parameter_or(given, 0, fallback.x),
                                       parameter_or(given, 1, fallback.y)};
    if (fabs(value.x) > size_limit || fabs(value.y) > size_limit)
        return ERROR_RANGE;
    *pair = value;
    return ERROR_NONE;
}

static enum hpgl_error set_size(struct hpgl *plotter, const struct parameter_list *given)
{
    const struct canvas_point fallback = is_relative(given)           ? XY(0.75, 1.5)
                                         : plotter->paper >= PAPER_A3 ? XY(0.285, 0.375)
                                                                      : XY(0.187, 0.269);
    const enum hpgl_error error = set_pair(&plotter->modes.label.size, given, fallback);
    if (error == ERROR_NONE)
        plotter->modes.label.is_size_relative = is_relative(given);
    return error;
}

static enum hpgl_error set_direction(struct hpgl *plotter, const struct parameter_list *given)
{
    const struct canvas_point direction = {parameter_or(given, 0, 1), parameter_or(given, 1, 0)};
    if (xy_equals(direction, XY(0, 0)))
        return ERROR_RANGE;
    plotter->modes.label.direction = direction;
    plotter->modes.label.is_direction_relative = is_relative(given);
    plotter->margin = plotter->at;
    return ERROR_NONE;
}

static enum hpgl_error slant(struct hpgl *plotter, const struct parameter_list *given)
{
    if (fabs(parameter_or(given, 0, 0)) > size_limit)
        return ERROR_RANGE;
    plotter->modes.label.slant = parameter_or(given, 0, 0);
    return ERROR_NONE;
}

static enum hpgl_error extra_space(struct hpgl *plotter, const struct parameter_list *given)
{
    return set_pair(&plotter->modes.label.extra_space, given, XY(0, 0));
}

static enum hpgl_error label_origin(struct hpgl *plotter, const struct parameter_list *given)
{
    const int32_t origin = (int32_t)parameter_or(given, 0, 1);
    if (origin < 1 || origin == STAND_OFF_ORIGINS || origin > STAND_OFF_ORIGINS + 9)
        return ERROR_RANGE;
    plotter->modes.label.origin = origin;
    plotter->margin = plotter->at;
    return ERROR_NONE;
}

/* Character sets. */

static bool is_slot(double number)
{
    return number >= 0 && number <= 3;
}

static enum hpgl_error designate(struct hpgl *plotter, double slot, double set)
{
    if (!is_slot(slot))
        return ERROR_RANGE;
    if (!charset_exists(plotter->settings.model, (int32_t)set))
        return ERROR_CHARACTER_SET;
    plotter->modes.label.sets[(size_t)slot] = (int32_t)set;
    return ERROR_NONE;
}

/* CS and SS name the standard set, and CA and SA the alternate one. */
static uint8_t slot_named(const struct parameter_list *given)
{
    return given->mnemonic[1] == 'A';
}

static enum hpgl_error designate_named(struct hpgl *plotter, const struct parameter_list *given)
{
    return designate(plotter, slot_named(given), parameter_or(given, 0, 0));
}

static enum hpgl_error designate_set(struct hpgl *plotter, const struct parameter_list *given)
{
    return designate(plotter, parameter_or(given, 0, 0), parameter_or(given, 1, 0));
}

static enum hpgl_error select_set(struct hpgl *plotter, const struct parameter_list *given)
{
    plotter->modes.label.left = slot_named(given);
    return ERROR_NONE;
}

static enum hpgl_error invoke_slot(struct hpgl *plotter, const struct parameter_list *given)
{
    struct label_style *style = &plotter->modes.label;
    if (!is_slot(parameter_or(given, 0, 0)))
        return ERROR_RANGE;
    *(parameter_or(given, 1, 0) == 0 ? &style->left : &style->right) = (uint8_t)parameter_or(given, 0, 0);
    return ERROR_NONE;
}

/* HP's and ISO's modes, each for seven and for eight bits. */
static enum hpgl_error selection_mode(struct hpgl *plotter, const struct parameter_list *given)
{
    const int32_t mode = (int32_t)parameter_or(given, 0, 0);
    if (mode < 0 || mode > 3)
        return ERROR_RANGE;
    plotter->modes.label.is_eight_bit = mode % 2 == 1;
    return ERROR_NONE;
}

static const struct instruction rows[] = {
    {"SI", "Absolute character size", HP_7470A, TAKES_NUMBERS, COUNT(0) | FROM(2), set_size},
    {"SR", "Relative character size", HP_7470A, TAKES_NUMBERS, COUNT(0) | FROM(2), set_size},
    {"DI", "Absolute direction", HP_7470A, TAKES_NUMBERS, COUNT(0) | FROM(2), set_direction},
    {"DR", "Relative direction", HP_7470A, TAKES_NUMBERS, COUNT(0) | FROM(2), set_direction},
    {"SL", "Character slant", HP_7470A, TAKES_NUMBERS, FROM(0), slant},
    {"ES", "Extra space", HP_7550A, TAKES_NUMBERS, FROM(0), extra_space},
    {"LO", "Label origin", HP_7550A, TAKES_NUMBERS, FROM(0), label_origin},
    {"CS", "Designate standard set", HP_7470A, TAKES_NUMBERS, FROM(0), designate_named},
    {"CA", "Designate alternate set", HP_7470A, TAKES_NUMBERS, FROM(0), designate_named},
    {"SS", "Select standard set", HP_7470A, TAKES_NOTHING, 0, select_set},
    {"SA", "Select alternate set", HP_7470A, TAKES_NOTHING, 0, select_set},
    {"DS", "Designate set into slot", HP_7550A, TAKES_NUMBERS, FROM(0), designate_set},
    {"IV", "Invoke slot", HP_7550A, TAKES_NUMBERS, FROM(0), invoke_slot},
    {"CM", "Character selection mode", HP_7550A, TAKES_NUMBERS, FROM(0), selection_mode},
    {"CC", "Character chord angle", HP_7550A, TAKES_NUMBERS, FROM(0), NULL}, /* our font has no arcs */
};

const struct instruction_group label_style_group = {rows, ARRAY_LENGTH(rows)};
