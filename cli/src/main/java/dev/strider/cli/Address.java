package dev.strider.cli;

import dev.strider.gateway.Gateway;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import org.jspecify.annotations.Nullable;

/** Where a member serves. Port 0 stands for any free port. */
record Address(String host, int port) {
  /** The address of the member with this index, if the first one has this address. */
  Address ofMember(int index) {
    return port == 0 ? this : new Address(host, port + index);
  }

  void requireFree() {
    InetSocketAddress address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw refused("the host is not known");
    }
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(address);
    } catch (IOException e) {
      throw refused(e.getMessage());
    }
  }

  Gateway bind() {
    try {
      return Gateway.bind(host, port);
    } catch (BindException e) {
      throw new Failure(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public String toString() {
    boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
    return (bareIpv6 ? "[" + host + "]" : host) + ":" + port;
  }

  private Failure refused(@Nullable String cause) {
    return new Failure("cannot listen on " + this + ": " + cause);
  }
}
