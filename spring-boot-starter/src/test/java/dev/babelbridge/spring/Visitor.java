package dev.babelbridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One browser's cookies, and the requests that Inertia's client would make in it. */
final class Visitor {
  private static final Pattern PAGE = Pattern.compile("data-page=\"app\"[^>]*>(.*?)</script>");

  final Map<String, String> cookies = new LinkedHashMap<>();
  private final RunningApplication app;

  Visitor(RunningApplication app) {
    this.app = app;
  }

  /** Loads a document. */
  HttpResponse<String> open(String path, String... headers) {
    return send(app.request(path, headers).header("Accept", "text/html"));
  }

  HttpResponse<String> visit(String path, String... headers) {
    return send(inertia(path, headers));
  }

  /** Sends JSON, in which single quotes stand for double ones. */
  HttpResponse<String> submit(String method, String path, String json, String... headers) {
    return send(withJson(inertia(path, headers), method, json));
  }

  HttpResponse<String> validate(String path, String json, String... headers) {
    HttpRequest.Builder request =
        withToken(app.request(path, headers))
            .headers("Precognition", "true", "Accept", "application/json");
    return send(withJson(request, "POST", json));
  }

  /** Each field is {@code name=value}, or {@code name@file=content}. */
  HttpResponse<String> upload(String path, String... fields) {
    StringBuilder body = new StringBuilder();
    for (String field : fields) {
      String[] parts = field.split("=", 2);
      body.append("--edge\r\nContent-Disposition: form-data; name=\"")
          .append(parts[0].replace("@", "\"; filename=\""))
          .append("\"\r\n\r\n" + parts[1] + "\r\n");
    }
    return send(
        inertia(path)
            .header("Content-Type", "multipart/form-data; boundary=edge")
            .POST(BodyPublishers.ofString(body + "--edge--\r\n", UTF_8)));
  }

  HttpResponse<String> follow(HttpResponse<String> redirect, String... headers) {
    URI next = URI.create(header(redirect, "Location"));
    String query = next.getRawQuery() == null ? "" : "?" + next.getRawQuery();
    return visit(next.getRawPath() + query, headers);
  }

  private static HttpRequest.Builder withJson(
      HttpRequest.Builder request, String method, String json) {
    return request
        .header("Content-Type", "application/json")
        .method(method, BodyPublishers.ofString(json.replace('\'', '"')));
  }

  private HttpRequest.Builder inertia(String path, String... headers) {
    return withToken(app.request(path, headers))
        .header("X-Inertia", "true")
        .header("X-Requested-With", "XMLHttpRequest")
        .header("Accept", "text/html, application/xhtml+xml");
  }

  private HttpRequest.Builder withToken(HttpRequest.Builder request) {
    String token = cookies.get("XSRF-TOKEN");
    return token == null ? request : request.header("X-XSRF-TOKEN", token);
  }

  HttpResponse<String> send(HttpRequest.Builder request) {
    if (!cookies.isEmpty()) {
      request.header(
          "Cookie",
          cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
    }
    HttpResponse<String> response = app.send(request, BodyHandlers.ofString());
    for (String cookie : response.headers().allValues("Set-Cookie")) {
      String[] pair = cookie.split(";", 2)[0].split("=", 2);
      cookies.put(pair[0], pair[1]);
    }
    return response;
  }

  static String header(HttpResponse<?> response, String name) {
    return response
        .headers()
        .firstValue(name)
        .orElseThrow(
            () -> new AssertionError("No " + name + " in " + response + ": " + response.body()));
  }

  /** The page object, from JSON or from HTML. */
  static JsonNode page(HttpResponse<String> response) {
    Matcher inHtml = PAGE.matcher(response.body());
    if (inHtml.find()) {
      return parse(inHtml.group(1));
    }
    header(response, "X-Inertia");
    return parse(response.body());
  }

  static JsonNode json(String singleQuoted) {
    return parse(singleQuoted.replace('\'', '"'));
  }

  static JsonNode parse(String json) {
    try {
      return new ObjectMapper().readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
