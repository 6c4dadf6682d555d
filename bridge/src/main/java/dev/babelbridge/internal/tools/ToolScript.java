package dev.babelbridge.internal.tools;

import dev.babelbridge.internal.files.Digest;

/** A CommonJS module that drives a tool. {@code tools.js} says what its functions are given. */
public final class ToolScript {
  private final String name;
  private final String code;
  private final String digest;

  /**
   * @param name the tool's, for errors
   */
  public ToolScript(String name, String code) {
    this.name = name;
    this.code = code;
    this.digest = Digest.of(code).hex();
  }

  /** The tool's name. */
  public String name() {
    return name;
  }

  String code() {
    return code;
  }

  String digest() {
    return digest;
  }
}
