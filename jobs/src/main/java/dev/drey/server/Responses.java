package dev.drey.server;

import dev.drey.error.DreyException;
import dev.drey.protocol.ErrorResponse;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;

/** Builds responses, each with the headers that keep a browser from doing more than showing it. */
final class Responses {
  static final String JSON = "application/json";

  /** Trusted Types, with no policy allowed, make every way of parsing text as markup throw. */
  private static final String CONTENT_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types 'none'";

  private Responses() {}

  static FullHttpResponse of(HttpResponseStatus status, String type, byte[] body) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, type)
        .setInt(HttpHeaderNames.CONTENT_LENGTH, body.length)
        .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
        .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, CONTENT_POLICY)
        .set("x-content-type-options", "nosniff")
        .set("cross-origin-resource-policy", "same-origin")
        .set("referrer-policy", "same-origin");
    return response;
  }

  static FullHttpResponse of(DreyException failure) {
    FullHttpResponse response = of(Refusal.statusOf(failure), JSON, ErrorResponse.toJson(failure));
    if (response.status().equals(HttpResponseStatus.UNAUTHORIZED)) {
      response.headers().set(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer");
    } else if (response.status().equals(HttpResponseStatus.TOO_MANY_REQUESTS)) {
      response.headers().setInt(HttpHeaderNames.RETRY_AFTER, 1);
    }
    return response;
  }
}
