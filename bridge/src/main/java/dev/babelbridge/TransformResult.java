package dev.babelbridge;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Compiled code, and what came with it. Immutable. */
public final class TransformResult {
  private final Reply reply;

  TransformResult(Reply reply) {
    this.reply = reply;
  }

  /** The compiled code; empty for an {@link #ignored} file, or with {@code code: false}. */
  public String code() {
    return reply.json().optionalString("code").orElse("");
  }

  /** The source map as JSON, when {@code sourceMaps} is {@code true} or {@code "both"}. */
  public Optional<String> sourceMap() {
    return reply.json().optionalString("map");
  }

  /** The compiled syntax tree as JSON, with {@code ast: true}. */
  public Optional<String> ast() {
    return reply.json().optionalString("ast");
  }

  /** What plugins put into {@code file.metadata}, as a JSON object. */
  public String metadata() {
    return reply.json().optionalString("metadata").orElse("{}");
  }

  /** The images and videos that the code refers to, each once, in source order. */
  public List<MediaAsset> media() {
    return reply.outcome().media().stream()
        .map(json -> new MediaAsset(json, reply.fileSystem()))
        .toList();
  }

  /**
   * All files to write or serve: each of {@link #media}, followed by its {@link MediaAsset#copies}.
   */
  public List<MediaAsset> mediaFiles() {
    return media().stream()
        .flatMap(asset -> Stream.concat(Stream.of(asset), asset.copies().stream()))
        .toList();
  }

  /** What Babel, configs and plugins sent to {@code console.warn} and {@code console.error}. */
  public List<String> warnings() {
    return reply.json().strings("warnings");
  }

  /** What they sent to {@code console.log}, such as preset-env's {@code debug} report. */
  public List<String> log() {
    return reply.json().strings("log");
  }

  /** Whether {@code ignore}, {@code only} or a {@code .babelignore} kept Babel off the file. */
  public boolean ignored() {
    return reply.json().flag("ignored");
  }

  /** Whether the result came from the cache. */
  public boolean cached() {
    return reply.cached();
  }

  /**
   * The source, and every file that was read or looked for: configs, plugins and media, present or
   * not; and every folder that was listed. These are the paths to watch.
   */
  public Set<Path> dependencies() {
    return reply.dependencies();
  }

  @Override
  public String toString() {
    return code();
  }
}
