<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.flowrel</groupId>
    <artifactId>flowrel-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>flowrel-cutsets</artifactId>
  <description>Cuts: how likely each is to be short, and the ways of finding them that need no luck</description>

  <dependencies>
    <dependency>
      <groupId>org.flowrel</groupId>
      <artifactId>flowrel-api</artifactId>
    </dependency>
  </dependencies>
</project>
