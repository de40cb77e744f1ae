<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.tenax</groupId>
    <artifactId>tenax-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tenax-runtime-undoredo</artifactId>
  <description>Undo+redo logging, and the engine undoredo.</description>

  <dependencies>
    <dependency>
      <groupId>org.tenax</groupId>
      <artifactId>tenax-runtime-inplace</artifactId>
    </dependency>
  </dependencies>
</project>
