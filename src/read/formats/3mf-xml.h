/* The XML of a 3MF package, with its namespaces resolved. */
#pragma once

#include "read/zip.h"

typedef struct Burin3mfXml Burin3mfXml;

typedef struct {
    const char *name;  /* without its prefix */
    const char *space; /* empty if none is declared */
    const char **attributes, **values;
    const Burin3mfXml *xml;
} Burin3mfElement;

typedef struct {
    /* False skips all that is in the element; an error ends the reading. */
    bool (*start)(void *context, const Burin3mfElement *element, GError **error);
    void (*text)(void *context, BurinSpan text); /* may be NULL */
} Burin3mfHandler;

/* An error names the part and the line. */
bool burin_3mf_read_xml(BurinReader *reader, BurinZip *zip, const char *part,
                        const Burin3mfHandler *handler, void *context);

/* The value of the attribute of that name that has no prefix, or NULL. */
const char *burin_3mf_attribute(const Burin3mfElement *element, const char *name);

/* What the first `length` bytes of `prefix` stand for at the element; empty if nothing. */
const char *burin_3mf_namespace(const Burin3mfElement *element, const char *prefix, size_t length);
