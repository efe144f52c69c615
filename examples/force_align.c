/* A forced alignment with tt_reverse: finds the frame at which each of many sounds begins, in 1
 * MiB. A full table would take 40 MB. A state is one row: the best score of being at each sound. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <thintrace.h>

enum { FRAMES = 20000, SOUNDS = 2000, KINDS = 7 };

/* Stands in for an acoustic model. The truth is that each sound lasts ten frames. */
static double log_probability(int64_t frame, int sound) {
    return sound % KINDS == frame / 10 % KINDS ? -0.25 : -4;
}

/* The bare recurrence: stay at a sound, or move on from the one before. */
static int forward(void *context, int64_t frame, const void *from, void *to) {
    (void)context;
    const double *before = from;
    double *after = to;
    for (int sound = 0; sound < SOUNDS; sound++) {
        double moved = sound > 0 ? before[sound - 1] : -INFINITY;
        after[sound] =
            (moved > before[sound] ? moved : before[sound]) + log_probability(frame, sound);
    }
    return 0;
}

/* Repeats only the one choice that the path made. `context` is the sound that it has come back to.
 */
static int backward(void *context, int64_t frame, const void *from, const void *to) {
    int *sound = context;
    const double *before = from, *after = to;
    if (frame == FRAMES - 1)
        printf("score %g\n", after[*sound]);
    if (*sound > 0 && before[*sound - 1] > before[*sound]) {
        if (*sound % 500 == 0)
            printf("sound %d begins at frame %d\n", *sound, (int)frame);
        --*sound;
    }
    return 0;
}

int main(void) {
    static double start[SOUNDS];
    for (int sound = 1; sound < SOUNDS; sound++)
        start[sound] = -INFINITY;
    int sound = SOUNDS - 1;

    tt_steps steps = TT_STEPS_INIT;
    steps.count = FRAMES;
    steps.state_bytes = sizeof start;
    steps.start = start;
    steps.forward = forward;
    steps.backward = backward;
    steps.context = &sound;

    tt_options options = TT_OPTIONS_INIT;
    options.memory = 1 << 20;
    tt_error error;
    if (tt_reverse(&steps, &options, NULL, &error) == TT_OK)
        return EXIT_SUCCESS;
    fprintf(stderr, "%s\n", error.message);
    return EXIT_FAILURE;
}
