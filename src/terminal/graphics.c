#include "terminal/module.h"

const struct module graphics_module = {0};
