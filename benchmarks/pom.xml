<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.frtm</groupId>
    <artifactId>frtm-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>frtm-benchmarks</artifactId>
  <description>Benchmarks, and load runs through the real job</description>

  <dependencies>
    <dependency>
      <groupId>io.frtm</groupId>
      <artifactId>frtm-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
