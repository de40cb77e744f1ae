<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.tenax</groupId>
    <artifactId>tenax-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tenax-runtime-tests</artifactId>
  <description>The tests that span engines: the contract, crashes, faults and injected errors.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.tenax</groupId>
      <artifactId>tenax-testkit</artifactId>
      <scope>test</scope>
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
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.10.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Only the power cuts on a loop-mounted ext4. They need Linux and root. -->
    <profile>
      <id>power-cuts</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <includes>
                <include>**/RealPowerCuts.java</include>
              </includes>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
