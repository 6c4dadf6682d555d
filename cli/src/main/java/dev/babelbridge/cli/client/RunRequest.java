package dev.babelbridge.cli.client;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A command line, and the surroundings of its caller.
 *
 * @param traits see {@link ProcessTraits}
 */
public record RunRequest(
    String traits,
    String cwd,
    boolean terminal,
    boolean outTerminal,
    List<String> args,
    Map<String, String> environment) {
  private static final int FIXED_FIELDS = 5;

  /** UTF-16 texts, each ended by a zero, which no argument or variable can hold. */
  byte[] encode() {
    StringBuilder fields = new StringBuilder();
    fields.append(traits).append('\0').append(cwd).append('\0');
    fields.append(terminal).append('\0').append(outTerminal).append('\0');
    fields.append(args.size()).append('\0');
    for (String arg : args) {
      fields.append(arg).append('\0');
    }
    for (Map.Entry<String, String> variable : environment.entrySet()) {
      fields.append(variable.getKey()).append('\0').append(variable.getValue()).append('\0');
    }
    byte[] bytes = new byte[fields.length() * 2];
    ByteBuffer.wrap(bytes).asCharBuffer().put(fields.toString());
    return bytes;
  }

  public static RunRequest decode(byte[] bytes) throws IOException {
    List<String> fields = List.of(ByteBuffer.wrap(bytes).asCharBuffer().toString().split("\0", -1));
    try {
      int end = FIXED_FIELDS + Integer.parseInt(fields.get(4));
      Map<String, String> environment = new HashMap<>();
      for (int i = end; i + 1 < fields.size(); i += 2) {
        environment.put(fields.get(i), fields.get(i + 1));
      }
      return new RunRequest(
          fields.get(0),
          fields.get(1),
          Boolean.parseBoolean(fields.get(2)),
          Boolean.parseBoolean(fields.get(3)),
          new ArrayList<>(fields.subList(FIXED_FIELDS, end)),
          environment);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IOException("not a request", e);
    }
  }
}
