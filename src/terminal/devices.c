#include "terminal/module.h"

const struct module device_module = {0};
