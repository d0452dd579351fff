package org.fluxfsp.io.internal.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/**
 * Writes a page's data: JSON in plain ASCII that cannot end or confuse the script element holding
 * it. Arrays of numbers are packed as {@code {"f32": "base64"}}, which makes their size known
 * beforehand and spares a cold JVM the printing of decimals. Long texts are cut.
 */
final class Json {
  static final int NAME_LENGTH = 160;
  static final int SENTENCE_LENGTH = 1000;

  private final StringBuilder out = new StringBuilder();
  private final StringBuilder closers = new StringBuilder();

  /** The text, or its start and an ellipsis. */
  static String shortened(String text, int most) {
    return text.length() <= most ? text : text.substring(0, most - 1) + "…";
  }

  Json object() {
    return open('{', '}');
  }

  Json array() {
    return open('[', ']');
  }

  /** Closes the innermost object or array. */
  Json end() {
    out.append(closers.charAt(closers.length() - 1));
    closers.setLength(closers.length() - 1);
    return this;
  }

  /** Starts a member. Keys are ours: a user's names are always values. */
  Json key(String key) {
    next().append('"').append(key).append("\":");
    return this;
  }

  Json text(String name) {
    return quote(shortened(name, NAME_LENGTH));
  }

  Json text(String key, String name) {
    return key(key).text(name);
  }

  Json texts(String key, List<String> names) {
    key(key).array();
    for (String name : names) {
      text(name);
    }
    return end();
  }

  /** A map, as an array of pairs. */
  Json pairs(String key, Map<String, String> map) {
    key(key).array();
    for (Map.Entry<String, String> entry : map.entrySet()) {
      array().text(entry.getKey()).text(entry.getValue()).end();
    }
    return end();
  }

  Json sentence(String sentence) {
    return quote(shortened(sentence, SENTENCE_LENGTH));
  }

  Json flag(String key, boolean value) {
    key(key).next().append(value);
    return this;
  }

  Json number(long value) {
    next().append(value);
    return this;
  }

  Json number(String key, long value) {
    return key(key).number(value);
  }

  /** NaN becomes null, and an infinity a number too large for a double. */
  Json number(String key, double value) {
    key(key).next();
    if (Double.isFinite(value)) {
      out.append(value);
    } else {
      out.append(Double.isNaN(value) ? "null" : value > 0 ? "1e999" : "-1e999");
    }
    return this;
  }

  Json doubles(String key, double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(values);
    return key(key).packed("f64", bytes.array());
  }

  Json floats(double[] values) {
    float[] rounded = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      rounded[i] = (float) values[i];
    }
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(rounded);
    return packed("f32", bytes.array());
  }

  Json floats(String key, double[] values) {
    return key(key).floats(values);
  }

  Json floats(String key, double[][] rows) {
    key(key).array();
    for (double[] row : rows) {
      floats(row);
    }
    return end();
  }

  Json packed(String type, byte[] bytes) {
    object()
        .key(type)
        .next()
        .append('"')
        .append(Base64.getEncoder().encodeToString(bytes))
        .append('"');
    return end();
  }

  /** The bytes written so far. */
  int size() {
    return out.length();
  }

  @Override
  public String toString() {
    return out.toString();
  }

  private Json open(char opener, char closer) {
    next().append(opener);
    closers.append(closer);
    return this;
  }

  private StringBuilder next() {
    boolean first = out.isEmpty() || "{[:".indexOf(out.charAt(out.length() - 1)) >= 0;
    return first ? out : out.append(',');
  }

  private Json quote(String text) {
    next().append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || "\"\\<>&".indexOf(c) >= 0) {
        out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        out.append(c);
      }
    }
    out.append('"');
    return this;
  }
}
