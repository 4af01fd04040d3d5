package org.flowrel.api.spi;

import java.util.List;

/**
 * What {@link java.util.ServiceLoader} finds. A plugin is stateless and cheap to construct, with a public constructor
 * that takes nothing; what it opens or prepares holds the state.
 */
public interface Plugin {
    /** The name that users type: lower case with hyphens, and unique within its kind. */
    String name();

    /** One line on what it does, and when to use it. */
    String description();

    /** What {@code --set KEY=VALUE} may set. */
    default List<Option<?>> options() {
        return List.of();
    }
}
