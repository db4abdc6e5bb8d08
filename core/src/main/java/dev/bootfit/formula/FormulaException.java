package dev.bootfit.formula;

import dev.bootfit.data.InputException;

/** A formula that cannot be read. The message shows the text, with a caret under the place. */
public final class FormulaException extends InputException {
    private static final long serialVersionUID = 1;
    private static final int SHOWN_EITHER_SIDE = 60;

    private final int position;

    /** An exception for the character of {@code text} at {@code position}, counted from 0. */
    public FormulaException(String text, int position, String problem) {
        super(problem + " (column " + (position + 1) + " of the formula)\n" + excerpt(text, position));
        this.position = position;
    }

    /** The place of the fault in the text, counted from 0. */
    public int position() {
        return position;
    }

    private static String excerpt(String text, int position) {
        int from = Math.max(0, position - SHOWN_EITHER_SIDE);
        String shown = text.substring(from, Math.min(text.length(), position + SHOWN_EITHER_SIDE));
        return "  " + shown.replaceAll("\\p{Cntrl}", " ") + "\n  " + " ".repeat(position - from) + "^";
    }
}
