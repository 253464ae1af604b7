#include "terminal/module.h"

const struct module autoplot_module = {0};
