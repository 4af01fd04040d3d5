package org.flowrel.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ServiceLoader;
import org.flowrel.api.spi.Option;
import org.flowrel.api.spi.Plugin;

/** What every kind of plugin must satisfy. */
final class PluginContract {
    private PluginContract() {}

    static <P extends Plugin> void check(P plugin, Class<P> kind) {
        assertThat(plugin.name()).matches("[a-z][a-z0-9]*(-[a-z0-9]+)*");
        assertThat(plugin.description()).isNotBlank();
        assertThat(plugin.options().stream().map(Option::name)).doesNotHaveDuplicates();
        assertThat(ServiceLoader.load(kind).stream()
                        .map(provider -> provider.get().name()))
                .as("the names registered in META-INF/services/%s", kind.getName())
                .containsOnlyOnce(plugin.name());
    }
}
