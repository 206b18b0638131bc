<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.starvefree</groupId>
    <artifactId>starvefree-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>starvefree-lab</artifactId>
  <name>starvefree lab</name>
  <description>The starvefree command and the benchmarks.</description>

  <dependencies>
    <dependency>
      <groupId>io.starvefree</groupId>
      <artifactId>starvefree-spin</artifactId>
    </dependency>
    <dependency>
      <groupId>io.starvefree</groupId>
      <artifactId>starvefree-park</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
