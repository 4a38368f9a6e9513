package io.frtm.input.plant.sparkplug;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of an edge node and its devices: all that their births declared. */
public final class EdgeNode {
  static final int MAX_METRICS = 100_000;
  static final int MAX_DEVICES = 10_000;

  private static final int VERSION = 1;

  /** The node itself, or one of its devices. */
  static final class Device {
    final Map<Long, String> names = new HashMap<>();
    final Map<String, Integer> types = new HashMap<>();

    /** When its values went stale; 0 if they never did. */
    long diedMillis;

    int size() {
      return Math.max(names.size(), types.size());
    }
  }

  /** The node's own metrics are under the empty name. */
  final Map<String, Device> devices = new HashMap<>();

  /** The {@code bdSeq} of the last birth, which the node's death repeats. */
  @Nullable Long session;

  long newestMillis;
  int metrics;

  public void writeTo(DataOutput out) throws IOException {
    out.writeByte(VERSION);
    out.writeBoolean(session != null);
    out.writeLong(session == null ? 0 : session);
    out.writeLong(newestMillis);
    out.writeInt(devices.size());
    for (Map.Entry<String, Device> entry : devices.entrySet()) {
      Device device = entry.getValue();
      out.writeUTF(entry.getKey());
      out.writeLong(device.diedMillis);
      out.writeInt(device.names.size());
      for (Map.Entry<Long, String> alias : device.names.entrySet()) {
        out.writeLong(alias.getKey());
        out.writeUTF(alias.getValue());
      }
      out.writeInt(device.types.size());
      for (Map.Entry<String, Integer> type : device.types.entrySet()) {
        out.writeUTF(type.getKey());
        out.writeInt(type.getValue());
      }
    }
  }

  public static EdgeNode readFrom(DataInput in) throws IOException {
    int version = in.readByte();
    if (version != VERSION) {
      throw new IOException("an edge node's state has version " + version + ", which is too new");
    }
    EdgeNode node = new EdgeNode();
    boolean born = in.readBoolean();
    long session = in.readLong();
    node.session = born ? session : null;
    node.newestMillis = in.readLong();
    for (int devices = in.readInt(); devices > 0; devices--) {
      Device device = new Device();
      node.devices.put(in.readUTF(), device);
      device.diedMillis = in.readLong();
      for (int left = in.readInt(); left > 0; left--) {
        device.names.put(in.readLong(), in.readUTF());
      }
      for (int left = in.readInt(); left > 0; left--) {
        device.types.put(in.readUTF(), in.readInt());
      }
      node.metrics += device.size();
    }
    return node;
  }
}
