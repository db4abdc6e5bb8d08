package dev.bootfit.data;

/** A single value that cannot be used, with its place. */
public final class DataException extends InputException {
    private static final long serialVersionUID = 1;

    private final String column;
    private final int row;
    private final String problem;

    /** An exception for the value in {@code column} at {@code row}, counted from 0. */
    public DataException(String column, int row, String problem) {
        super("row " + (row + 1) + ", " + column + ": " + problem);
        this.column = column;
        this.row = row;
        this.problem = problem;
    }

    /** A predictor's name, or {@code y}, {@code sx}, {@code sy} or {@code rho}. */
    public String column() {
        return column;
    }

    /** The row, counted from 0. */
    public int row() {
        return row;
    }

    /** What is wrong and how to cure it, without the place. */
    public String problem() {
        return problem;
    }
}
