package io.frtm.input.options;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;

/** A file that can be read more than once, here or on another machine. */
public interface InputFile extends Serializable {
  /** The name shown in messages and rejections. */
  String name();

  InputStream open() throws IOException;
}
