<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.starvefree</groupId>
    <artifactId>starvefree-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>starvefree-park</artifactId>
  <name>starvefree park</name>
  <description>Locks and a semaphore whose waiters are queued and woken.</description>

  <dependencies>
    <dependency>
      <groupId>io.starvefree</groupId>
      <artifactId>starvefree-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jctools</groupId>
      <artifactId>jctools-core</artifactId>
    </dependency>
  </dependencies>
</project>
