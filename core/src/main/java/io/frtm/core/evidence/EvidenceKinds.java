package io.frtm.core.evidence;

import java.util.List;

/** Every kind of evidence. A new model has all; an older one keeps to those it was trained with. */
public final class EvidenceKinds {
  /** Conclusive kinds come before the other quick ones. */
  public static final List<Evidence> ALL =
      List.of(
          ChartEvidence.T2,
          ChartEvidence.SPE,
          ChartEvidence.CLOCK_T2,
          ChartEvidence.CLOCK_SPE,
          ChartEvidence.STRETCHED_T2,
          ChartEvidence.STRETCHED_SPE,
          OffsetEvidence.LASTING,
          OffsetEvidence.RECENT,
          PaceEvidence.LASTING,
          PaceEvidence.RECENT,
          new FrozenEvidence(),
          new SpikeEvidence(),
          new JumpEvidence(),
          new UnrestEvidence());

  private EvidenceKinds() {}

  public static Evidence byKey(String key) {
    return ALL.stream()
        .filter(kind -> kind.key().equals(key))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("unknown evidence " + key));
  }
}
