package dev.drey.server;

import dev.drey.error.DreyException;
import dev.drey.error.ErrorKind;
import io.netty.handler.codec.http.HttpResponseStatus;

/** The failures that have an HTTP status of their own. */
enum Refusal {
  UNAUTHORIZED("Unauthorized", ErrorKind.USAGE_ERROR, 401),
  FOREIGN_HOST("ForeignHost", ErrorKind.USAGE_ERROR, 403),
  FOREIGN_ORIGIN("ForeignOrigin", ErrorKind.USAGE_ERROR, 403),
  READ_ONLY("ReadOnly", ErrorKind.STORE_ERROR, 403),
  NOT_FOUND("NotFound", ErrorKind.USAGE_ERROR, 404),
  DATABASE_NOT_FOUND("DatabaseNotFound", ErrorKind.STORE_ERROR, 404),
  WRONG_METHOD("WrongMethod", ErrorKind.USAGE_ERROR, 405),
  BODY_TOO_LARGE("BodyTooLarge", ErrorKind.UNSUPPORTED, 413),
  BUSY("Busy", ErrorKind.ENGINE_ERROR, 429),
  CANCELLED("Cancelled", ErrorKind.ENGINE_ERROR, 503),
  TIMED_OUT("TimedOut", ErrorKind.ENGINE_ERROR, 504);

  private final String detail;
  private final ErrorKind kind;
  private final int status;

  Refusal(String detail, ErrorKind kind, int status) {
    this.detail = detail;
    this.kind = kind;
    this.status = status;
  }

  DreyException because(String message) {
    return kind.error(detail, message);
  }

  static HttpResponseStatus statusOf(DreyException failure) {
    for (Refusal refusal : values()) {
      if (refusal.kind == failure.kind() && refusal.detail.equals(failure.detail())) {
        return HttpResponseStatus.valueOf(refusal.status);
      }
    }
    return failure.kind() == ErrorKind.ENGINE_ERROR
        ? HttpResponseStatus.INTERNAL_SERVER_ERROR
        : HttpResponseStatus.BAD_REQUEST;
  }
}
