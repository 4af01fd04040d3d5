package org.flowrel.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.flowrel.api.InputException;

/** A master's URL, as Spark writes it. */
record Master(String url) {
    private static final String STANDALONE = "spark://";
    private static final int CONNECT_MILLIS = 5_000;

    Master {
        if (!url.matches("local(\\[(\\*|[1-9]\\d{0,3})(\\s*,\\s*\\d{1,4})?])?|yarn|[a-z0-9]+://.+")) {
            throw malformed(url);
        }
    }

    boolean isStandalone() {
        return url.startsWith(STANDALONE);
    }

    /** Whether all of the cluster is on this machine, so that nothing need listen to the network. */
    boolean isOnThisMachine() {
        List<URI> addresses = addresses();
        return url.startsWith("local")
                || (!addresses.isEmpty() && addresses.stream().allMatch(Master::isLoopback));
    }

    /** Spark would retry a standalone master for a minute, and then not say what was wrong. */
    void requireReachable() {
        List<String> failures = new ArrayList<>();
        for (URI address : addresses()) {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(address.getHost(), address.getPort()), CONNECT_MILLIS);
                return;
            } catch (UnknownHostException e) {
                failures.add("there is no host " + address.getHost());
            } catch (IOException e) {
                failures.add(e.getMessage());
            }
        }
        if (!failures.isEmpty()) {
            throw new InputException("The Spark master " + url + " cannot be reached (" + String.join("; ", failures)
                    + "). Check that it is running, and give --master the URL that its web page shows.");
        }
    }

    /** A standalone master and its standbys; none for any other kind. */
    private List<URI> addresses() {
        List<URI> addresses = new ArrayList<>();
        if (isStandalone()) {
            for (String hostAndPort : url.substring(STANDALONE.length()).split(",", -1)) {
                addresses.add(address(hostAndPort));
            }
        }
        return addresses;
    }

    private URI address(String hostAndPort) {
        URI address;
        try {
            address = URI.create(STANDALONE + hostAndPort);
        } catch (IllegalArgumentException e) {
            throw malformed(url);
        }
        if (address.getHost() == null || address.getPort() < 1 || address.getPort() > 0xFFFF) {
            throw malformed(url);
        }
        return address;
    }

    private static boolean isLoopback(URI address) {
        try {
            return InetAddress.getByName(address.getHost()).isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }

    private static InputException malformed(String url) {
        return new InputException("'" + url + "' is not the URL of a Spark master. Write it like spark://HOST:7077, or"
                + " local[4] for four threads of this machine.");
    }
}
