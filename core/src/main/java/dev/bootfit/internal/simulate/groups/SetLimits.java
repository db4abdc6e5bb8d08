package dev.bootfit.internal.simulate.groups;

import dev.bootfit.fit.Estimate;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.procedure.Quote;
import dev.bootfit.internal.procedure.SearchTest;
import dev.bootfit.internal.solve.search.SoughtFeature;
import dev.bootfit.result.Limits;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The checks and limits of the sets of a page that were fitted in lanes. The rules are those of a single fit, and the profiles are found in lanes too. */
final class SetLimits {
    private final SetLanes lanes;
    private final SetModel model;
    private final SetTable table;
    private final SetPage page;
    private final int[] sets;

    /** By set; null once it is left to a single fit. */
    private final @Nullable LaneSet[] fits;

    SetLimits(SetLanes lanes, SetTable table, SetPage page, int[] sets) {
        this.lanes = lanes;
        this.table = table;
        this.page = page;
        this.sets = sets;
        model = lanes.model;
        fits = new LaneSet[page.size];
    }

    /** Returns the sets that it has left out.  */
    int[] put(ReplicateTable out, int at) {
        IntArrayList left = new IntArrayList();
        lanes.forEach(page, sets, block -> {
            int[] some = Arrays.copyOf(block.sets, block.lanes);
            Quote[][] quotes = new Quote[page.values.length][some.length];
            for (int lane = 0; lane < some.length; lane++) fits[some[lane]] = quoted(some[lane], quotes, lane);
            for (int q = 0; q < quotes.length; q++) profiles(block, some, q, quotes[q]);
            for (int lane = 0; lane < some.length; lane++) {
                LaneSet fit = fits[some[lane]];
                if (fit == null) left.add(some[lane]);
                else put(fit, quotes, lane, out, at + some[lane]);
                fits[some[lane]] = null;
            }
        });
        return left.toIntArray();
    }

    /** Fills in a lane of the quotes, which are by quantity. */
    private @Nullable LaneSet quoted(int set, Quote[][] quotes, int lane) {
        LaneSet fit = fit(set);
        if (fit == null || !(fit.checked || table.kinds().contains(SetTable.Kind.RECOMMENDED))) return fit;
        for (int q = 0; q < quotes.length; q++)
            if (!isFixed(q)) quotes[q][lane] = new Quote(fit, q, table.level(), null);
        fit.forgetResiduals();
        return fit;
    }

    private @Nullable LaneSet fit(int set) {
        LaneSet fit = new LaneSet(page, set, lanes.design(page, set), model.estimator.checks());
        if (!fit.checked) return fit;
        for (SoughtFeature feature : model.sought) if (!SearchTest.standsOut(fit.own, feature)) return null;
        return model.hasSounder(page.rows(set)) ? null : fit;
    }

    private boolean isFixed(int quantity) {
        return model.quantities.graphs().get(quantity).isConstant();
    }

    /** Finds those that the kinds of limits need. */
    private void profiles(SetBlock block, int[] some, int quantity, Quote[] quotes) {
        boolean recommends = table.kinds().contains(SetTable.Kind.RECOMMENDED),
                profiles = table.kinds().contains(SetTable.Kind.PROFILE);
        if (isFixed(quantity) || !(recommends || profiles)) return;
        double[][] usual = new double[2][some.length], quoted = new double[2][some.length];
        for (int lane = 0; lane < some.length; lane++) {
            LaneSet fit = fits[some[lane]];
            if (fit == null) continue;

            for (int side = 0; side < 2; side++) {
                usual[side][lane] = fit.threshold(quantity, table.level());
                if (recommends) quoted[side][lane] = quotes[lane].threshold(side == 0);
            }
        }
        if (profiles) profile(block, some, quantity, usual);
        if (recommends && !(profiles && Arrays.deepEquals(usual, quoted))) profile(block, some, quantity, quoted);
    }

    /** The thresholds are by side and lane. */
    private void profile(SetBlock block, int[] some, int quantity, double[][] thresholds) {
        double[][] ends = new double[2][];
        for (int side = 0; side < 2; side++) {
            double[] rises = new double[some.length];
            for (int lane = 0; lane < some.length; lane++)
                rises[lane] = thresholds[side][lane] * page.variance(some[lane]);
            ends[side] = block.profile(page, quantity, 2 * side - 1, rises);
        }
        // A profile that passes through 0 may have to end there.
        boolean mayLoseSign =
                model.quantities.parameter(quantity) >= 0 && model.isSignless(model.quantities.parameter(quantity));
        for (int lane = 0; lane < some.length; lane++) {
            LaneSet fit = fits[some[lane]];
            double lower = ends[0][lane], upper = ends[1][lane];
            if (Double.isNaN(lower + upper) || (mayLoseSign && lower < 0 && upper > 0)) fits[some[lane]] = null;
            else if (fit != null) fit.found(quantity, thresholds[0][lane], thresholds[1][lane], lower, upper);
        }
    }

    private void put(LaneSet fit, Quote[][] quotes, int lane, ReplicateTable out, int row) {
        Map<Integer, SetTable.Remark> remarks = new HashMap<>();
        double level = table.level();
        for (int q = 0; q < quotes.length; q++) {
            int quantity = q, j = model.quantities.parameter(q);
            Quote quote = quotes[q][lane];
            boolean atBound =
                    j >= 0 && (fit.estimate(q) == model.curve.lower[j] || fit.estimate(q) == model.curve.upper[j]);
            Function<SetTable.Kind, Limits> limits = kind -> switch (kind) {
                case COVARIANCE -> fit.covariance(quantity, level);
                case PROFILE -> fit.profile(quantity, fit.threshold(quantity, level), fit.threshold(quantity, level));
                case RECOMMENDED -> quote.noted();
            };
            table.putLimits(
                    out,
                    row,
                    q,
                    isFixed(q) ? Estimate.State.FIXED : atBound ? Estimate.State.AT_BOUND : Estimate.State.FITTED,
                    isFixed(q) ? null : limits,
                    quote,
                    fit.factor(q, level) * fit.error(q),
                    remarks);
        }
        if (!remarks.isEmpty()) out.setDetail(row, new SetTable.Detail(null, remarks, false));
    }
}
