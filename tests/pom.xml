<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.starvefree</groupId>
    <artifactId>starvefree-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>starvefree-tests</artifactId>
  <name>starvefree tests</name>
  <description>The contract suite, scenarios, model checks and stress tests.</description>

  <dependencies>
    <dependency>
      <groupId>io.starvefree</groupId>
      <artifactId>starvefree-spin</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.starvefree</groupId>
      <artifactId>starvefree-park</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.starvefree</groupId>
      <artifactId>starvefree-lab</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jol</groupId>
      <artifactId>jol-core</artifactId>
      <version>0.17</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.9.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
