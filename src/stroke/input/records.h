/* Intel HEX and Motorola S-records, the files of EPROM programmers, loaded into an image of the ROM. */
#ifndef STROKE_INPUT_RECORDS_H
#define STROKE_INPUT_RECORDS_H

#include "stroke/input/sink.h"
#include "stroke/settings.h"

struct record_loader;

/* The format of the first line that is a record with the right checksum; else FORMAT_AUTO. */
enum word_format records_detect(const uint8_t *sample, size_t length);

/* Messages begin with `prefix`. Null when memory runs out. */
struct record_loader *records_create(enum word_format format, struct fault_log *faults, const char *prefix);
void records_destroy(struct record_loader *loader);

void records_feed(struct record_loader *loader, const uint8_t *bytes, size_t length);
void records_finish(struct record_loader *loader);

/* Whether the last record was one that ends a file. */
bool records_are_complete(const struct record_loader *loader);

/* The bytes from the lowest address to the highest, with FF in the gaps. Later records start a new image. */
struct byte_span records_take_image(struct record_loader *loader);

#endif
