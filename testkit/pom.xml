<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.tenax</groupId>
    <artifactId>tenax-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tenax-testkit</artifactId>
  <description>The crash explorer, and the contract that every engine must pass.</description>

  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.tenax</groupId>
      <artifactId>tenax-runtime-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.tenax</groupId>
      <artifactId>tenax-runtime-undo</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tenax</groupId>
      <artifactId>tenax-runtime-redo</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tenax</groupId>
      <artifactId>tenax-runtime-undoredo</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tenax</groupId>
      <artifactId>tenax-runtime-lock</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tenax</groupId>
      <artifactId>tenax-runtime-stm</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tenax</groupId>
      <artifactId>tenax-collections</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
