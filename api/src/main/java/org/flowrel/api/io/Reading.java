package org.flowrel.api.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flowrel.api.model.Network;

/** A network as it was read, with an account of how its file was understood. Immutable. */
public final class Reading {
    private final Network network;
    private final String format;
    private final List<String> sources;
    private final List<String> sinks;
    private final List<String> notes;
    private final List<String> ignored;
    private final Map<String, List<String>> ignoredColumns;
    private final List<String> caveats;
    private final List<String> warnings;
    private final List<Path> files;
    private final Set<String> suppliesOutOfService;

    private Reading(Network network, Builder builder) {
        this.network = network;
        this.format = builder.format;
        this.sources = List.copyOf(builder.sources);
        this.sinks = List.copyOf(builder.sinks);
        this.notes = List.copyOf(builder.notes);
        this.ignored = List.copyOf(builder.ignored);
        this.ignoredColumns = Collections.unmodifiableMap(new LinkedHashMap<>(builder.ignoredColumns));
        this.caveats = List.copyOf(builder.caveats);
        this.warnings = List.copyOf(builder.warnings);
        this.files = List.copyOf(builder.files);
        this.suppliesOutOfService = builder.suppliesOutOfService;
    }

    /** Starts the account of a file in this format, which is its reader's name. */
    public static Builder builder(String format) {
        return new Builder(format);
    }

    /** This account, to be added to and built again, perhaps with another network. */
    public Builder toBuilder() {
        Builder builder = new Builder(format);
        builder.sources.addAll(sources);
        builder.sinks.addAll(sinks);
        builder.notes.addAll(notes);
        builder.ignored.addAll(ignored);
        builder.ignoredColumns.putAll(ignoredColumns);
        builder.caveats.addAll(caveats);
        builder.warnings.addAll(warnings);
        builder.files.addAll(files);
        builder.suppliesOutOfService = suppliesOutOfService;
        return builder;
    }

    public Network network() {
        return network;
    }

    /** The name of the reader that read it. */
    public String format() {
        return format;
    }

    /** The ids of the nodes that the file names as sources, for a question that names none. Mostly empty. */
    public List<String> sources() {
        return sources;
    }

    /** The ids of the nodes that the file names as sinks. */
    public List<String> sinks() {
        return sinks;
    }

    /** Sentences on how the file was understood, which {@code inspect} shows. */
    public List<String> notes() {
        return notes;
    }

    /** What the file holds that was not used, a phrase each, which {@code inspect} shows. */
    public List<String> ignored() {
        return ignored;
    }

    /** The names of the columns or attributes that were not used, by their table. Every result names them. */
    public Map<String, List<String>> ignoredColumns() {
        return ignoredColumns;
    }

    /** Sentences on the limits of the model, which belong beside every result. */
    public List<String> caveats() {
        return caveats;
    }

    /** Sentences on what may not be as the user meant it, which every command shows. */
    public List<String> warnings() {
        return warnings;
    }

    /** Every file that was read, the network's own first, with side tables and files found beside it. */
    public List<Path> files() {
        return files;
    }

    /** The ids of the supplies whose capacity is 0 because they are out of service, whatever a scenario says. */
    public Set<String> suppliesOutOfService() {
        return suppliesOutOfService;
    }

    /** Collects the account while a file is read. */
    public static final class Builder {
        private final String format;
        private final List<String> sources = new ArrayList<>();
        private final List<String> sinks = new ArrayList<>();
        private final List<String> notes = new ArrayList<>();
        private final List<String> ignored = new ArrayList<>();
        private final Map<String, List<String>> ignoredColumns = new LinkedHashMap<>();
        private final List<String> caveats = new ArrayList<>();
        private final List<String> warnings = new ArrayList<>();
        private final List<Path> files = new ArrayList<>();
        private Set<String> suppliesOutOfService = Set.of();

        private Builder(String format) {
            this.format = format;
        }

        public Builder source(String node) {
            sources.add(node);
            return this;
        }

        public Builder sink(String node) {
            sinks.add(node);
            return this;
        }

        public Builder note(String sentence) {
            notes.add(sentence);
            return this;
        }

        public Builder ignored(String phrase) {
            ignored.add(phrase);
            return this;
        }

        /** Sets the unused columns of one table. */
        public Builder ignoredColumns(String table, List<String> names) {
            if (names.isEmpty()) {
                ignoredColumns.remove(table);
            } else {
                ignoredColumns.put(table, List.copyOf(names));
            }
            return this;
        }

        public Builder caveat(String sentence) {
            caveats.add(sentence);
            return this;
        }

        public Builder warning(String sentence) {
            warnings.add(sentence);
            return this;
        }

        public Builder file(Path file) {
            files.add(file);
            return this;
        }

        public Builder suppliesOutOfService(Set<String> ids) {
            suppliesOutOfService = Set.copyOf(ids);
            return this;
        }

        public Reading build(Network network) {
            return new Reading(network, this);
        }
    }
}
