#include "terminal/module.h"

const struct module stroke_module = {0};
