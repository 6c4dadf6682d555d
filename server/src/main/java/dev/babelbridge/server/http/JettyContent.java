package dev.babelbridge.server.http;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import org.eclipse.jetty.http.CompressedContentFormat;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.http.content.HttpContent;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.resource.Resource;
import org.jspecify.annotations.Nullable;

/** A {@link TaggedBody} in the form that Jetty's resource service takes. It has no date or name. */
final class JettyContent extends Resource implements HttpContent {
  private final TaggedBody body;

  JettyContent(TaggedBody body) {
    this.body = body;
  }

  @Override
  public void writeTo(Content.Sink sink, long offset, long length, Callback callback) {
    try {
      body.bytes().writeTo(sink, offset, length < 0 ? body.size() - offset : length);
    } catch (IOException e) {
      callback.failed(e);
      return;
    }
    callback.succeeded();
  }

  @Override
  public HttpField getContentType() {
    return new HttpField(HttpHeader.CONTENT_TYPE, body.type());
  }

  @Override
  public HttpField getContentLength() {
    return new HttpField.LongValueHttpField(HttpHeader.CONTENT_LENGTH, body.size());
  }

  @Override
  public long getContentLengthValue() {
    return body.size();
  }

  @Override
  public HttpField getETag() {
    return new HttpField(HttpHeader.ETAG, body.etag());
  }

  @Override
  public Resource getResource() {
    return this;
  }

  @Override
  public boolean isDirectory() {
    return false;
  }

  @Override
  public boolean isReadable() {
    return true;
  }

  @Override
  public Set<CompressedContentFormat> getPreCompressedContentFormats() {
    return Set.of();
  }

  @Override
  public @Nullable HttpField getContentEncoding() {
    return null;
  }

  @Override
  public @Nullable HttpField getLastModified() {
    return null;
  }

  @Override
  public @Nullable Instant getLastModifiedInstant() {
    return null;
  }

  @Override
  public @Nullable String getCharacterEncoding() {
    return null;
  }

  @Override
  public MimeTypes.@Nullable Type getMimeType() {
    return null;
  }

  @Override
  public @Nullable Path getPath() {
    return null;
  }

  @Override
  public @Nullable URI getURI() {
    return null;
  }

  @Override
  public @Nullable String getName() {
    return null;
  }

  @Override
  public @Nullable String getFileName() {
    return null;
  }

  @Override
  public @Nullable Resource resolve(String path) {
    return null;
  }
}
