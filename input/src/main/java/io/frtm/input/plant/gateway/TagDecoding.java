package io.frtm.input.plant.gateway;

import io.frtm.core.data.SampleTime;
import io.frtm.input.options.Problem;
import io.frtm.input.options.Reasons;
import io.frtm.input.plant.TagInterpreter;
import io.frtm.input.plant.TagUse;
import io.frtm.input.plant.TagValue;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;

/** The reading of one message: where its format's reader puts what it finds. */
final class TagDecoding {
  /** A megabyte of rubbish must not become half a million records. */
  private static final int MAX_REJECTIONS = 100;

  final TagMessage message;
  private final TagInterpreter interpreter;
  private final TagListener listener;
  private int rejections;

  TagDecoding(TagMessage message, TagInterpreter interpreter, TagListener listener) {
    this.message = message;
    this.interpreter = interpreter;
    this.listener = listener;
  }

  /** The payload; empty if there is none. */
  byte[] bytes() {
    byte[] value = message.value();
    return value == null ? new byte[0] : value;
  }

  String text() {
    String text = new String(bytes(), StandardCharsets.UTF_8);
    return text.startsWith("\ufeff") ? text.substring(1) : text;
  }

  /** Whether there is a payload; if not, the message is rejected. */
  boolean requireValue() {
    if (message.value() == null) {
      listener.reject(
          new Problem(Reasons.NULL_MESSAGE, "the message has no value")
              .reject(null, message.origin(), null));
    }
    return message.value() != null;
  }

  void value(List<TagUse> uses, SampleTime time, TagValue value) {
    for (TagUse use : uses) {
      interpreter.interpret(
          use, time, value, message.origin(), listener::reading, listener::reject);
    }
  }

  /** For a value that states no time. One of unknown age makes no sample. */
  void valueOnArrival(List<TagUse> uses, TagValue value) {
    SampleTime time = GatewayTimes.ofMillis(message.stampMillis());
    for (TagUse use : uses) {
      interpreter.interpret(
          use,
          time,
          value,
          message.origin(),
          reading -> listener.reading(message.retained() ? reading.carriedTo(time) : reading),
          listener::reject);
    }
  }

  void unnamed(String tag) {
    listener.unnamed(tag);
  }

  void undecodable(String detail, Supplier<String> part) {
    reject(new Problem(Reasons.UNDECODABLE, detail), part);
  }

  /** Rejects one line or entry of the message. */
  void reject(Problem problem, Supplier<String> part) {
    if (++rejections <= MAX_REJECTIONS) {
      listener.reject(problem.reject(null, message.origin(), part.get()));
    }
  }

  void finish() {
    if (rejections > MAX_REJECTIONS) {
      String detail = (rejections - MAX_REJECTIONS) + " more parts of the message cannot be read";
      listener.reject(
          new Problem(Reasons.UNDECODABLE, detail).reject(null, message.origin(), text()));
    }
  }
}
