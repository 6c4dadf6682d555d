package dev.babelbridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.inertia.Answer;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Puts the protocol's answers into a servlet's response. */
final class Answers {
  private Answers() {}

  static void send(Answer answer, HttpServletResponse response) throws IOException {
    setHead(answer, response);
    if (!answer.body().isEmpty()) {
      byte[] body = answer.body().getBytes(UTF_8);
      response.setContentLength(body.length);
      response.getOutputStream().write(body);
    }
  }

  static void setHead(Answer answer, HttpServletResponse response) {
    if (answer.status() != HttpServletResponse.SC_OK) {
      response.setStatus(answer.status());
    }
    answer
        .headers()
        .forEach(
            (name, value) -> {
              if (name.equals("Content-Type")) {
                response.setContentType(value);
              } else if (!name.equals("Vary")) {
                response.setHeader(name, value);
              } else if (!response.getHeaders(name).contains(value)) {
                response.addHeader(name, value);
              }
            });
  }
}
