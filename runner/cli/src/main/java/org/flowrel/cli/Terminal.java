package org.flowrel.cli;

import java.io.PrintWriter;
import java.io.Writer;
import org.flowrel.cli.outcome.Format;
import org.flowrel.engine.Monitor;

/** The user's end of a command: its two streams, the progress line on the second, and Ctrl-C. */
final class Terminal implements Monitor {
    private static final String ERASE_LINE = "\r\033[K";
    // A line that wrapped in a narrow window could not be erased.
    private static final String WRAP_OFF = "\033[?7l";
    private static final String WRAP_ON = "\033[?7h";

    private final Writer out;
    private final PrintWriter err;
    private final boolean showsProgress;
    private boolean progressIsShown;
    private volatile boolean interrupted;

    Terminal(Writer out, PrintWriter err, boolean showsProgress) {
        this.out = out;
        this.err = err;
        this.showsProgress = showsProgress;
    }

    /** Standard output, with the progress line out of its way. */
    Writer out() {
        eraseProgress();
        return out;
    }

    /** A line on standard error. */
    void say(String message) {
        eraseProgress();
        err.println(Format.printable(message));
        err.flush();
    }

    void warn(String warning) {
        say("Warning: " + warning);
    }

    void showTrace(Throwable failure) {
        failure.printStackTrace(err);
        err.flush();
    }

    void interrupt() {
        interrupted = true;
    }

    @Override
    public boolean interrupts() {
        return interrupted;
    }

    @Override
    public synchronized void show(Progress progress) {
        if (showsProgress) {
            err.print(ERASE_LINE + WRAP_OFF + ProgressLine.of(progress) + WRAP_ON);
            err.flush();
            progressIsShown = true;
        }
    }

    private synchronized void eraseProgress() {
        if (progressIsShown) {
            err.print(ERASE_LINE);
            err.flush();
            progressIsShown = false;
        }
    }
}
