package dev.babelbridge.ssr.internal.dev;

import dev.babelbridge.ssr.internal.bundler.LinkedApp;
import dev.babelbridge.ssr.internal.format.BundleFiles;
import dev.babelbridge.ssr.internal.format.Manifest;
import dev.babelbridge.ssr.internal.format.OutputFile;
import dev.babelbridge.ssr.internal.format.StoredFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A bundle's files, read without being written. Media come from where they are. */
record MemoryBundle(LinkedApp app) implements BundleFiles {
  @Override
  public InputStream open(String name) throws IOException {
    OutputFile file =
        name.equals(Manifest.NAME) ? OutputFile.of(app.manifest().toJson()) : app.files().get(name);
    if (file == null) {
      throw new NoSuchFileException(name);
    }
    return file.open();
  }

  @Override
  public Optional<StoredFile> publicFile(String path, Manifest.@Nullable Entry listed) {
    OutputFile file = app.files().get(Manifest.PUBLIC + path);
    Path source = file == null ? null : file.source();
    return BundleFiles.super
        .publicFile(path, listed)
        .map(
            found ->
                new StoredFile(
                    found.contentType(),
                    found.size(),
                    found.version(),
                    found.immutable(),
                    source,
                    found.content()));
  }

  @Override
  public String describe(String name) {
    return name;
  }
}
