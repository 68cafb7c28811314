#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 100 };
static char text[1 << 16];
static const char *word, *names[MOST];
static double values[MOST];
static int count;

static const char *take(char *start) {
    const char *taken = word, *next = strtok(start, " ()\n");
    word = next ? next : "";
    return taken;
}

static double atom(void) {
    const char *name = take(NULL);
    for (int at = count - 1; at >= 0; at--)
        if (!strcmp(names[at], name)) return values[at];
    return atof(name);
}

static double expression(void) {
    double left = atom();
    if (strcmp(word, "+") && strcmp(word, "/")) return left;
    return *take(NULL) == '+' ? left + atom() : left / atom();
}

int main(void) {
    if (!fread(text, 1, sizeof text - 1, stdin)) return 1;
    for (take(text); count < MOST && !strcmp(word, "def"); count++) {
        take(NULL);
        names[count] = take(NULL);
        values[count] = expression();
    }
    double value = expression();
    if (isfinite(value)) printf("%.17g\n", value);
    else puts("\"run-time error\"");
}
