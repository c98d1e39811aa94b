package dev.drey.server;

import dev.drey.error.ErrorKind;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Decides from its headers whether a request may be served. */
public final class Gate {
  private static final String BEARER = "Bearer ";

  private final byte[] token;
  private final Set<String> hosts = new HashSet<>(List.of("localhost", "127.0.0.1", "[::1]"));

  /**
   * @param address the name or address that the server binds to
   * @param otherHosts further names by which it may be called
   */
  public Gate(String token, String address, List<String> otherHosts) {
    requireSendable(token);
    this.token = token.getBytes(StandardCharsets.US_ASCII);
    hosts.add(nameIn(inUrl(address)));
    otherHosts.forEach(host -> hosts.add(nameIn(inUrl(host))));
  }

  public static String randomToken() {
    byte[] secret = new byte[20];
    new SecureRandom().nextBytes(secret);
    return HexFormat.of().formatHex(secret);
  }

  /** Refuses a token that an HTTP header cannot carry. */
  public static void requireSendable(String token) {
    if (!token.matches("[!-~]+")) {
      throw ErrorKind.USAGE_ERROR.error(
          "InvalidToken",
          "A token is made of ASCII letters, digits and punctuation, without spaces.");
    }
  }

  /**
   * Keeps out pages from elsewhere that the user's browser shows. Such a page either calls across
   * origins, or has its own name resolve to this machine, which leaves that name in {@code Host}.
   */
  void checkSender(HttpHeaders headers) {
    List<String> named = headers.getAll(HttpHeaderNames.HOST);
    if (named.size() != 1 || !hosts.contains(nameIn(named.get(0)))) {
      throw Refusal.FOREIGN_HOST.because(
          "This server does not answer to the name in the Host header. --allow-host adds a name.");
    }
    String host = named.get(0);
    for (String origin : headers.getAll(HttpHeaderNames.ORIGIN)) {
      if (!origin.equalsIgnoreCase("http://" + host)
          && !origin.equalsIgnoreCase("https://" + host)) {
        throw Refusal.FOREIGN_ORIGIN.because("Pages from another origin may not call this server.");
      }
    }
  }

  void checkToken(HttpHeaders headers) {
    String given = headers.get(HttpHeaderNames.AUTHORIZATION, "");
    if (!given.regionMatches(true, 0, BEARER, 0, BEARER.length())
        || !MessageDigest.isEqual(
            given.substring(BEARER.length()).strip().getBytes(StandardCharsets.UTF_8), token)) {
      throw Refusal.UNAUTHORIZED.because(
          "The token is missing or wrong. Send 'Authorization: Bearer TOKEN', with the value of"
              + " DREY_TOKEN or the token that the server printed when it started.");
    }
  }

  /** A host as a URL spells it, which puts an IPv6 address in brackets. */
  static String inUrl(String host) {
    return host.indexOf(':') != host.lastIndexOf(':') && !host.startsWith("[")
        ? "[" + host + "]"
        : host;
  }

  /** Any port is accepted, since a tunnel or proxy may show another. */
  private static String nameIn(String authority) {
    return authority.replaceFirst(":[0-9]+$", "").toLowerCase(Locale.ROOT);
  }
}
