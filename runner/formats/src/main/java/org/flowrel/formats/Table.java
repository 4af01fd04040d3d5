package org.flowrel.formats;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;
import org.flowrel.api.InputException;

/** Rows under known columns, from a text file, a sheet or a graph's attributes. It can be walked once. */
final class Table implements Closeable {
    private final String name;
    private final Columns columns;
    private final Rows rows;
    private final Numbers numbers;
    private final boolean verbatim;

    /** @param verbatim whether names are as a program wrote them, with nothing to tidy */
    Table(String name, Columns columns, Rows rows, Numbers numbers, boolean verbatim) {
        this.name = name;
        this.columns = columns;
        this.rows = rows;
        this.numbers = numbers;
        this.verbatim = verbatim;
    }

    String name() {
        return name;
    }

    Columns columns() {
        return columns;
    }

    Numbers numbers() {
        return numbers;
    }

    boolean isVerbatim() {
        return verbatim;
    }

    /** Visits each row, and gives any error its place. */
    void forEach(Consumer<Row> visitor) throws IOException {
        for (Line line = rows.next(); line != null; line = rows.next()) {
            try {
                visitor.accept(new Row(this, line));
            } catch (InputException e) {
                throw e.at(Words.place(name, line.number()));
            }
        }
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
