package dev.bootfit.internal.simulate.scoring;

/** Where each figure of a repetition stands in a study's table. Checkpoints rest on it, so own errors, null values, checks and details add columns only where they are used. */
public record StudyColumns(
        int estimators,
        int quantities,
        int kinds,
        boolean hasOwn,
        boolean hasNulls,
        boolean hasChecks,
        boolean hasDetails) {
    private static final int FOR_QUANTITY = 7;
    private static final int FOR_INTERVAL = 4;
    private static final int FOR_CHECKS = 3;
    private static final int FOR_DETAILS = 4;

    /** One estimator's figures for one quantity. */
    public record OfQuantity(int first, int firstInterval, int forInterval) {
        /** The estimate less the truth. */
        public int error() {
            return first;
        }

        /** The square of the standard error. */
        public int variance() {
            return first + 1;
        }

        /** The square of the propagated error. */
        public int propagated() {
            return first + 2;
        }

        public int pull() {
            return first + 3;
        }

        /** The size of the error, capped, to the power 1 or 2. */
        public int capped(int power) {
            return first + 3 + power;
        }

        /** The error times the first estimator's. */
        public int product() {
            return first + 6;
        }

        /** The square of the error by the user's formula. */
        public int ownVariance() {
            return first + FOR_QUANTITY;
        }

        /** The error again, kept even where another estimator failed, to hold that formula against. */
        public int unpairedError() {
            return first + FOR_QUANTITY + 1;
        }

        public OfInterval interval(int kind) {
            return new OfInterval(firstInterval + forInterval * kind);
        }
    }

    /** One interval's figures. Limits are less the truth. */
    public record OfInterval(int first) {
        /** −1 if the interval lies below the truth, 1 if above, and 0 if it covers. */
        public int miss() {
            return first;
        }

        public int lower() {
            return first + 1;
        }

        public int upper() {
            return first + 2;
        }

        public int width() {
            return first + 3;
        }

        /** 1 if it leaves out the null value, else 0. */
        public int excludesNull() {
            return first + FOR_INTERVAL;
        }
    }

    /** NaN where the fit failed. */
    public int loss(int estimator) {
        return estimator;
    }

    public OfQuantity of(int estimator, int quantity) {
        int forQuantity = FOR_QUANTITY + (hasOwn ? 2 : 0);
        int forInterval = FOR_INTERVAL + (hasNulls ? 1 : 0);
        int first = estimators + (estimator * quantities + quantity) * (forQuantity + forInterval * kinds);
        return new OfQuantity(first, first + forQuantity, forInterval);
    }

    /** The capped error, to the power 1 or 2, of one estimator less that of an earlier one. */
    public int difference(int later, int earlier, int quantity, int power) {
        return of(estimators, 0).first + 2 * ((later * (later - 1) / 2 + earlier) * quantities + quantity) + power - 1;
    }

    /** What the checks made of one quantity. These figures come after all the others, in a job that runs the checks. */
    public record OfChecks(int first) {
        /** 1 if anything counted against it, else 0. */
        public int counted() {
            return first;
        }

        /** 1 if nothing did and its covariance interval missed, else 0. */
        public int falseAssurance() {
            return first + 1;
        }

        /** The width of the recommended limits over that of the usual ones, to first order. */
        public int relativeWidth() {
            return first + 2;
        }
    }

    public OfChecks checks(int estimator, int quantity) {
        return new OfChecks(size() + FOR_CHECKS * (estimator * quantities + quantity));
    }

    /** The details of one method's repetition, which come last. */
    public record Details(int first) {
        /** The code of its {@code Outcome}. */
        public int outcome() {
            return first;
        }

        /** The number of the repetition, from 0, if it failed; else NaN. */
        public int failedAt() {
            return first + 1;
        }

        /** 1 if the joint region of the covariance, or else of the profile, holds the truth; else 0. */
        public int region(boolean ofCovariance) {
            return first + (ofCovariance ? 2 : 3);
        }

        public int truth(int quantity) {
            return first + FOR_DETAILS + 3 * quantity;
        }

        /** 1 if the method's own test rejects at the level of the study; else 0. */
        public int rejects(int quantity) {
            return truth(quantity) + 1;
        }

        public int pValue(int quantity) {
            return truth(quantity) + 2;
        }
    }

    public Details details(int estimator) {
        return new Details(checks(hasChecks ? estimators : 0, 0).first + estimator * (FOR_DETAILS + 3 * quantities));
    }

    int total() {
        return details(hasDetails ? estimators : 0).first;
    }

    private int size() {
        return difference(estimators, 0, 0, 1);
    }
}
