<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.tenax</groupId>
    <artifactId>tenax-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tenax-runtime-core</artifactId>
  <description>File format, media, log, replay, snapshots, allocator and single-writer isolation.</description>

  <dependencies>
    <dependency>
      <groupId>org.tenax</groupId>
      <artifactId>tenax-runtime-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jctools</groupId>
      <artifactId>jctools-core-jdk11</artifactId>
    </dependency>
  </dependencies>
</project>
