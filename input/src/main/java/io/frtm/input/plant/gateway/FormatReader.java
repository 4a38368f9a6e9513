package io.frtm.input.plant.gateway;

/** Finds the tags in the messages of one format. It never throws, and is not thread-safe. */
interface FormatReader {
  void read(TagDecoding decoding);
}
