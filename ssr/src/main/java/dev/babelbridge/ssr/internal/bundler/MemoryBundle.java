package dev.babelbridge.ssr.internal.bundler;

import dev.babelbridge.build.FileDigests;
import dev.babelbridge.ssr.internal.format.BundleFiles;
import dev.babelbridge.ssr.internal.format.Manifest;
import dev.babelbridge.ssr.internal.format.StoredFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A bundle's files, read without being written. Media come from where they are. */
record MemoryBundle(LinkedApp app) implements BundleFiles {
  /** Differs for two builds if any file does. */
  static String idOf(LinkedApp app) {
    return FileDigests.ofText(
        app.files().values().stream().map(OutputFile::digest).collect(Collectors.joining()));
  }

  @Override
  public InputStream open(String name) throws IOException {
    OutputFile file = app.files().get(name);
    if (file == null) {
      throw new NoSuchFileException(name);
    }
    return file.open();
  }

  @Override
  public Optional<StoredFile> publicFile(String path, Manifest.@Nullable Entry listed) {
    OutputFile file = app.files().get(LinkedApp.PUBLIC + path);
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
