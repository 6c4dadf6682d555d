package dev.babelbridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.NoSuchFileException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.util.WebUtils;

/**
 * Reads a request's body for the app. The container has consumed a form by the time a view renders,
 * so a form is put together again from its fields.
 */
final class RequestBodies {
  private final int limit;

  RequestBodies(int limit) {
    this.limit = limit;
  }

  byte[] read(HttpServletRequest request) throws IOException, ServletException {
    check(request.getContentLengthLong());
    if (WebUtils.getNativeRequest(request, MultipartHttpServletRequest.class) != null) {
      return multipart(request);
    }
    byte[] body = isForm(request) ? form(request) : unread(request);
    check(body.length);
    return body;
  }

  static boolean isForm(HttpServletRequest request) {
    return StringUtils.startsWithIgnoreCase(
        request.getContentType(), MediaType.APPLICATION_FORM_URLENCODED_VALUE);
  }

  /**
   * The names in the query.
   *
   * @throws IllegalArgumentException if one is malformed
   */
  static List<String> namesInQuery(HttpServletRequest request) {
    return Stream.of(StringUtils.tokenizeToStringArray(request.getQueryString(), "&"))
        .map(pair -> URLDecoder.decode(pair.split("=", 2)[0], UTF_8))
        .toList();
  }

  private byte[] unread(HttpServletRequest request) throws IOException {
    try {
      return request.getInputStream().readNBytes(limit + 1);
    } catch (IllegalStateException controllerTookTheReader) {
      return new byte[0];
    }
  }

  /** The parameters hold the query's values first, and then the form's. */
  private static byte[] form(HttpServletRequest request) {
    List<String> inQuery = namesInQuery(request);
    StringJoiner form = new StringJoiner("&");
    for (Map.Entry<String, String[]> field : request.getParameterMap().entrySet()) {
      String name = URLEncoder.encode(field.getKey(), UTF_8);
      Stream.of(field.getValue())
          .skip(Collections.frequency(inQuery, field.getKey()))
          .forEach(value -> form.add(name + "=" + URLEncoder.encode(value, UTF_8)));
    }
    return form.toString().getBytes(UTF_8);
  }

  private byte[] multipart(HttpServletRequest request) throws IOException, ServletException {
    String boundary = MediaType.parseMediaType(request.getContentType()).getParameter("boundary");
    String delimiter = "--" + String.valueOf(boundary).replace("\"", "");
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (Part part : request.getParts()) {
      check(body.size() + part.getSize());
      StringBuilder head = new StringBuilder(delimiter).append("\r\n");
      for (String name : part.getHeaderNames()) {
        head.append(name).append(": ").append(part.getHeader(name)).append("\r\n");
      }
      body.writeBytes(head.append("\r\n").toString().getBytes(UTF_8));
      try (InputStream content = part.getInputStream()) {
        content.transferTo(body);
      } catch (FileNotFoundException | NoSuchFileException movedByTheController) {
        // The part stays, with no content.
      }
      body.writeBytes("\r\n".getBytes(UTF_8));
    }
    body.writeBytes((delimiter + "--\r\n").getBytes(UTF_8));
    return body.toByteArray();
  }

  private void check(long size) throws TooLarge {
    if (size > limit) {
      throw new TooLarge(
          "The request's body is over babel-bridge.max-body-size, " + limit + " bytes");
    }
  }

  /** The body is over the limit. */
  static final class TooLarge extends IOException {
    TooLarge(String message) {
      super(message);
    }
  }
}
