package dev.babelbridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.inertia.FormFields;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.Part;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpStatusCode;
import org.springframework.util.StringUtils;
import org.springframework.web.server.ResponseStatusException;

/**
 * A request of Inertia's client, as if a browser had sent a form: with its fields as parameters.
 */
final class InertiaRequest extends HttpServletRequestWrapper {
  private final boolean visit;
  private byte @Nullable [] json;
  private boolean multipart;
  private @Nullable Map<String, ?> fields;
  private @Nullable Map<String, String[]> parameters;

  InertiaRequest(HttpServletRequest request, boolean visit) {
    super(request);
    this.visit = visit;
  }

  /** A multipart body is left to the container, which has limits of its own for it. */
  void readForm(int limit) throws IOException {
    multipart = StringUtils.startsWithIgnoreCase(getContentType(), "multipart/form-data");
    if (!StringUtils.startsWithIgnoreCase(getContentType(), "application/json")) {
      return;
    }
    byte[] body = getContentLengthLong() > limit ? null : getInputStream().readNBytes(limit + 1);
    if (body == null || body.length > limit) {
      throw refusal(413, "The body is over babel-bridge.max-body-size, " + limit + " bytes");
    }
    try {
      fields = FormFields.ofJson(body);
    } catch (IllegalArgumentException e) {
      throw refusal(400, e.getMessage());
    }
    json = body;
  }

  static ResponseStatusException refusal(int status, @Nullable String reason) {
    return new ResponseStatusException(HttpStatusCode.valueOf(status), reason);
  }

  private @Nullable Map<String, ?> fields() {
    if (fields == null && multipart) {
      try {
        fields = FormFields.ofParts(super.getParameterMap());
      } catch (IllegalArgumentException e) {
        throw refusal(400, e.getMessage());
      }
    }
    return fields;
  }

  /** Adds the nested fields, whose names depend on the types that they are bound to. */
  void prepareFor(List<MethodParameter> forms) {
    Map<String, ?> all = fields();
    if (all != null && !forms.isEmpty()) {
      parameters = withQuery(FormParameters.of(all, forms, multipart));
    }
  }

  private Map<String, String[]> withQuery(Map<String, String[]> form) {
    // A multipart request's fields hold its query already.
    Map<String, String[]> all = new LinkedHashMap<>(multipart ? Map.of() : super.getParameterMap());
    form.forEach(all::putIfAbsent);
    return Collections.unmodifiableMap(all);
  }

  @Override
  public Map<String, String[]> getParameterMap() {
    Map<String, ?> all = fields();
    if (all == null) {
      return super.getParameterMap();
    }
    if (parameters == null) {
      parameters = withQuery(FormParameters.of(all, List.of(), multipart));
    }
    return parameters;
  }

  @Override
  public Enumeration<String> getParameterNames() {
    return Collections.enumeration(getParameterMap().keySet());
  }

  @Override
  public String @Nullable [] getParameterValues(String name) {
    return json == null && !multipart
        ? super.getParameterValues(name)
        : getParameterMap().get(name);
  }

  @Override
  public @Nullable String getParameter(String name) {
    String token = getMethod().equals("GET") ? null : getHeader(Csrf.HEADER);
    Csrf csrf = token == null ? null : Csrf.of(this);
    if (csrf != null && csrf.parameterName().equals(name)) {
      return token;
    }
    String[] values = getParameterValues(name);
    return values == null || values.length == 0 ? null : values[0];
  }

  /** Only the files, under the names that Spring binds. The other parts are the parameters. */
  @Override
  public Collection<Part> getParts() throws IOException, ServletException {
    if (!multipart) {
      return super.getParts();
    }
    return super.getParts().stream()
        .filter(part -> part.getSubmittedFileName() != null)
        .<Part>map(UploadedPart::new)
        .toList();
  }

  /** Spring Security would answer an XHR with 401, and not bring it back after the login. */
  private boolean isHidden(String header) {
    return visit && header.equalsIgnoreCase("X-Requested-With");
  }

  @Override
  public @Nullable String getHeader(String name) {
    return isHidden(name) ? null : super.getHeader(name);
  }

  @Override
  public Enumeration<String> getHeaders(String name) {
    return isHidden(name) ? Collections.emptyEnumeration() : super.getHeaders(name);
  }

  @Override
  public Enumeration<String> getHeaderNames() {
    List<String> names = Collections.list(super.getHeaderNames());
    names.removeIf(this::isHidden);
    return Collections.enumeration(names);
  }

  @Override
  public ServletInputStream getInputStream() throws IOException {
    return json == null ? super.getInputStream() : new Replay(json);
  }

  @Override
  public BufferedReader getReader() throws IOException {
    return json == null
        ? super.getReader()
        : new BufferedReader(new InputStreamReader(getInputStream(), UTF_8));
  }

  /** The body once more, for {@code @RequestBody}. */
  private static final class Replay extends ServletInputStream {
    private final ByteArrayInputStream bytes;

    Replay(byte[] body) {
      this.bytes = new ByteArrayInputStream(body);
    }

    @Override
    public int read() {
      return bytes.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      return bytes.read(into, offset, length);
    }

    @Override
    public boolean isFinished() {
      return bytes.available() == 0;
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setReadListener(ReadListener listener) {
      throw new IllegalStateException("The body has been read already");
    }
  }
}
