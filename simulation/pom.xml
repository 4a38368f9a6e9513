<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.frtm</groupId>
    <artifactId>frtm-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>frtm-simulation</artifactId>
  <description>Simulators, evaluation and studies</description>

  <dependencies>
    <dependency>
      <groupId>io.frtm</groupId>
      <artifactId>frtm-model-trainer</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-streaming-java</artifactId>
      <version>${flink.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
      <version>3.8.8</version>
      <exclusions>
        <!-- Its dependencies write PDF, SVG and GIF; the studies write PNG. -->
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
