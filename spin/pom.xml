<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.starvefree</groupId>
    <artifactId>starvefree-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>starvefree-spin</artifactId>
  <name>starvefree spin</name>
  <description>Locks and semaphores whose waiters poll.</description>

  <dependencies>
    <dependency>
      <groupId>io.starvefree</groupId>
      <artifactId>starvefree-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Bundle-ManifestVersion>2</Bundle-ManifestVersion>
              <Bundle-SymbolicName>io.starvefree.spin</Bundle-SymbolicName>
              <Bundle-Version>${project.version}</Bundle-Version>
              <Export-Package>io.starvefree.spin;version=${project.version};uses:="io.starvefree.core,io.starvefree.core.protocol,org.agrona.concurrent"</Export-Package>
              <!-- The default waits do without Agrona, whose latest jars are not bundles. -->
              <Import-Package>io.starvefree.core.internal;version=${project.version},io.starvefree.core;version=${project.version},io.starvefree.core.protocol;version=${project.version},org.agrona.concurrent;resolution:=optional</Import-Package>
              <Require-Capability>${osgi.java}</Require-Capability>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
