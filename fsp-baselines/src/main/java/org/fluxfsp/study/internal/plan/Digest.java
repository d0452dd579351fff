package org.fluxfsp.study.internal.plan;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.fluxfsp.Distribution;

/** A hash of a sequence of values. Saved runs are found by it, so it is part of their format. */
public final class Digest {
  private static final int BYTES_KEPT = 12;

  private final MessageDigest sha;
  private final ByteBuffer word = ByteBuffer.allocate(Long.BYTES);

  /** The hash of nothing, so far. */
  public Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException missing) {
      throw new IllegalStateException("Every Java platform has SHA-256.", missing);
    }
  }

  /** Adds a whole number. */
  public Digest add(long value) {
    sha.update(word.putLong(0, value).array());
    return this;
  }

  /** Adds bytes, after their number, so that no two sequences run together. */
  public Digest add(byte[] bytes) {
    add(bytes.length);
    sha.update(bytes);
    return this;
  }

  /** Adds text. */
  public Digest add(String text) {
    return add(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Adds a distribution, with its time and its bound. */
  public Digest add(Distribution distribution) {
    int width = distribution.species().size();
    add(width).add(distribution.size()).add(distribution.certified() ? 1 : 0);
    distribution.species().forEach(this::add);
    real(distribution.time()).real(distribution.errorBound());
    for (int state = 0; state < distribution.size(); state++) {
      real(distribution.probability(state));
      for (int s = 0; s < width; s++) {
        add(distribution.count(state, s));
      }
    }
    return this;
  }

  /** Adds a real number. */
  public Digest real(double value) {
    return add(Double.doubleToLongBits(value));
  }

  /** The hash, short enough for a file name. */
  public String hex() {
    return HexFormat.of().formatHex(sha.digest(), 0, BYTES_KEPT);
  }
}
