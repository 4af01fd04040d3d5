package org.flowrel.api.spi;

import java.io.Serializable;

/** What a block leaves behind. It may travel between machines, and is merged in the order of the blocks. */
public interface Mergeable<T extends Mergeable<T>> extends Serializable {
    /** Adds a later block's tally to this one. */
    void merge(T later);
}
