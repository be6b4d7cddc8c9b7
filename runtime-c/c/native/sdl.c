#include "sdl.h"

#include <dlfcn.h>
#include <stddef.h>
#include <string.h>

struct sdl_functions mrt_sdl;

/* ISO C has no cast from an object pointer to a function pointer, so the address is copied. */
static bool bind(void *library, const char *name, void *pointer)
{
    void *address = library ? dlsym(library, name) : NULL;
    memcpy(pointer, &address, sizeof address);
    return address != NULL;
}

#define BOUND(result, name, ...) &&bind(library, #name, &mrt_sdl.name)

const char *mrt_load_sdl(void)
{
    void *library = dlopen("libSDL2-2.0.so.0", RTLD_LAZY);
    if (!(library SDL_CORE_FUNCTIONS(BOUND)))
        return "libsdl2-2.0-0";
    library = dlopen("libSDL2_image-2.0.so.0", RTLD_LAZY);
    if (!(library SDL_IMAGE_FUNCTIONS(BOUND)))
        return "libsdl2-image-2.0-0";
    library = dlopen("libSDL2_ttf-2.0.so.0", RTLD_LAZY);
    if (!(library SDL_TTF_FUNCTIONS(BOUND)))
        return "libsdl2-ttf-2.0-0";
    return NULL;
}

const char *mrt_find_font(const char *pattern)
{
    void *(*parse)(const char *);
    int (*configure)(void *, void *, int);
    void (*complete)(void *);
    void *(*match)(void *, void *, int *);
    int (*get_string)(void *, const char *, int, const char **);
    void *library = dlopen("libfontconfig.so.1", RTLD_LAZY);
    if (!(bind(library, "FcNameParse", &parse) && bind(library, "FcConfigSubstitute", &configure) &&
          bind(library, "FcDefaultSubstitute", &complete) && bind(library, "FcFontMatch", &match) &&
          bind(library, "FcPatternGetString", &get_string)))
        return NULL;

    void *wanted = parse(pattern);
    if (!wanted)
        return NULL;
    configure(NULL, wanted, 0);
    complete(wanted);
    int outcome;
    void *found = match(NULL, wanted, &outcome);
    const char *file;
    return found && get_string(found, "file", 0, &file) == 0 ? file : NULL;
}
