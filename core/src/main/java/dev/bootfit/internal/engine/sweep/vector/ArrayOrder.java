package dev.bootfit.internal.engine.sweep.vector;

import dev.bootfit.internal.engine.sweep.plan.Plan;

/**
 * How a kernel's arrays are numbered: the lane strips, cells, outputs and sums, the greatest angles, the columns of the
 * points, a strip for sums that nobody reads, and the buffers.
 */
record ArrayOrder(Plan plan) {
    int output(int index) {
        return plan.cell.strips().size() + index;
    }

    int sum(int index) {
        return index == Stage.SPARE ? spare() : output(plan.cell.outputs().size()) + index;
    }

    int angles() {
        return sum(plan.cell.sums());
    }

    int column(int index) {
        return angles() + 1 + index;
    }

    int spare() {
        return column(plan.point.outputs().size());
    }

    int buffer(int index) {
        return spare() + 1 + index;
    }
}
