#include "algorithms/reversal.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

int64_t reversal_bytes(const solver *task) {
    const piece *whole = &task->shape.whole;
    int64_t length = task->view->longest_path(task, whole), span = vertices_of(task, whole);
    /* A gap g takes at most 1 + log128(g) bytes, and that is concave. */
    double each = 1 + log2(fmax(1, (double)span / (double)length)) / 7;
    return round_up((int64_t)fmin(each * (double)length, 0x1p59) + 16, 8);
}

static void fail_file(reversal *stack) {
    run_note(stack->task,
             FAIL(stack->task->error, TT_IO, "the path's temporary file: %s", strerror(errno)));
}

static void push_byte(reversal *stack, uint8_t byte) {
    solver *task = stack->task;
    if (stack->used == stack->buffer.size && stack->grows) {
        if (!run_grow(task, &stack->buffer, stack->used + 1))
            return;
    } else if (stack->used == stack->buffer.size) {
        if (stack->fd < 0 && running(task))
            task->status = open_temporary(&stack->fd, task->error);
        if (running(task) && !write_fully(stack->fd, stack->buffer.data, stack->used))
            fail_file(stack);
        stack->spilled += stack->used;
        stack->used = 0;
    }
    stack->buffer.data[stack->used++] = byte;
}

static uint8_t pop_byte(reversal *stack) {
    if (stack->used == 0) {
        stack->used = stack->buffer.size;
        stack->spilled -= stack->used;
        if (pread(stack->fd, stack->buffer.data, (size_t)stack->used, stack->spilled) !=
            stack->used)
            fail_file(stack);
    }
    return running(stack->task) ? stack->buffer.data[--stack->used] : 0;
}

/* The low bits go in first, unmarked, so that popping ends on them. */
static void push_number(reversal *stack, int64_t number) {
    push_byte(stack, number & 127);
    while (number >>= 7)
        push_byte(stack, (uint8_t)(128 | (number & 127)));
}

static int64_t pop_number(reversal *stack) {
    int64_t number = 0;
    uint8_t byte;
    do {
        byte = pop_byte(stack);
        number = number << 7 | (byte & 127);
    } while (byte & 128);
    return number;
}

/* No gap is 0, so that marks a count. From four repeats on, a count is never the longer way. */
void reversal_settle(reversal *stack) {
    for (int64_t k = 0; k < (stack->repeats < 4 ? stack->repeats : 1); k++)
        push_number(stack, stack->gap);
    if (stack->repeats >= 4) {
        push_number(stack, stack->repeats);
        push_number(stack, 0);
    }
    stack->repeats = 0;
}

static void push(tracer *self, int64_t vertex) {
    reversal *stack = (reversal *)self;
    if (stack->top >= 0) {
        if (stack->top - vertex != stack->gap)
            reversal_settle(stack);
        stack->gap = stack->top - vertex;
        stack->repeats++;
    }
    stack->top = vertex;
}

reversal reversal_begin(solver *task, arena buffer) {
    return (reversal){.tracer = {.push = push},
                      .task = task,
                      .buffer = buffer,
                      .top = -1,
                      .fd = -1,
                      .grows = !buffer.data};
}

void reversal_finish(reversal *stack) {
    solver *task = stack->task;
    reversal_settle(stack);
    task->result.spilled_bytes = stack->spilled;
    if (running(task))
        run_emit(task, stack->top);
    while (running(task) && stack->used + stack->spilled > 0) {
        int64_t gap = pop_number(stack), repeats = gap ? 1 : pop_number(stack);
        gap = gap ? gap : pop_number(stack);
        run_emit_evenly(task, stack->top + gap, gap, repeats);
        stack->top += gap * repeats;
    }
    if (stack->fd >= 0)
        close(stack->fd);
}
