package dev.bootfit.cli.table;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A list of texts in little memory. Labels that recur are held once. Where there prove to be many different ones, as in a column of
 * identifiers, the rest are joined into pages, since a string for each row would keep the garbage collector busy.
 */
final class Texts {
    private static final int MOST_SHARED = 10_000;
    private static final int PAGE = 256;

    private final List<String> shared = new ArrayList<>();
    private final Map<String, String> seen = new HashMap<>();
    private final List<String> pages = new ArrayList<>();
    private final StringBuilder lastPage = new StringBuilder();

    /** Where each joined text ends in its page. */
    private final IntArrayList ends = new IntArrayList();

    int size() {
        return shared.size() + ends.size();
    }

    void add(String text) {
        if (seen.size() < MOST_SHARED) {
            shared.add(seen.computeIfAbsent(text, same -> same));
            return;
        }
        ends.add(lastPage.append(text).length());
        if (ends.size() % PAGE > 0) return;
        pages.add(lastPage.toString());
        lastPage.setLength(0);
    }

    String get(int index) {
        if (index < shared.size()) return shared.get(index);
        int at = index - shared.size();
        CharSequence page = at / PAGE < pages.size() ? pages.get(at / PAGE) : lastPage;
        return page.subSequence(at % PAGE == 0 ? 0 : ends.getInt(at - 1), ends.getInt(at))
                .toString();
    }
}
