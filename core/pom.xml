<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.starvefree</groupId>
    <artifactId>starvefree-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>starvefree-core</artifactId>
  <name>starvefree core</name>
  <description>Contracts, fairness policies and the classic reader-writer protocols.</description>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Bundle-ManifestVersion>2</Bundle-ManifestVersion>
              <Bundle-SymbolicName>io.starvefree.core</Bundle-SymbolicName>
              <Bundle-Version>${project.version}</Bundle-Version>
              <Export-Package>io.starvefree.core.internal;version=${project.version},io.starvefree.core;version=${project.version},io.starvefree.core.protocol;version=${project.version};uses:="io.starvefree.core"</Export-Package>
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
