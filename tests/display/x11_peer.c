/*
 * The other party to a CLIPBOARD transfer, for what xclip cannot do.
 *   own TARGETS REPLY...  Owns it. TARGETS is a list with commas, or - to refuse that request. A REPLY is
 * four words: a target, the type to answer with, whole or incr, and the data. get TIME TARGET...    Asks for
 * the targets, by MULTIPLE if there are several, and prints each answer.
 */
#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ATOM_LIMIT = 32, PROPERTY_LIMIT = 1 << 20 };

static Display *server;
static Window window;

static Atom atom(const char *name)
{
    return XInternAtom(server, name, False);
}

static XEvent await(int type)
{
    XEvent event;
    do
        XNextEvent(server, &event);
    while (event.type != type);
    return event;
}

static void await_property(Atom name, int state)
{
    XEvent event;
    do
        event = await(PropertyNotify);
    while (event.xproperty.atom != name || event.xproperty.state != state);
}

static void put(Window holder, Atom name, Atom type, int format, const void *items, size_t count)
{
    XChangeProperty(server, holder, name, type, format, PropModeReplace, items, (int)count);
}

static void notify(const XSelectionRequestEvent *request, Atom property)
{
    XEvent event = {.xselection = {.type = SelectionNotify,
                                   .requestor = request->requestor,
                                   .selection = request->selection,
                                   .target = request->target,
                                   .property = property,
                                   .time = request->time}};
    XSendEvent(server, request->requestor, False, NoEventMask, &event);
}

/* By INCR, each byte is a chunk. */
static void reply(const XSelectionRequestEvent *request, Atom type, bool is_incremental, const char *data)
{
    const size_t length = strlen(data);
    XSelectInput(server, request->requestor, is_incremental ? PropertyChangeMask : NoEventMask);
    if (is_incremental)
        put(request->requestor, request->property, atom("INCR"), 32, &length, 1);
    else
        put(request->requestor, request->property, type, 8, data, length);
    notify(request, request->property);
    for (size_t i = 0; is_incremental && i <= length; i++) {
        await_property(request->property, PropertyDelete);
        put(request->requestor, request->property, type, 8, data + i, i < length ? 1 : 0);
    }
}

static void own(char *list, char **replies)
{
    const bool has_list = strcmp(list, "-") != 0;
    Atom targets[ATOM_LIMIT];
    size_t count = 0;
    for (const char *name; count < ATOM_LIMIT && (name = strsep(&list, ","));)
        targets[count++] = atom(name);
    XSetSelectionOwner(server, atom("CLIPBOARD"), window, CurrentTime);
    XSync(server, False);
    puts("owned");
    fflush(stdout);
    for (;;) {
        const XSelectionRequestEvent request = await(SelectionRequest).xselectionrequest;
        char **words = replies;
        while (*words && atom(*words) != request.target)
            words += 4;
        if (has_list && request.target == atom("TARGETS")) {
            put(request.requestor, request.property, XA_ATOM, 32, targets, count);
            notify(&request, request.property);
        } else if (*words) {
            reply(&request, atom(words[1]), strcmp(words[2], "incr") == 0, words[3]);
        } else {
            notify(&request, None);
        }
    }
}

/* Deletes the property, and returns its items for XFree. */
static void *take(Atom name, Atom *type, unsigned long *count)
{
    int format;
    unsigned long unread;
    unsigned char *items = NULL;
    XGetWindowProperty(server, window, name, 0, PROPERTY_LIMIT, True, AnyPropertyType, type, &format, count,
                       &unread, &items);
    return items;
}

static void print_atom(const char *before, Atom value)
{
    char *name = value == None ? NULL : XGetAtomName(server, value);
    printf("%s%s", before, name ? name : "None");
    XFree(name);
}

/* Its type, and then its value. */
static void print_property(Atom name)
{
    Atom type;
    unsigned long count;
    void *items = take(name, &type, &count);
    print_atom("", type);
    if (type == atom("INCR")) {
        putchar(' ');
        do {
            await_property(name, PropertyNewValue);
            XFree(items);
            items = take(name, &type, &count);
            fwrite(items, 1, count, stdout);
        } while (count > 0);
    } else if (type == XA_ATOM) {
        for (size_t i = 0; i < count; i++)
            print_atom(" ", ((Atom *)items)[i]);
    } else if (type == XA_INTEGER) {
        printf(" %u", (unsigned)*(long *)items);
    } else if (items) {
        printf(" %s", (char *)items);
    }
    putchar('\n');
    XFree(items);
}

/* Each target is also the name of the property for its answer. */
static void get(Time time, char **names, size_t count)
{
    Atom pairs[ATOM_LIMIT][2];
    for (size_t i = 0; i < count; i++)
        pairs[i][0] = pairs[i][1] = atom(names[i]);
    const Atom target = atom(count > 1 ? "MULTIPLE" : names[0]);
    if (count > 1)
        put(window, target, atom("ATOM_PAIR"), 32, pairs, 2 * count);
    XConvertSelection(server, atom("CLIPBOARD"), target, target, window, time);
    if (await(SelectionNotify).xselection.property == None) {
        puts("refused");
    } else if (count == 1) {
        print_property(target);
    } else {
        Atom type;
        unsigned long length;
        Atom *answers = take(target, &type, &length);
        for (size_t i = 0; i < length; i += 2) {
            if (answers[i] == None)
                puts("refused");
            else
                print_property(answers[i + 1]);
        }
        XFree(answers);
    }
}

int main(int count, char **arguments)
{
    server = XOpenDisplay(NULL);
    if (!server || count < 3 || count > ATOM_LIMIT)
        return 1;
    window = XCreateSimpleWindow(server, DefaultRootWindow(server), 0, 0, 1, 1, 0, 0, 0);
    XSelectInput(server, window, PropertyChangeMask);
    if (strcmp(arguments[1], "own") == 0)
        own(arguments[2], arguments + 3);
    else if (count > 3)
        get(strtoul(arguments[2], NULL, 10), arguments + 3, (size_t)count - 3);
    XCloseDisplay(server);
    return 0;
}
